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

static int
to_pixel (double share, int start, int length)
{
  return start + (int)CLAMP (share * length, 0, length - 1);
}

static gboolean
load_subject (LbInference *inference, const GeglRectangle *bounds,
              const LbStrokePoint *point, LbPlacedMap *map, GError **error)
{
  LbFoundSubject found;

  if (point ? !lb_find_subject_at (
                  inference, bounds,
                  to_pixel (point->x, bounds->x, bounds->width),
                  to_pixel (point->y, bounds->y, bounds->height), &found, error)
            : !lb_find_subject (inference, bounds, &found, error))
    return FALSE;
  place (&found.coverage, &found.part, map);
  return TRUE;
}

static gboolean
load (const LbSourceRequest *request, LbPlacedMap *map, GError **error)
{
  const GeglRectangle *bounds = gegl_buffer_get_extent (request->picture);
  g_autoptr (LbInference) inference = lb_inference_new (request, error);

  if (!inference)
    return FALSE;
  return request->role == LB_ROLE_DEPTH
             ? load_depth (inference, bounds, map, error)
             : load_subject (inference, bounds, request->point, map, error);
}

const LbSource lb_model_source = {
  .name = "model",
  .is_automatic = TRUE,
  .is_available = is_available,
  .load = load,
};

void
lb_models_keep_loaded (gboolean keep)
{
  lb_inference_keep_sessions (keep);
}
