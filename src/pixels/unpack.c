/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Weights, boosts and premultiplies pixels.  Most tiles are opaque, finite and
 * positive, so every step here runs only if the summary of the pixels calls for
 * it. */
#include "unpack.h"

#include <math.h>
#include <string.h>

#include "simd/cpu.h"

#define SIGN_BIT 0x80000000u

bool
lb_unpack_begin (LbUnpacker *unpacker, LbRect rect, int n_colors,
                 LbArena *arena)
{
  *unpacker = (LbUnpacker){ .planes = lb_planes_empty (rect, n_colors) };
  unpacker->planes.constant[LB_PLANE_WEIGHT] = 1;
  for (int c = 0; c < n_colors; c++)
    if (!lb_planes_allocate (&unpacker->planes, LB_PLANE_COLOR + c, arena))
      return false;
  return lb_planes_allocate (&unpacker->planes, LB_PLANE_ALPHA, arena);
}

static void
get_color_rows (const LbPlanes *planes, int x, int y, float **rows)
{
  for (int c = 0; c < planes->n_colors; c++)
    rows[c] = lb_planes_at (planes, LB_PLANE_COLOR + c, x, y);
}

void
lb_unpack_pixels (LbUnpacker *unpacker, LbRect part, const float *pixels)
{
  const LbPlanes *planes = &unpacker->planes;

  for (int y = part.y; y < part.y + part.height; y++)
    {
      float *colors[LB_MAX_COLORS];

      get_color_rows (planes, part.x, y, colors);
      lb_loops ()->split_pixels (
          colors, lb_planes_at (planes, LB_PLANE_ALPHA, part.x, y), pixels,
          planes->n_colors, part.width, &unpacker->summary);
      pixels += (ptrdiff_t)part.width * (planes->n_colors + 1);
    }
}

static void
clear_outside (const LbPlanes *planes, int plane, LbRect inside)
{
  const LbRect all = planes->rect;
  const int right = inside.x + inside.width;
  const int bottom = inside.y + inside.height;
  const LbRect sides[] = {
    { all.x, all.y, all.width, inside.y - all.y },
    { all.x, inside.y, inside.x - all.x, inside.height },
    { right, inside.y, all.x + all.width - right, inside.height },
    { all.x, bottom, all.width, all.y + all.height - bottom },
  };

  for (int i = 0; i < 4; i++)
    lb_planes_fill (planes, plane, sides[i], 0);
}

/* A pixel that is not finite is treated as missing. */
static void
drop_invalid (float *const *colors, int n_colors, float *alpha, float *weight,
              float cut, int width)
{
  for (int x = 0; x < width; x++)
    {
      bool valid = isfinite (alpha[x]);

      for (int c = 0; c < n_colors; c++)
        valid = valid && isfinite (colors[c][x]);
      for (int c = 0; c < n_colors; c++)
        colors[c][x] = !valid ? 0
                       : fabsf (colors[c][x]) > LB_MAX_VALUE
                           ? copysignf (cut, colors[c][x])
                           : colors[c][x];
      if (!valid)
        weight[x] = 0;
    }
}

static bool
has_invalid_alpha (const LbPlanes *planes, LbRect rect)
{
  int invalid = 0;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      const float *alpha = lb_planes_at (planes, LB_PLANE_ALPHA, rect.x, y);

      for (int x = 0; x < rect.width; x++)
        invalid |= !(fabsf (alpha[x]) <= LB_MAX_VALUE);
    }
  return invalid;
}

static void
scale_colors (float *const *colors, int n_colors, const float *factors,
              int width)
{
  for (int c = 0; c < n_colors; c++)
    for (int x = 0; x < width; x++)
      colors[c][x] *= factors[x];
}

static void
separate_negatives (const LbPlanes *planes, int x0, int y, int width)
{
  for (int c = 0; c < planes->n_colors; c++)
    {
      float *color = lb_planes_at (planes, LB_PLANE_COLOR + c, x0, y);
      float *negative = lb_planes_at (planes, LB_PLANE_NEGATIVE + c, x0, y);

      for (int x = 0; x < width; x++)
        {
          negative[x] = lb_maxf (-color[x], 0);
          color[x] = lb_maxf (color[x], 0);
        }
    }
}

typedef struct
{
  bool invalid;
  bool boost;
  bool transparent;
  bool weighted;
  bool negative;
} Steps;

static void
finish_row (const LbPlanes *planes, const LbUnpackRules *rules, Steps steps,
            int y)
{
  const int x0 = rules->filled.x;
  const int width = rules->filled.width;
  float *alpha = lb_planes_at (planes, LB_PLANE_ALPHA, x0, y);
  float *colors[LB_MAX_COLORS];

  get_color_rows (planes, x0, y, colors);
  if (steps.weighted)
    {
      float *weight = lb_planes_at (planes, LB_PLANE_WEIGHT, x0, y);

      if (rules->weights)
        for (ptrdiff_t x = 0; x < width; x++)
          weight[x] = lb_clampf (
              rules->weights[(y - rules->filled.y) * (ptrdiff_t)width + x], 0,
              1);
      if (steps.invalid)
        drop_invalid (colors, planes->n_colors, alpha, weight, rules->cut_value,
                      width);
      for (int x = 0; x < width; x++)
        alpha[x] = lb_clampf (alpha[x], 0, 1) * weight[x];
    }
  else if (steps.transparent)
    for (int x = 0; x < width; x++)
      alpha[x] = lb_clampf (alpha[x], 0, 1);

  if (steps.boost)
    lb_boost_expand (rules->boost, colors, planes->n_colors, width);
  if (steps.weighted || steps.transparent)
    scale_colors (colors, planes->n_colors, alpha, width);
  if (steps.negative)
    separate_negatives (planes, x0, y, width);
}

bool
lb_unpack_finish (LbUnpacker *unpacker, const LbUnpackRules *rules,
                  LbArena *arena)
{
  LbPlanes *planes = &unpacker->planes;
  const LbRect filled = rules->filled;
  const bool has_outside = !lb_rect_equal (filled, planes->rect);
  float greatest;
  Steps steps;

  memcpy (&greatest, &unpacker->summary.greatest_magnitude, sizeof greatest);
  steps.transparent = unpacker->summary.alpha_difference != 0;
  steps.invalid = !(greatest <= LB_MAX_VALUE) ||
                  (steps.transparent && has_invalid_alpha (planes, filled));
  steps.boost = rules->boost->active && !(greatest <= rules->boost->start);
  steps.weighted = steps.invalid || rules->weights;
  steps.negative = unpacker->summary.any_color_bits & SIGN_BIT;

  if ((steps.weighted || (has_outside && !rules->outside_counts)) &&
      !lb_planes_materialize (planes, LB_PLANE_WEIGHT, arena))
    return false;
  for (int c = 0; steps.negative && c < planes->n_colors; c++)
    if (!lb_planes_allocate (planes, LB_PLANE_NEGATIVE + c, arena))
      return false;

  for (int y = filled.y; y < filled.y + filled.height; y++)
    finish_row (planes, rules, steps, y);

  planes->opaque =
      !steps.transparent && !(has_outside && rules->outside_counts);
  if (planes->opaque)
    planes->data[LB_PLANE_ALPHA] = NULL;
  for (int plane = 0; has_outside && plane < LB_N_PLANES; plane++)
    if (planes->data[plane] &&
        !(plane == LB_PLANE_WEIGHT && rules->outside_counts))
      clear_outside (planes, plane, filled);
  return true;
}
