/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Translates between a choice under "Keep sharp" and settings with inputs. */
#include "keep.h"

#include "settings/presets.h"

static const LbInput no_input;
static const LbInput automatic_input = { .is_automatic = TRUE };

static gboolean
is_any (const LbInput *input)
{
  return input->source || input->is_automatic;
}

gboolean
lb_input_is_given (const LbInput *input)
{
  return input->source == &lb_drawable_source ||
         input->source == &lb_file_source;
}

LbInput
lb_call_get_input (const LbBlurCall *values, LbRole role)
{
  const LbInput *input = &values->inputs.roles[role];
  const gboolean is_automatic = role == LB_ROLE_DEPTH
                                    ? values->settings.estimate_depth
                                    : values->settings.find_subject;

  if (input->source)
    return *input;
  return is_automatic ? automatic_input : no_input;
}

static void
set_input (LbBlurCall *values, LbRole role, const LbInput *input)
{
  LbSettings *settings = &values->settings;

  values->inputs.roles[role] = input->source ? *input : no_input;
  if (role == LB_ROLE_SUBJECT)
    {
      settings->find_subject = input->is_automatic;
      return;
    }
  settings->estimate_depth = input->is_automatic;
  /* These need no help, and have no controls for it. */
  if (input->is_automatic || input->source == &lb_phone_source)
    {
      settings->invert_depth = settings->stretch_depth = FALSE;
      settings->depth_encoding = LB_DEPTH_ENCODING_AUTO;
    }
}

gboolean
lb_call_can_use_original (const LbBlurCall *values, const LbOffer *offer)
{
  const LbInput depth = lb_call_get_input (values, LB_ROLE_DEPTH);

  return offer->has_original &&
         (depth.is_automatic || depth.source == &lb_phone_source);
}

gboolean
lb_keep_is_offered (LbKeep keep, const LbOffer *offer)
{
  if (keep == LB_KEEP_SELECTED)
    return offer->has_selection;
  return keep != LB_KEEP_BY_PHOTO || offer->has_photo_depth;
}

gboolean
lb_keep_offers_models (LbKeep keep, const LbOffer *offer)
{
  return keep == LB_KEEP_SUBJECT ||
         (keep == LB_KEEP_NOTHING && !offer->has_selection);
}

static LbKeep
find_keep (const LbBlurCall *values, const LbOffer *offer)
{
  const LbSettings *settings = &values->settings;
  const LbInput *depth = &values->inputs.roles[LB_ROLE_DEPTH];
  const LbInput subject = lb_call_get_input (values, LB_ROLE_SUBJECT);

  if (depth->source == &lb_phone_source)
    return LB_KEEP_BY_PHOTO;
  /* A stored depth does not say whether it was an estimate. */
  if (depth->source)
    return !lb_input_is_given (depth) && is_any (&subject) ? LB_KEEP_SUBJECT
                                                           : LB_KEEP_BY_MAP;
  if (settings->estimate_depth)
    return LB_KEEP_SUBJECT;
  if (settings->focus_shape != LB_FOCUS_SHAPE_NONE)
    return settings->focus_shape == LB_FOCUS_SHAPE_BAND ? LB_KEEP_BAND
                                                        : LB_KEEP_ELLIPSE;
  if (is_any (&subject))
    return LB_KEEP_SUBJECT;
  return offer->has_selection && settings->invert_selection ? LB_KEEP_SELECTED
                                                            : LB_KEEP_NOTHING;
}

void
lb_keep_describe (LbKeepState *state, const LbOffer *offer, LbBlurCall *values)
{
  for (LbRole role = 0; role < LB_N_ROLES; role++)
    {
      LbInput *input = &values->inputs.roles[role];

      if (!lb_offer_has_input (offer, input))
        *input = no_input;
      if (input->source != &lb_phone_source)
        state->given.roles[role] = *input;
    }
  state->given.uses_original =
      values->inputs.uses_original || !lb_call_can_use_original (values, offer);
  state->keep = find_keep (values, offer);
  state->shape_is_presets = FALSE;
  if (state->keep != LB_KEEP_BAND && state->keep != LB_KEEP_ELLIPSE)
    values->settings.focus_shape = LB_FOCUS_SHAPE_NONE;
}

