/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Divides blurred planes by weight and alpha, and undoes the boost. */
#include "pack.h"

#include <float.h>
#include <math.h>

#include "simd/cpu.h"
#include "unpack.h"

#define N_RINGS 256

/* How far alpha may be raised anywhere, so that a neighbour's ripple does not
 * push the faint rim of a disc above white. */
#define ALPHA_LEEWAY 2e-6f

/* Half a 16-bit level. */
#define LEAST_ALPHA 8e-6f

#define LEAST_RING_SHARE 0.25

/* Of a kernel scaled to an integral of 1, in its own units. */
typedef struct
{
  double centre;
  double peak;
  double trough;
  double negative_part;
} Extremes;

static Extremes
measure (const LbKernel *kernel)
{
  const double quarter_turn = acos (0);
  const double edge = 1 + kernel->transition;
  const double step = sqrt (2) * edge / N_RINGS;
  double peak = 0, trough = 0, negative_part = 0, integral = 0;

  for (int i = 0; i < N_RINGS; i++)
    {
      double x = (i + 0.5) * step;
      double value = lb_kernel_value (kernel, x);
      /* Of the ring, as far as it lies in the square of taps. */
      double area =
          4 * x * step * (quarter_turn - 2 * acos (fmin (edge / x, 1)));

      peak = fmax (peak, value);
      trough = fmax (trough, -value);
      negative_part += fmax (-value, 0) * area;
      integral += value * area;
    }
  return (Extremes){ lb_kernel_value (kernel, 0) / integral, peak / integral,
                     trough / integral, negative_part / integral };
}

LbPackRules
lb_pack_rules (const LbKernel *kernel, double radius, const LbBlur *blur,
               LbRect bounds, const LbBoost *boost)
{
  const Extremes extremes = measure (kernel);
  const double pixel =
      1 / fmax (pow (radius / (1 + kernel->transition / 2), 2), 1);
  /* The most of the layer that can lie under the kernel. */
  const double covered = pixel * lb_min (bounds.width, 2 * blur->margin_x + 1) *
                         lb_min (bounds.height, 2 * blur->margin_y + 1);
  const double ripple =
      fmin (extremes.negative_part, extremes.trough * covered);
  const double darkness = fmin (1 - 10 * extremes.centre / extremes.peak, 1);

  return (LbPackRules){
    .boost = boost,
    .least_weight = (float)fmax (ripple, 1e-3 * extremes.peak * pixel),
    .least_alpha = (float)fmax (2 * extremes.negative_part, LEAST_ALPHA),
    .least_share = (float)(LEAST_RING_SHARE * fmax (darkness, 0)),
  };
}

typedef struct
{
  int n_colors;
  int width;
  bool has_negatives;
  float *colors[LB_MAX_COLORS];
  float *alpha;
  float *scale;
} Row;

/* Clipping both signs at zero removes only ripple. */
static void
load_colors (const Row *row, const LbBlurred *blurred, int y)
{
  for (int c = 0; c < row->n_colors; c++)
    {
      const float *color = lb_blurred_row (blurred, LB_PLANE_COLOR + c, y);
      const float *negative =
          lb_blurred_row (blurred, LB_PLANE_NEGATIVE + c, y);

      for (int x = 0; x < row->width; x++)
        row->colors[c][x] = lb_maxf (color[x], 0) - lb_maxf (negative[x], 0);
    }
}

/* Sets the scale that undoes the weight; returns whether all is trusted. */
static bool
load_weight (const Row *row, const float *weight, const LbPackRules *rules,
             float *copy)
{
  const float least = rules->least_weight;
  const float enough = lb_maxf (least, rules->least_share);
  int doubted = 0;

  for (int x = 0; x < row->width; x++)
    {
      row->scale[x] = 1 / lb_maxf (weight[x], least / 2);
      copy[x] = weight[x];
      doubted |= weight[x] < enough;
    }
  return !doubted;
}

/* Where there is no alpha to speak of, the ripple of a rounding error's worth
 * of negative input would be all the colour, and be scaled up to -1. */
static void
fade_negatives (const Row *row, const float *alpha)
{
  for (int c = 0; c < row->n_colors; c++)
    for (int x = 0; x < row->width; x++)
      row->colors[c][x] = lb_maxf (
          row->colors[c][x],
          row->colors[c][x] *
              lb_clampf (alpha[x] * row->scale[x] * (1 / LEAST_ALPHA), 0, 1));
}

/* Makes the scale undo alpha too.  Where alpha is no more than ripple, it is
 * raised to hold the colour, which would otherwise be a speck of any
 * brightness. */
