/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses a disc's resolution, and reduces, convolves and expands planes. */
#include "blur.h"

#include <math.h>

#include "convolve.h"

/* How many samples the disc's edge spans at low resolution: a radius of 28 at a
 * transition of 0.2.  The kernels are designed for it, in tools/resampling.py.
 */
#define SAMPLES_PER_EDGE 5.15

/* For a strict disc, whose ghost is all from resampling. */
#define SAMPLES_PER_STRICT_EDGE 8.5

/* Below this, resampling costs more than it saves. */
#define MIN_FACTOR 1.07

/* A soft disc makes do with this many, being smoothed by this variance first.
 * The error outside is then 3e-4. */
#define SAMPLES_PER_SOFT_EDGE 3.3
#define FULL_SOFTNESS (2 / 3.0)

static LbAxis
choose_axis (const LbKernel *kernel, double radius, LbDisc disc)
{
  double edge = radius * kernel->transition / (1 + kernel->transition / 2);
  double ideal = edge / (disc.soft     ? SAMPLES_PER_SOFT_EDGE
                         : disc.strict ? SAMPLES_PER_STRICT_EDGE
                                       : SAMPLES_PER_EDGE);
  double factor = ideal < MIN_FACTOR ? 1 : fmin (ideal, LB_MAX_FACTOR);

  return (LbAxis){ radius, factor,
                   disc.soft ? FULL_SOFTNESS * fmin (pow (ideal / factor, 2), 1)
                             : 0 };
}

static int
margin (const LbKernel *kernel, LbAxis axis)
{
  int reach = lb_taps_reach (kernel, axis);

  return axis.factor == 1 ? reach
                          : (int)ceil ((reach + LB_SPLINE_ORDER) * axis.factor);
}

void
lb_blur_init_geometry (LbBlur *blur, const LbKernel *kernel, LbDisc disc)
{
  LbAxis x = choose_axis (kernel, disc.radius / sqrt (disc.aspect), disc);
  LbAxis y = choose_axis (kernel, disc.radius * sqrt (disc.aspect), disc);

  *blur = (LbBlur){ .reduced = x.factor > 1 || y.factor > 1,
                    .x = x,
                    .y = y,
                    .margin_x = margin (kernel, x),
                    .margin_y = margin (kernel, y) };
}

bool
lb_blur_init (LbBlur *blur, const LbKernel *kernel, LbDisc disc, LbArena *arena)
{
  lb_blur_init_geometry (blur, kernel, disc);
  return lb_taps_init (&blur->taps, kernel, blur->reduced ? blur->y : blur->x,
                       blur->reduced ? blur->x : blur->y, disc.strict, arena);
}

static LbInterval
columns_of (LbRect rect)
{
  return (LbInterval){ rect.x, rect.width };
}

static LbInterval
rows_of (LbRect rect)
{
  return (LbInterval){ rect.y, rect.height };
}

static LbRect
rect_of (LbInterval columns, LbInterval rows)
{
  return (LbRect){ columns.first, rows.first, columns.count, rows.count };
}

LbRect
lb_blur_samples_touched (const LbBlur *blur, LbRect pixels)
{
  return rect_of (lb_resample_footprint (blur->y.factor, rows_of (pixels)),
                  lb_resample_footprint (blur->x.factor, columns_of (pixels)));
}

LbRect
lb_blur_samples_needed (const LbBlur *blur, LbRect area)
{
  return lb_rect_grow (lb_blur_samples_touched (blur, area), blur->taps.reach_x,
                       blur->taps.reach_y);
}

bool
lb_blur_reduce (const LbBlur *blur, const LbPlaneSource *in, LbRect samples,
                LbPlanes *low, LbArena *arena)
{
  return lb_reduce (
      in, (LbReduction){ blur->x.factor, blur->y.factor, samples, true }, low,
      arena);
}

static bool
allocate_rows (LbBlurred *blurred, LbArena *arena)
{
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    {
      blurred->rows[plane] = lb_row_new (
          blurred->planes.rect.width, blurred->planes.constant[plane], arena);
      if (!blurred->rows[plane])
        return false;
    }
  return true;
}

bool
lb_blur_reduced (const LbBlur *blur, const LbPlanes *low, LbRect area,
                 LbBlurred *out, LbArena *arena)
{
  LbRect samples = lb_blur_samples_touched (blur, area);
  LbPlanes convolved = lb_planes_like (low, samples);
  LbResampler across;

  *out = (LbBlurred){ .reduced = true };
  out->planes =
      lb_planes_like (low, rect_of (columns_of (area), columns_of (samples)));
  if (!lb_resampler_init_expand (&across, blur->x.factor, columns_of (area),
                                 arena) ||
      !lb_resampler_init_expand (&out->expander, blur->y.factor, rows_of (area),
                                 arena))
    return false;

  for (int plane = 0; plane < LB_N_PLANES; plane++)
    {
      if (!lb_convolve (&blur->taps, low, &convolved, plane, arena) ||
          (convolved.data[plane] &&
           !lb_resample_transposed (&across, &convolved, &out->planes, plane,
                                    arena)))
        return false;
      out->planes.constant[plane] = convolved.constant[plane];
    }
  return allocate_rows (out, arena);
}

bool
lb_blur_source (const LbBlur *blur, const LbPlaneSource *source, LbRect area,
                LbBlurred *out, LbArena *arena)
{
  LbPlanes planes = lb_planes_like (&source->layout, area);
  LbPlanes in;

  if (blur->reduced)
    return lb_reduce (source,
                      (LbReduction){ blur->x.factor, blur->y.factor,
                                     lb_blur_samples_needed (blur, area),
                                     false },
                      &in, arena) &&
           lb_blur_reduced (blur, &in, area, out, arena);

  if (!source->read (source, source->layout.rect, &in, arena))
    return false;
  for (int plane = 0; plane < LB_N_PLANES; plane++)
    if (!lb_convolve (&blur->taps, &in, &planes, plane, arena))
      return false;
  return lb_blurred_init (out, &planes, arena);
}

bool
lb_blur_planes (const LbBlur *blur, const LbPlanes *in, LbRect area,
                LbBlurred *out, LbArena *arena)
{
  const LbPlaneSource source = lb_plane_source (in);

  return lb_blur_source (blur, &source, area, out, arena);
}

bool
lb_blurred_init (LbBlurred *blurred, const LbPlanes *planes, LbArena *arena)
{
  *blurred = (LbBlurred){ .planes = *planes };
  return allocate_rows (blurred, arena);
}

const float *
lb_blurred_run (const LbBlurred *blurred, int plane, LbInterval columns, int y)
{
  const LbPlanes *planes = &blurred->planes;

  if (planes->data[plane] && !blurred->reduced)
    return lb_planes_at (planes, plane, columns.first, y);
  if (planes->data[plane])
    lb_resample_run (&blurred->expander, planes, plane, columns, y,
                     blurred->rows[plane]);
  return blurred->rows[plane];
}

const float *
lb_blurred_row (const LbBlurred *blurred, int plane, int y)
{
  return lb_blurred_run (blurred, plane, columns_of (blurred->planes.rect), y);
}
