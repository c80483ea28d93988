/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds a source by its name, or the first that can serve a picture. */
#include "sources.h"

#include "error.h"
#include "host/drawable.h"

/* Scripts and saved settings hold these in place of a drawable. */
#define PHONE_NUMBER (-2)
#define PHONE_WITH_ORIGINAL_NUMBER (-3)

static const LbSource *const table[] = {
  &lb_drawable_source, &lb_file_source,   &lb_phone_source,
  &lb_model_source,    &lb_stored_source, NULL,
};

const LbSource *
lb_source_lookup (const char *name)
{
  const LbSource *const *row = table;

  while (*row && g_strcmp0 ((*row)->name, name) != 0)
    row++;
  return *row;
}

LbInput
lb_input_for_drawable (gint32 drawable)
{
  return drawable == LB_NO_DRAWABLE
             ? (LbInput){ 0 }
             : (LbInput){ .source = &lb_drawable_source, .drawable = drawable };
}

LbInput
lb_input_for_file (const char *path)
{
  LbInput input = { .source = &lb_file_source };

  g_strlcpy (input.path, path, sizeof input.path);
  return input;
}

gboolean
lb_input_equal (const LbInput *a, const LbInput *b)
{
  return a->source == b->source && a->drawable == b->drawable &&
         a->is_automatic == b->is_automatic && a->has_point == b->has_point &&
         a->point.x == b->point.x && a->point.y == b->point.y &&
         g_str_equal (a->path, b->path);
}

void
lb_inputs_set_depth_number (LbInputs *inputs, gint32 number)
{
  inputs->uses_original = number == PHONE_WITH_ORIGINAL_NUMBER;
  inputs->roles[LB_ROLE_DEPTH] = inputs->uses_original || number == PHONE_NUMBER
                                     ? (LbInput){ .source = &lb_phone_source }
                                     : lb_input_for_drawable (number);
}

gint32
lb_inputs_get_depth_number (const LbInputs *inputs)
{
  const LbInput *depth = &inputs->roles[LB_ROLE_DEPTH];

  if (depth->source == &lb_phone_source && !depth->is_automatic)
    return inputs->uses_original ? PHONE_WITH_ORIGINAL_NUMBER : PHONE_NUMBER;
  return depth->source == &lb_drawable_source ? depth->drawable
                                              : LB_NO_DRAWABLE;
}

/* The first automatic source that is available, after `previous` if given.  The
 * error is the last one's, for the user can always install that. */
static const LbSource *
next_automatic (const LbSource *previous, const LbSourceRequest *request,
                GError **error)
{
  for (const LbSource *const *row = table; *row; row++)
    if (previous)
      previous = *row == previous ? NULL : previous;
    else if ((*row)->is_automatic)
      {
        g_clear_error (error);
        if ((*row)->is_available (request, error))
          return *row;
      }
  return NULL;
}

void
lb_inputs_take_point (LbInputs *inputs, const LbSettings *settings)
{
  LbInput *subject = &inputs->roles[LB_ROLE_SUBJECT];

  if (subject->is_automatic && !inputs->roles[LB_ROLE_DEPTH].source &&
      settings->auto_focus && settings->focus_at_point)
    {
      subject->has_point = TRUE;
      subject->point = (LbStrokePoint){ settings->focus_x, settings->focus_y };
    }
}

gboolean
lb_inputs_resolve (LbInputs *inputs, const LbSettings *settings,
                   const LbSourceRequest *request, char **note, GError **error)
{
  const gboolean is_wanted[] = { [LB_ROLE_DEPTH] = settings->estimate_depth,
                                 [LB_ROLE_SUBJECT] = settings->find_subject };
  g_autoptr (GError) lack = NULL;
  gboolean has_any = FALSE;

  for (LbRole role = 0; role < LB_N_ROLES; role++)
    {
      LbInput *input = &inputs->roles[role];
      LbSourceRequest asked = *request;
      g_autoptr (GError) reason = NULL;

      asked.role = role;
      if (is_wanted[role] && !input->source)
        {
          input->source = next_automatic (NULL, &asked, &reason);
          input->is_automatic = input->source != NULL;
        }
      if (reason && !lack)
        lack = g_steal_pointer (&reason);
      has_any |= is_wanted[role] && input->source;
    }
  if (lack && !has_any)
    {
      g_propagate_error (error, g_steal_pointer (&lack));
      return FALSE;
    }
  lb_inputs_take_point (inputs, settings);
  if (note)
    *note = lack ? g_strdup (lack->message) : NULL;
  return TRUE;
}

gboolean
lb_input_load (const LbInput *input, const LbSourceRequest *request,
               LbPlacedMap *map, GError **error)
{
  const LbSource *source = input->source;
  LbSourceRequest asked = *request;
  g_autoptr (GError) failure = NULL;

  *map = (LbPlacedMap){ 0 };
  asked.drawable = input->drawable;
  asked.path = input->path;
  asked.point = input->has_point ? &input->point : NULL;
  while (source && !source->load (&asked, map, &failure))
    {
      /* A phone's depth cannot be placed over a cropped photo. */
      source = input->is_automatic &&
                       !g_error_matches (failure, LB_ERROR, LB_ERROR_CANCELLED)
                   ? next_automatic (source, &asked, NULL)
                   : NULL;
      if (!source)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      g_clear_error (&failure);
    }
  return TRUE;
}

void
lb_role_set_map (LbRole role, LbScene *scene, const LbPlacedMap *map,
                 LbRevision revision)
{
  if (role == LB_ROLE_DEPTH)
    lb_scene_set_depth (scene, map, revision);
  else
    lb_scene_set_subject (scene, map, revision);
}

gboolean
lb_inputs_load_into (const LbInputs *inputs, const LbSourceRequest *request,
                     LbScene *scene, GError **error)
{
  LbSourceRequest asked = *request;

  for (asked.role = 0; asked.role < LB_N_ROLES; asked.role++)
    {
      LbPlacedMap map;
      const gboolean is_loaded =
          lb_input_load (&inputs->roles[asked.role], &asked, &map, error);

      lb_role_set_map (asked.role, scene, &map, LB_NEW_REVISION);
      lb_placed_map_clear (&map);
      if (!is_loaded)
        return FALSE;
    }
  return TRUE;
}
