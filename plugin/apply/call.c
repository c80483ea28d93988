/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gathers a scene from GIMP and from the sources that a call names. */
#include "call.h"

#include <libgimp/gimp.h>
#include <string.h>

#include "host/drawable.h"
#include "host/target.h"
#include "i18n.h"
#include "render/scene/scene-inputs.h"
#include "sources/phone-source.h"
#include "sources/stored-source.h"

void
lb_call_clear (LbBlurCall *call)
{
  g_clear_pointer (&call->strokes, lb_strokes_unref);
  g_clear_pointer (&call->scene, lb_scene_free);
  g_clear_object (&call->selection);
}

gint32
lb_call_reopen (LbBlurCall *call, gint32 drawable)
{
  const LbInput input = { .source = &lb_stored_source, .drawable = drawable };
  g_auto (LbEditable) editable = { 0 };
  g_auto (LbStored) stored = { 0 };
  g_autoptr (GeglBuffer) picture = NULL;
  g_autoptr (GError) error = NULL;

  if (!lb_editable_find (drawable, &editable))
    return drawable;
  lb_call_clear (call);
  *call = (LbBlurCall){ .settings = editable.settings, .is_reopened = TRUE };
  picture = lb_drawable_get_buffer (editable.source);
  if (!lb_editable_read_maps (&editable, picture, &stored, &error))
    gimp_message (error->message);
  if (stored.depth.buffer)
    call->inputs.roles[LB_ROLE_DEPTH] = input;
  if (stored.subject.buffer)
    call->inputs.roles[LB_ROLE_SUBJECT] = input;
  call->strokes = g_steal_pointer (&stored.strokes);
  call->selection = g_steal_pointer (&stored.selection);
  return editable.source;
}

static gboolean
have_same_pixels (GeglBuffer *a, GeglBuffer *b, const GeglRectangle *bounds)
{
  const Babl *format = a ? gegl_buffer_get_format (a) : NULL;
  GeglBufferIterator *iter;

  if (!a || !b || !gegl_rectangle_equal (gegl_buffer_get_extent (b), bounds))
    return a == b;
  iter = gegl_buffer_iterator_new (a, bounds, 0, format, GEGL_ACCESS_READ,
                                   GEGL_ABYSS_NONE, 2);
  gegl_buffer_iterator_add (iter, b, bounds, 0, format, GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iter))
    if (memcmp (iter->items[0].data, iter->items[1].data,
                (gsize)iter->length *
                    babl_format_get_bytes_per_pixel (format)) != 0)
      {
        gegl_buffer_iterator_stop (iter);
        return FALSE;
      }
  return TRUE;
}

/* GIMP lets the user paint while the dialog is open.  If they have not, what
 * the preview worked out still holds. */
static void
set_target (LbScene *scene, const LbTarget *target)
{
  if (!have_same_pixels (target->buffer, scene->picture, &target->bounds))
    lb_scene_set_picture (scene, target->buffer, &target->bounds,
                          LB_NEW_REVISION);
  if (!have_same_pixels (target->selection, scene->selection, &target->bounds))
    lb_scene_set_selection (scene, target->selection, &target->area,
                            LB_NEW_REVISION);
}

/* The same for a map that is a drawable. */
static gboolean
renew_maps (LbScene *scene, const LbInputs *inputs, LbSourceRequest request,
            GError **error)
{
  for (request.role = 0; request.role < LB_N_ROLES; request.role++)
    {
      const LbInput *input = &inputs->roles[request.role];
      const LbPlacedMap *old =
          request.role == LB_ROLE_DEPTH ? &scene->depth : &scene->subject;
      LbPlacedMap map;

      if (input->source != &lb_drawable_source)
        continue;
      if (!lb_input_load (input, &request, &map, error))
        return FALSE;
      if (!gegl_rectangle_equal (&map.placement, &old->placement) ||
          !have_same_pixels (map.buffer, old->buffer, &map.extent))
        lb_role_set_map (request.role, scene, &map, LB_NEW_REVISION);
      lb_placed_map_clear (&map);
    }
  return TRUE;
}

static gboolean
load_inputs (LbScene *scene, const LbBlurCall *call,
             const LbSourceRequest *request, GError **error)
{
  LbInputs inputs = call->inputs;
  g_autofree char *note = NULL;
  GeglRectangle region;

  if (!lb_inputs_resolve (&inputs, &call->settings, request, &note, error))
    return FALSE;
  if (note)
    gimp_message (note);
  if (call->settings.auto_focus && lb_phone_source_get_focus (request, &region))
    lb_scene_set_focus_region (scene, &region);
  return lb_inputs_load_into (&inputs, request, scene, error);
}

/* Blurring all of a photo is not what was asked for. */
static gboolean
tell_if_no_subject (const LbScene *scene, const LbSettings *settings)
{
  const gboolean is_idle = !scene->depth.buffer && !scene->selection &&
                           !scene->strokes &&
                           settings->focus_shape == LB_FOCUS_SHAPE_NONE;

  if (!settings->find_subject || scene->subject.buffer)
    return FALSE;
  gimp_message (is_idle ? _ ("No subject was found, and there is no depth to "
                             "go by, so the picture was left as it is.")
                        : _ ("No subject was found, so the picture was blurred "
                             "without one."));
  return is_idle;
}

LbScene *
lb_call_load (const LbBlurCall *call, gint32 drawable, LbProgressFunc progress,
              gpointer progress_data, gboolean *is_idle, GError **error)
{
  g_autoptr (LbScene) scene =
      call->scene ? lb_scene_copy (call->scene) : lb_scene_new ();
  g_auto (LbTarget) target = { 0 };
  LbSourceRequest request = { .target = drawable,
                              .photo = call->photo,
                              .progress = progress,
                              .progress_data = progress_data };

  if (!lb_target_open (&target, drawable, error))
    return NULL;
  if (call->inputs.uses_original)
    {
      g_object_unref (target.buffer);
      target.buffer = lb_phone_source_load_original (&request, error);
      if (!target.buffer)
        return NULL;
    }
  if (call->selection && !target.selection)
    {
      target.selection = g_object_ref (call->selection);
      target.area = target.bounds;
    }
  set_target (scene, &target);
  lb_scene_set_strokes (scene, call->strokes);
  request.picture = target.buffer;
  if (call->scene ? !renew_maps (scene, &call->inputs, request, error)
                  : !load_inputs (scene, call, &request, error))
    return NULL;
  *is_idle = !call->scene && tell_if_no_subject (scene, &call->settings);
  return g_steal_pointer (&scene);
}
