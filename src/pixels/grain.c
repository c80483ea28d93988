/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Filters hashed white noise to the photo's grain size, row by row. */
#include "grain.h"

#include <float.h>
#include <math.h>

#include "simd/cpu.h"

/* The least grain, on sRGB's scale: enough to hide the bands of 8 bits, and
 * still under half a level together with their rounding. */
#define DITHER (0.33f / 255)

/* Blending through a faint selection would ask for ever stronger grain. */
#define LEAST_SELECTION 0.06f

/* Brightness, and two axes of colour. */
#define N_FIELDS 3

/* Returns the correlation that it gives neighbouring pixels. */
static double
sample_gaussian (LbGrainFilter *filter, double deviation)
{
  double power = 0, product = 0;

  for (int i = 0; i < filter->n_taps; i++)
    {
      const double x = (i - (filter->n_taps - 1) / 2.0) / deviation;

      filter->taps[i] = (float)exp (-x * x / 2);
      power += (double)filter->taps[i] * filter->taps[i];
      product += i > 0 ? (double)filter->taps[i] * filter->taps[i - 1] : 0;
    }
  for (int i = 0; i < filter->n_taps; i++)
    filter->taps[i] /= (float)sqrt (power);
  return product / power;
}

/* A Gaussian that gives noise of variance 1 this correlation and variance. */
static LbGrainFilter
design_filter (float correlation, float variance)
{
  LbGrainFilter filter = { .n_taps = correlation < 0.05f ? 1
                                     : correlation < 0.55f
                                         ? 3
                                         : LB_GRAIN_MAX_TAPS };
  double low = 0.1, high = 3;

  for (int i = 0; i < 20; i++)
    {
      const double middle = (low + high) / 2;

      if (sample_gaussian (&filter, middle) < correlation)
        low = middle;
      else
        high = middle;
    }
  for (int i = 0; i < filter.n_taps; i++)
    filter.taps[i] *= sqrtf (sqrtf (variance));
  return filter;
}

void
lb_grain_init (LbGrain *grain, const LbNoise *noise, double amount)
{
  float strongest = 0;
  float real, correlation, color_share;

  *grain = (LbGrain){ .active = true };
  for (int i = 0; i < LB_NOISE_KNOTS; i++)
    {
      grain->curve.strength[i] =
          lb_maxf ((float)amount * noise->strength[i], DITHER);
      strongest = lb_maxf (strongest, (float)amount * noise->strength[i]);
    }
  /* Mere dither is finest and grey. */
  real = lb_clampf (strongest / DITHER - 1, 0, 1);
  correlation = real * noise->luma_correlation;
  color_share = real * noise->color_share;
  grain->luma = design_filter (correlation, 1 - color_share);
  grain->color = design_filter (real * noise->color_correlation, color_share);
  grain->area = lb_maxf ((1 + 2 * correlation) * (1 + 2 * correlation),
                         (float)acos (-1) / -logf (correlation + 1e-9f));
}

float
lb_grain_surviving (const LbGrain *grain, double radius)
{
  /* How many more pixels than one the disc averages, fitted to its taps. */
  const double averaged = 4.2 * fmax (radius * radius - 0.21, 0);

  return (float)sqrt (grain->area / (grain->area + averaged));
}

typedef struct
{
  const LbGrainFilter *filter;
  uint32_t seed;
  /* The last n_taps rows, filtered across; row y is at y mod n_taps. */
  float *recent;
  float *row;
} Field;

static int
ring_slot (const Field *field, int y)
{
  return y - lb_floor_div (y, field->filter->n_taps) * field->filter->n_taps;
}

static void
add_row (const Field *field, LbRect rect, int y)
{
  const LbGrainFilter *filter = field->filter;
  const int reach = filter->n_taps / 2;

  lb_loops ()->white_noise (field->row, field->seed, rect.x - reach, y,
                            rect.width + 2 * reach);
  lb_loops ()->combine_rows (
      field->recent + ring_slot (field, y) * lb_row_stride (rect.width),
      field->row, 1, filter->taps, filter->n_taps, rect.width);
}

/* Rows must be asked for in order, from the top of the rectangle. */
static const float *
next_row (const Field *field, LbRect rect, int y)
{
  const int reach = field->filter->n_taps / 2;
  float weights[LB_GRAIN_MAX_TAPS];

  for (int i = y == rect.y ? -reach : reach; i <= reach; i++)
    add_row (field, rect, y + i);
  for (int i = -reach; i <= reach; i++)
    weights[ring_slot (field, y + i)] = field->filter->taps[i + reach];
  lb_loops ()->combine_rows (field->row, field->recent,
                             lb_row_stride (rect.width), weights,
                             field->filter->n_taps, rect.width);
  return field->row;
}

/* Independent noises add in their squares. */
static void
find_missing (float *restrict missing, const LbGrainTarget *target,
              ptrdiff_t start)
{
  const int width = target->rect.width;

  for (int x = 0; x < width; x++)
    missing[x] = target->surviving ? target->surviving[start + x]
                                   : target->all_surviving;
  for (int x = 0; target->selection && x < width; x++)
    missing[x] =
        1 - lb_clampf (target->selection[start + x], 0, 1) * (1 - missing[x]);
  for (int x = 0; x < width; x++)
    missing[x] = sqrtf (lb_maxf (1 - missing[x] * missing[x] - 1e-4f, 0));
  for (int x = 0; target->selection && x < width; x++)
    missing[x] /= lb_clampf (target->selection[start + x], LEAST_SELECTION, 1);
}

bool
lb_grain_add (const LbGrain *grain, const LbGrainTarget *target, LbArena *arena)
{
  const LbRect rect = target->rect;
  const int n_colors = target->n_colors;
  float *missing = lb_row_new (rect.width, 0, arena);
  float *alpha = lb_row_new (rect.width, 0, arena);
  float *colors[LB_MAX_COLORS];
  Field fields[N_FIELDS];

  for (int i = 0; i < N_FIELDS; i++)
    {
      fields[i] =
          (Field){ i == 0 ? &grain->luma : &grain->color, i,
                   lb_arena_take (arena, LB_GRAIN_MAX_TAPS,
                                  lb_row_stride (rect.width) * sizeof (float)),
                   lb_row_new (rect.width + LB_GRAIN_MAX_TAPS, 0, arena) };
      colors[i] = lb_row_new (rect.width, 0, arena);
      if (!fields[i].recent || !fields[i].row || !colors[i] || !missing ||
          !alpha)
        return false;
    }

  for (int y = 0; y < rect.height; y++)
    {
      float *pixels =
          target->pixels + (ptrdiff_t)y * rect.width * (n_colors + 1);
      const float *noise[N_FIELDS] = { 0 };
      LbPixelSummary summary = { 0 };

      if (y == 0 || target->surviving || target->selection)
        find_missing (missing, target, (ptrdiff_t)y * rect.width);
      for (int i = 0; i < n_colors; i++)
        noise[i] = next_row (&fields[i], rect, rect.y + y);
      lb_loops ()->split_pixels (colors, alpha, pixels, n_colors, rect.width,
                                 &summary);
      lb_loops ()->add_grain (colors, n_colors, noise, missing, &grain->curve,
                              rect.width);
      lb_loops ()->join_pixels (pixels, (const float *const *)colors, alpha,
                                n_colors, rect.width, -FLT_MAX);
    }
  return true;
}
