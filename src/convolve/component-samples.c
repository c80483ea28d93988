/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Integrates the components over pixels, or fits them at a low sampling rate.
 */
#include "component-samples.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/bspline.h"
#include "base/rect.h"
#include "kernel/least-squares.h"
#include "resample.h"

/* In the kernel's own units; under two radians of the fastest component. */
#define PANEL_WIDTH 0.01

/* Reduction and expansion together smooth by a B-spline of this order. */
#define ROUND_TRIP_ORDER (2 * LB_SPLINE_ORDER)

static double
pixels_per_unit (const LbKernel *kernel, LbAxis axis)
{
  /* Any disc this small lies within one pixel. */
  return fmax (axis.radius, 0.01) / (1 + kernel->transition / 2);
}

int
lb_taps_reach (const LbKernel *kernel, LbAxis axis)
{
  double edge = (1 + kernel->transition) * pixels_per_unit (kernel, axis);

  /* One more tap lets the fit cancel the splines' spill past the edge. */
  if (axis.factor > 1)
    return (int)ceil (edge / axis.factor) + 1;
  return (int)ceil (edge - 0.5) + (axis.softness > 0);
}

/* Adds each component's integral over the pixel centred at `position`.  The
 * kernel is cut off exactly at its edge, so that taps grow continuously with
 * the radius. */
static void
integrate_pixel (const LbKernel *kernel, LbAxis axis, double position,
                 double *sums)
{
  /* Four-point Gauss-Legendre quadrature over 0..1. */
  static const double nodes[] = { 0.0694318442029737, 0.3300094782075719,
                                  0.6699905217924281, 0.9305681557970263 };
  static const double weights[] = { 0.1739274225687269, 0.3260725774312731,
                                    0.3260725774312731, 0.1739274225687269 };
  double scale = pixels_per_unit (kernel, axis);
  double edge = 1 + kernel->transition;
  double from = fmax ((position - 0.5) / scale, -edge);
  double length = fmin ((position + 0.5) / scale, edge) - from;
  int n_panels = (int)ceil (length / PANEL_WIDTH);

  for (int panel = 0; panel < n_panels; panel++)
    for (int i = 0; i < 4; i++)
      {
        double x = from + length * (panel + nodes[i]) / n_panels;

        for (ptrdiff_t c = 0; c < kernel->n_components; c++)
          {
            const LbComponent *component = &kernel->components[c];
            double magnitude =
                weights[i] * length / n_panels * exp (-component->a * x * x);

            sums[2 * c] += magnitude * cos (component->b * x * x);
            sums[2 * c + 1] += magnitude * sin (component->b * x * x);
          }
      }
}

/* Solves matrix * X = columns in place, for a positive definite matrix. */
static void
solve (double *matrix, ptrdiff_t n, double *columns, ptrdiff_t n_columns)
{
  for (ptrdiff_t pivot = 0; pivot < n; pivot++)
    for (ptrdiff_t row = 0; row < n; row++)
      {
        double ratio = matrix[row * n + pivot] / matrix[pivot * n + pivot];

        if (row == pivot || ratio == 0)
          continue;
        for (ptrdiff_t i = pivot; i < n; i++)
          matrix[row * n + i] -= ratio * matrix[pivot * n + i];
        for (ptrdiff_t i = 0; i < n_columns; i++)
          columns[row * n_columns + i] -=
              ratio * columns[pivot * n_columns + i];
      }
  for (ptrdiff_t i = 0; i < n * n_columns; i++)
    columns[i] /= matrix[i / n_columns * (n + 1)];
}

/* The normal equations of symmetric low-rate taps, for the error summed over
 * every position of a point of light. */
static void
fill_gram_matrix (double *matrix, int n)
{
  double overlap[2 * ROUND_TRIP_ORDER] = { 0 };

  for (int i = -ROUND_TRIP_ORDER / 2; i <= ROUND_TRIP_ORDER / 2; i++)
    for (int j = -ROUND_TRIP_ORDER / 2; j <= i; j++)
      overlap[i - j] +=
          lb_bspline (ROUND_TRIP_ORDER, i) * lb_bspline (ROUND_TRIP_ORDER, j);

  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      matrix[i * n + j] =
          overlap[lb_min (abs (i - j), ROUND_TRIP_ORDER)] +
          (j > 0 ? overlap[lb_min (i + j, ROUND_TRIP_ORDER)] : 0);
}

