/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Carries the look over to a new photo, and finds its focus afresh. */
#include "opening.h"

#include "settings/presets.h"

static void
forget_focus_point (LbSettings *settings)
{
  LbSettings defaults;

  if (!settings->focus_at_point)
    return;
  lb_settings_init (&defaults);
  settings->focus_at_point = FALSE;
  settings->auto_focus = TRUE;
  if (settings->focus_shape != LB_FOCUS_SHAPE_NONE)
    return;
  settings->focus_x = defaults.focus_x;
  settings->focus_y = defaults.focus_y;
}

/* A shape is part of the look, and a map was given on purpose. */
static void
choose_focus (LbBlurCall *values, const LbOffer *offer)
{
  LbSettings *settings = &values->settings;
  const LbInputs given = values->inputs;
  const LbSource *depth = given.roles[LB_ROLE_DEPTH].source;
  const gboolean can_find = !offer->lacks[LB_ROLE_SUBJECT];

  forget_focus_point (settings);
  settings->estimate_depth = FALSE;
  settings->find_subject &= can_find;
  if (depth == &lb_phone_source && offer->has_photo_depth)
    settings->auto_focus = TRUE;
  else if (lb_input_is_given (&given.roles[LB_ROLE_DEPTH]) ||
           (settings->focus_shape != LB_FOCUS_SHAPE_NONE &&
            !offer->has_photo_depth))
    return;
  else if (offer->has_selection)
    settings->find_subject = FALSE;
  else if (can_find || !offer->lacks[LB_ROLE_DEPTH])
    {
      lb_keep_choose (&(LbKeepState){ .given = given }, LB_KEEP_SUBJECT, offer,
                      values);
      values->inputs.uses_original = offer->has_original;
    }
}

void
lb_choose_opening (LbBlurCall *values, const LbHistory *history,
                   const LbOffer *offer)
{
  int preset = LB_PRESET_NATURAL;

  if (!history->is_new_image ||
      (!history->is_first_use &&
       gegl_rectangle_is_empty (&history->last_bounds)))
    return;
  if (!history->is_first_use)
    preset = lb_preset_find (&history->last_bounds, &values->settings);
  if (preset >= 0)
    {
      LbSettings scaled = values->settings;

      lb_preset_apply (preset, &offer->bounds, &scaled);
      if (history->is_first_use)
        values->settings = scaled;
      values->settings.radius = scaled.radius;
    }
  choose_focus (values, offer);
}
