/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Places what the models give over the layer. */
#include "model-source.h"

#include "estimate-depth.h"
#include "find-subject.h"

/* Frees the values.  None give no buffer. */
static void
place (LbSampledMap *values, const GeglRectangle *part, LbPlacedMap *map)
{
  *map = (LbPlacedMap){
    .buffer = values->values ? lb_sampled_map_to_buffer (values) : NULL,
    .extent = { 0, 0, values->width, values->height },
    .format = babl_format ("Y float"),
    .placement = *part,
    .is_decoded = TRUE,
  };
  g_clear_pointer (&values->values, g_free);
}

static gboolean
is_available (const LbSourceRequest *request, GError **error)
{
  return lb_inference_is_available (request->role, error);
}

static gboolean
load_depth (LbInference *inference, const GeglRectangle *bounds,
            LbPlacedMap *map, GError **error)
{
  LbSampledMap depth;

  if (!lb_estimate_depth (inference, bounds, &depth, error))
    return FALSE;
  place (&depth, bounds, map);
  return TRUE;
}

static gboolean
load (const LbSourceRequest *request, LbPlacedMap *map, GError **error)
{
  const GeglRectangle *bounds = gegl_buffer_get_extent (request->picture);
  g_autoptr (LbInference) inference = lb_inference_new (request, error);
  LbFoundSubject found;

  if (inference && request->role == LB_ROLE_DEPTH)
    return load_depth (inference, bounds, map, error);
  if (!inference || !lb_find_subject (inference, bounds, &found, error))
    return FALSE;
  place (&found.coverage, &found.part, map);
  return TRUE;
}

const LbSource lb_model_source = {
  .name = "model",
  .is_automatic = TRUE,
  .is_available = is_available,
  .load = load,
};

gboolean
lb_model_find_thing (const LbSourceRequest *request, int x, int y,
                     LbPlacedMap *map, GError **error)
{
  const GeglRectangle *bounds = gegl_buffer_get_extent (request->picture);
  LbSourceRequest asked = *request;
  g_autoptr (LbInference) inference = NULL;
  LbFoundSubject found;

  asked.role = LB_ROLE_SUBJECT;
  inference = lb_inference_new (&asked, error);
  if (!inference ||
      !lb_find_subject_at (inference, bounds,
                           CLAMP (x, bounds->x, bounds->x + bounds->width - 1),
                           CLAMP (y, bounds->y, bounds->y + bounds->height - 1),
                           &found, error))
    return FALSE;
  place (&found.coverage, &found.part, map);
  return TRUE;
}

void
lb_models_keep_loaded (gboolean keep)
{
  lb_inference_keep_sessions (keep);
}