static void
load_alpha (const Row *row, const float *alpha, const LbPackRules *rules)
{
  const float *first = row->colors[0];
  const float *second = row->colors[row->n_colors / 2];
  const float *third = row->colors[row->n_colors - 1];
  const float per_white = 1 / rules->boost->full_gain;
  const float least_alpha = rules->least_alpha;
  float *restrict scale = row->scale;
  float *restrict out = row->alpha;

  if (row->has_negatives)
    fade_negatives (row, alpha);
  for (int x = 0; x < row->width; x++)
    {
      float peak = lb_maxf (lb_maxf (fabsf (first[x]), fabsf (second[x])),
                            fabsf (third[x]));
      float blurred = alpha[x] * scale[x];
      float most = lb_maxf (blurred + ALPHA_LEEWAY, least_alpha);
      float value =
          lb_maxf (blurred, lb_minf (peak * scale[x] * per_white, most));

      scale[x] /= lb_maxf (value, 1e-20f);
      out[x] = lb_minf (value, 1);
    }
}

static bool
has_negatives (const LbPlanes *planes)
{
  for (int c = 0; c < planes->n_colors; c++)
    if (!lb_planes_is_zero (planes, LB_PLANE_NEGATIVE + c))
      return true;
  return false;
}

static bool
needs_only_clipping (const LbPlanes *planes, const LbPackRules *rules)
{
  if (has_negatives (planes))
    return false;
  if (!planes->opaque &&
      (planes->data[LB_PLANE_ALPHA] || planes->constant[LB_PLANE_ALPHA] != 1))
    return false;
  return !rules->boost->active && !planes->data[LB_PLANE_WEIGHT] &&
         planes->constant[LB_PLANE_WEIGHT] == 1;
}

static bool
resolve_row (const Row *row, const LbBlurred *blurred, int y,
             const LbPackRules *rules, float *weights)
{
  const bool is_simple = blurred->planes.opaque && !row->has_negatives;
  bool trusted = load_weight (row, lb_blurred_row (blurred, LB_PLANE_WEIGHT, y),
                              rules, weights);

  if (!is_simple)
    load_colors (row, blurred, y);
  if (!blurred->planes.opaque)
    load_alpha (row, lb_blurred_row (blurred, LB_PLANE_ALPHA, y), rules);
  for (int c = 0; c < row->n_colors; c++)
    lb_loops ()->scale_within (
        row->colors[c],
        is_simple ? lb_blurred_row (blurred, LB_PLANE_COLOR + c, y)
                  : row->colors[c],
        row->scale, is_simple ? 0 : -FLT_MAX / 4, FLT_MAX / 4, row->width);
  if (rules->boost->active)
    lb_boost_compress (rules->boost, row->colors, row->n_colors, row->width);
  return trusted;
}

bool
lb_pack_pixels (const LbBlurred *blurred, LbRect part, const LbPackRules *rules,
                float *pixels, float *weights, bool *trusted, LbArena *arena)
{
  const bool plain = needs_only_clipping (&blurred->planes, rules);
  const ptrdiff_t width = part.width;
  Row row = { .n_colors = blurred->planes.n_colors,
              .width = part.width,
              .has_negatives = has_negatives (&blurred->planes),
              .alpha = lb_row_new (part.width, 1, arena),
              .scale = lb_row_new (part.width, 1, arena) };

  for (int c = 0; c < LB_MAX_COLORS; c++)
    if (!(row.colors[c] = lb_row_new (part.width, 0, arena)))
      return false;
  if (!row.alpha || !row.scale)
    return false;

  *trusted = true;
  for (int i = 0; i < part.height; i++)
    {
      const float *colors[LB_MAX_COLORS];

      if (!plain)
        *trusted &=
            resolve_row (&row, blurred, part.y + i, rules, weights + i * width);
      for (int c = 0; c < row.n_colors; c++)
        colors[c] =
            plain ? lb_blurred_row (blurred, LB_PLANE_COLOR + c, part.y + i)
                  : row.colors[c];
      lb_loops ()->join_pixels (pixels + i * width * (row.n_colors + 1), colors,
                                row.alpha, row.n_colors, part.width,
                                plain ? 0 : -FLT_MAX);
    }
  return true;
}

void
lb_pack_trust (const LbPackRules *rules, float *weights, const float *filled,
               ptrdiff_t n_pixels)
{
  for (ptrdiff_t i = 0; i < n_pixels; i++)
    {
      const float enough =
          rules->least_share * (filled ? lb_minf (filled[i], 1) : 0);
      const float share = weights[i] < enough && enough > 0
                              ? lb_maxf (weights[i] / enough, 0)
                              : 1;

      weights[i] =
          lb_minf (lb_clampf (weights[i] * (2 / rules->least_weight) - 1, 0, 1),
                   share * share * (3 - 2 * share));
    }
}