/* Asks only for what there is.  If there is nothing it asks for the subject,
 * so that the form says what is missing. */
static void
keep_subject (const LbOffer *offer, const LbInput *depth, LbBlurCall *values)
{
  const gboolean is_stored = depth->source == &lb_stored_source;
  const gboolean can_estimate = is_stored || !offer->lacks[LB_ROLE_DEPTH];
  const gboolean can_find = !offer->lacks[LB_ROLE_SUBJECT];

  if (can_estimate)
    set_input (values, LB_ROLE_DEPTH, is_stored ? depth : &automatic_input);
  if (!values->inputs.roles[LB_ROLE_SUBJECT].source &&
      (can_find || !can_estimate))
    set_input (values, LB_ROLE_SUBJECT, &automatic_input);
  if (can_estimate || can_find)
    values->settings.auto_focus = values->settings.refine_edges = TRUE;
}

void
lb_keep_choose (LbKeepState *state, LbKeep keep, const LbOffer *offer,
                LbBlurCall *values)
{
  LbInput *given = state->given.roles;
  const gboolean is_plain = keep == LB_KEEP_NOTHING || keep == LB_KEEP_SELECTED;
  LbSettings *settings = &values->settings;

  state->keep = keep;
  state->shape_is_presets = FALSE;
  if (keep == LB_KEEP_BY_MAP && !given[LB_ROLE_DEPTH].source)
    given[LB_ROLE_DEPTH] = lb_input_for_drawable (offer->only_other);
  set_input (values, LB_ROLE_DEPTH,
             keep == LB_KEEP_BY_MAP ? &given[LB_ROLE_DEPTH] : &no_input);
  set_input (values, LB_ROLE_SUBJECT,
             is_plain ? &no_input : &given[LB_ROLE_SUBJECT]);
  settings->focus_shape = LB_FOCUS_SHAPE_NONE;
  settings->invert_selection = keep == LB_KEEP_SELECTED;
  settings->focus_at_point &= keep >= LB_KEEP_BY_MAP;
  if (keep == LB_KEEP_SUBJECT)
    keep_subject (offer, &given[LB_ROLE_DEPTH], values);
  else if (keep == LB_KEEP_BAND)
    settings->focus_shape = LB_FOCUS_SHAPE_BAND;
  else if (keep == LB_KEEP_ELLIPSE)
    settings->focus_shape = LB_FOCUS_SHAPE_ELLIPSE;
  else if (keep == LB_KEEP_BY_PHOTO)
    set_input (values, LB_ROLE_DEPTH, &(LbInput){ .source = &lb_phone_source });
}

void
lb_keep_choose_preset (LbKeepState *state, int preset, const LbOffer *offer,
                       LbBlurCall *values)
{
  LbSettings *settings = &values->settings;
  const gboolean invert_selection = settings->invert_selection;
  LbFocusShapeKind before, brought;

  if (state->shape_is_presets)
    lb_keep_choose (state, state->before_preset, offer, values);
  before = settings->focus_shape;
  lb_preset_apply (preset, &offer->bounds, settings);
  brought = settings->focus_shape;
  settings->focus_shape = before;
  if (brought == before || state->keep >= LB_KEEP_BY_MAP)
    return;
  state->before_preset = state->keep;
  lb_keep_choose (
      state, brought == LB_FOCUS_SHAPE_BAND ? LB_KEEP_BAND : LB_KEEP_ELLIPSE,
      offer, values);
  settings->invert_selection = invert_selection;
  state->shape_is_presets = TRUE;
}

void
lb_keep_choose_input (LbKeepState *state, LbRole role, const LbInput *input,
                      LbBlurCall *values)
{
  state->given.roles[role] = input->source ? *input : no_input;
  state->shape_is_presets = FALSE;
  set_input (values, role, input);
}
