/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The distance of each pixel from a band's centre line or an ellipse's centre.
 */
#include "focus-shape.h"

#include <math.h>

#include "base/minmax.h"

/* A pixel's position is counted from a fixed grid, so that its rounding does
 * not depend on the rectangle that is read. */
#define RUN 1024

static void
fill_run (const LbShapeField *field, int x0, int y, int width, float *depths)
{
  const LbShapeField shape = *field;
  const int skipped = x0 & (RUN - 1);
  const double dx = x0 - skipped + 0.5 - shape.centre_x;
  const double dy = y + 0.5 - shape.centre_y;
  const float along = (float)(dx * shape.cosine - dy * shape.sine);
  const float below = (float)(dx * shape.sine + dy * shape.cosine);
  const float cosine = (float)shape.cosine;
  const float sine = (float)shape.sine;

  for (int x = 0; x < width; x++)
    {
      const float u = (along + (x + skipped) * cosine) * shape.per_stretch;
      const float v = below + (x + skipped) * sine;
      const float distance = shape.is_band ? fabsf (v) : sqrtf (u * u + v * v);
      const float share =
          lb_clampf ((distance - shape.half_size) * shape.per_falloff, 0, 1);

      depths[x] = shape.is_band && v > 0 ? -share : share;
    }
}

static void
read_depths (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  for (int y = 0; y < rect.height; y++)
    for (int x = 0, width; x < rect.width; x += width)
      {
        width = lb_min (RUN - ((rect.x + x) & (RUN - 1)), rect.width - x);
        fill_run (data, rect.x + x, rect.y + y, width,
                  (float *)((char *)pixels + y * row_size) + x);
      }
}

/* The extremes lie in the corners, or at an ellipse's centre. */
static LbDepth
depth_of (LbShapeField *field, LbRect bounds)
{
  LbDepth depth = { .depths = { read_depths, field },
                    .least = field->is_band ? 1 : 0,
                    .greatest = -1 };

  for (int corner = 0; corner < 4; corner++)
    {
      float value;

      fill_run (field, bounds.x + corner % 2 * (bounds.width - 1),
                bounds.y + corner / 2 * (bounds.height - 1), 1, &value);
      depth.least = lb_minf (depth.least, value);
      depth.greatest = lb_maxf (depth.greatest, value);
    }
  return depth;
}

void
lb_focus_shape_apply (LbJob *job, LbShapeField *field)
{
  const LbFocusShape *shape = &job->optics.focus_shape;
  const LbRect bounds = job->layer.bounds;
  const double unit = lb_min (bounds.width, bounds.height);
  const double angle = shape->angle * acos (-1) / 180;

  if (shape->kind == LB_FOCUS_SHAPE_NONE || job->depth.depths.read)
    return;
  *field = (LbShapeField){
    .is_band = shape->kind == LB_FOCUS_SHAPE_BAND,
    .centre_x = bounds.x + shape->x * bounds.width,
    .centre_y = bounds.y + shape->y * bounds.height,
    .cosine = cos (angle),
    .sine = sin (angle),
    .half_size = (float)(shape->size * unit / 2),
    .per_falloff = (float)(1 / (shape->falloff * unit)),
    .per_stretch = (float)(1 / shape->stretch),
  };
  job->depth = depth_of (field, bounds);
  job->optics.focus = 0;
  job->optics.focus_range = 0;
  job->optics.invert_depth = false;
}
