/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads a prepared scene's masks, and asks the core for their radii. */
#include "blur-map.h"

#include <math.h>

#include "lensblur-defocus.h"

/* The sharp point is looked for on a grid of about this many. */
#define SEARCH_POINTS 1e4
/* Blurs within this share of the radius of the least one count as sharp. */
#define SHARP_SHARE 0.02f

static float *
read_scaled (GeglBuffer *buffer, const GeglRectangle *rect, double scale)
{
  float *values = g_new0 (float, (size_t)rect->width * rect->height);

  if (buffer)
    gegl_buffer_get (buffer, rect, scale, babl_format ("Y float"), values,
                     GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  return values;
}

static float *
read_depths (const LbRenderJob *job, const GeglRectangle *rect, double scale)
{
  const LbDepthMap *refined =
      job->outlines ? lb_outlines_depth (job->outlines) : NULL;
  const LbDepthMap *map = refined ? refined : job->depth;

  return read_scaled (map ? map->buffer : NULL, rect, scale);
}

static void
take_mask (float *blurs, GeglBuffer *mask, gboolean is_blurred,
           const GeglRectangle *rect, double scale)
{
  g_autofree float *covers = read_scaled (mask, rect, scale);

  for (size_t i = 0; i < (size_t)rect->width * rect->height; i++)
    blurs[i] *= is_blurred ? covers[i] : 1 - covers[i];
}

float *
lb_blur_map_new (const LbPrepared *prepared, const GeglRectangle *rect,
                 double scale)
{
  const LbRenderJob *job = prepared->job;
  const LbRect bounds = { 0, 0, ceil (job->bounds.width * scale),
                          ceil (job->bounds.height * scale) };
  LbOptics optics = lb_render_optics (job->settings);
  float *blurs = read_depths (job, rect, scale);

  optics.radius = 1;
  lb_blur_radii (&optics, bounds, lb_rect_from_gegl (rect),
                 job->depth ? blurs : NULL, blurs);
  for (size_t i = 0; i < (size_t)rect->width * rect->height; i++)
    blurs[i] = fabsf (blurs[i]);
  if (job->outlines && lb_outlines_subject (job->outlines))
    take_mask (blurs, lb_outlines_subject (job->outlines), FALSE, rect, scale);
  if (job->selection)
    take_mask (blurs,
               prepared->selection ? prepared->selection : job->selection, TRUE,
               rect, scale);
  return blurs;
}

float *
lb_depth_view_new (const LbPrepared *prepared, const GeglRectangle *rect,
                   double scale)
{
  float *depths = read_depths (prepared->job, rect, scale);

  if (prepared->settings.invert_depth)
    for (size_t i = 0; i < (size_t)rect->width * rect->height; i++)
      depths[i] = 1 - depths[i];
  return depths;
}

/* Of the points that are blurred by at most `limit`. */
static int
nearest_to_centroid (const float *blurs, int width, int count, float limit)
{
  double sum_x = 0, sum_y = 0, n_sharp = 0, least = INFINITY;
  int nearest = 0;

  for (int i = 0; i < count; i++)
    if (blurs[i] <= limit)
      {
        sum_x += i % width;
        sum_y += floor ((double)i / width);
        n_sharp++;
      }
  for (int i = 0; i < count; i++)
    {
      const double distance =
          hypot (i % width - sum_x / n_sharp,
                 floor ((double)i / width) - sum_y / n_sharp);

      if (blurs[i] <= limit && distance < least)
        {
          least = distance;
          nearest = i;
        }
    }
  return nearest;
}

void
lb_find_sharp_point (const LbPrepared *prepared, double *x, double *y)
{
  const GeglRectangle bounds = prepared->job->bounds;
  const double scale =
      fmin (1, sqrt (SEARCH_POINTS / bounds.width / bounds.height));
  const GeglRectangle grid = { 0, 0, ceil (bounds.width * scale),
                               ceil (bounds.height * scale) };
  const int count = grid.width * grid.height;
  float *blurs = lb_blur_map_new (prepared, &grid, scale);
  float least = INFINITY;
  div_t place;

  for (int i = 0; i < count; i++)
    least = MIN (least, blurs[i]);
  place =
      div (nearest_to_centroid (blurs, grid.width, count, least + SHARP_SHARE),
           grid.width);
  g_free (blurs);
  *x = (place.rem + 0.5) / scale / bounds.width;
  *y = (place.quot + 0.5) / scale / bounds.height;
}