/* Steps of half a sample are enough to integrate against the splines. */
static double
sample_position (LbAxis axis, int sample)
{
  return axis.factor > 1 ? sample / 2.0 * axis.factor : sample;
}

int
lb_count_samples (const LbKernel *kernel, LbAxis axis)
{
  const int n_taps = lb_taps_reach (kernel, axis) + 1;

  return axis.factor > 1 ? 2 * n_taps + 1 : n_taps;
}

double
lb_sample_distance (const LbKernel *kernel, LbAxis axis, int sample)
{
  return fmax (sample_position (axis, sample) - 0.5, 0) /
         pixels_per_unit (kernel, axis);
}

static double *
new_zeros (size_t count, LbArena *arena)
{
  double *values = lb_arena_take (arena, count, sizeof *values);

  return values ? memset (values, 0, count * sizeof *values) : NULL;
}

double *
lb_sample_components (const LbKernel *kernel, LbAxis axis, LbArena *arena)
{
  const int n = lb_count_samples (kernel, axis);
  const ptrdiff_t n_parts = (ptrdiff_t)2 * kernel->n_components;
  double *samples = new_zeros (n * n_parts, arena);

  for (int i = 0; samples && i < n; i++)
    integrate_pixel (kernel, axis, sample_position (axis, i),
                     samples + i * n_parts);
  return samples;
}

/* Least-squares taps for use between reduction and expansion. */
static bool
fit_low_rate (LbAxis axis, const double *samples, double *taps, int n,
              ptrdiff_t n_columns, LbArena *arena)
{
  double *gram = lb_arena_take (arena, (size_t)n * n, sizeof *gram);

  /* A B-spline's variance is a twelfth of its order, so more of it smooths what
   * is fitted as soften() would. */
  const int order = ROUND_TRIP_ORDER + (int)lround (12 * axis.softness);

  if (!gram)
    return false;
  for (int distance = 1 - order; distance < order; distance++)
    {
      const double weight = lb_bspline (order, distance / 2.0);

      for (int i = 0; i < n; i++)
        if (2 * i + distance <= 2 * n && 2 * i + distance >= -2 * n)
          lb_add_scaled (taps + i * n_columns,
                         samples + abs (2 * i + distance) * n_columns, weight,
                         (int)n_columns);
    }
  fill_gram_matrix (gram, n);
  solve (gram, n, taps, n_columns);
  return true;
}

/* If there is any softness, the last sample is zero. */
static void
soften (double softness, const double *samples, double *taps, ptrdiff_t n,
        ptrdiff_t n_columns)
{
  for (ptrdiff_t i = 0; i < n; i++)
    for (ptrdiff_t column = 0; column < n_columns; column++)
      {
        const double *here = samples + i * n_columns + column;
        const double after = i + 1 < n ? here[n_columns] : 0;
        const double before = i > 0 ? here[-n_columns] : after;

        taps[i * n_columns + column] =
            *here + softness / 2 * (before - 2 * *here + after);
      }
}

double *
lb_samples_to_taps (const LbKernel *kernel, LbAxis axis, const double *samples,
                    int n_columns, LbArena *arena)
{
  const ptrdiff_t n = lb_taps_reach (kernel, axis) + 1;
  double *columns = new_zeros (n * n_columns, arena);
  double *rows = new_zeros (n * n_columns, arena);

  if (!columns || !rows)
    return NULL;
  if (axis.factor == 1)
    soften (axis.softness, samples, columns, n, n_columns);
  else if (!fit_low_rate (axis, samples, columns, (int)n, n_columns, arena))
    return NULL;
  for (ptrdiff_t i = 0; i < n; i++)
    for (ptrdiff_t column = 0; column < n_columns; column++)
      rows[column * n + i] = columns[i * n_columns + column];
  return rows;
}
