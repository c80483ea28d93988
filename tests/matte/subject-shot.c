/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fits a shot's pictures to its photo, and renders it piece by piece. */
#include "subject-shot.h"

static LbSubject *
subject_of (const Picture *matte, const GeglRectangle *bounds, GError **error)
{
  g_autoptr (GeglBuffer) buffer = picture_to_mask (matte);
  const LbPlacedMap source = { .buffer = buffer,
                               .extent = *gegl_buffer_get_extent (buffer),
                               .placement = *bounds };

  return lb_subject_new (&source, bounds, NULL, NULL, error);
}

Picture *
try_shot (Shot shot, const char *settings_text, GError **error)
{
  const GeglRectangle bounds = { 0, 0, shot.photo->width, shot.photo->height };
  const int piece = shot.piece_width ? shot.piece_width : bounds.width;
  g_autoptr (GeglBuffer) source = picture_to_buffer (shot.photo, NULL);
  g_autoptr (GeglBuffer) result =
      gegl_buffer_new (&bounds, babl_format ("RGBA float"));
  g_autoptr (GeglBuffer) selection =
      shot.selection ? picture_to_mask (shot.selection) : NULL;
  g_autoptr (LbDepthMap) depth = NULL;
  g_autoptr (LbSubject) subject = NULL;
  LbSettings settings;
  LbRenderJob job = { .settings = &settings,
                      .source = source,
                      .bounds = bounds,
                      .selection = selection,
                      .destination = result };

  g_object_set (gegl_config (), "threads", shot.n_threads ? shot.n_threads : 2,
                NULL);
  lb_settings_init (&settings);
  if (!lb_settings_parse (&settings, settings_text, error) ||
      (shot.depth &&
       !(depth = picture_to_depth (shot.depth, shot.photo, error))) ||
      (shot.matte && !(subject = subject_of (shot.matte, &bounds, error))))
    return NULL;
  job.depth = depth;
  job.subject = subject;
  for (int x = 0; x < bounds.width; x += piece)
    {
      job.area =
          (GeglRectangle){ x, 0, MIN (piece, bounds.width - x), bounds.height };
      if (!lb_render (&job, error))
        return NULL;
    }
  return picture_from_buffer (result);
}

Picture *
take_shot (Shot shot, const char *settings_text)
{
  g_autoptr (GError) error = NULL;
  Picture *result = try_shot (shot, settings_text, &error);

  g_assert_no_error (error);
  return result;
}

Picture *
inverse_of (const Picture *mask)
{
  Picture *inverse = picture_new (mask->width, mask->height, 0);

  FOR_EACH_PIXEL (mask, x, y)
    pixel (inverse, x, y)[0] = 1 - pixel (mask, x, y)[0];
  return inverse;
}
