/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Follows hairs out of the band.  A strand is a thin line towards the near
 * side's colour, on a plain ground, that starts at that side.  Its coverage is
 * its height above a morphological opening. */
#include "matting.h"

/* In samples: half of a strand's shortest straight piece. */
#define HALF_LENGTH 3

/* The toll for a sample that is no part of a strand. */
#define GAP_TOLL ((float)LB_STRAND_LENGTH / LB_STRAND_GAP)

/* The squared distance below which two sides have one colour. */
#define SAME_COLOR 0.003f

typedef struct
{
  const LbMatteGrid *grid;
  /* Of the grid's two sides. */
  int near;
  /* Each colour's place between the far side's and the near side's, as that of
   * the ground and the height above it. */
  float *ground;
  float *heights;
  float *tolls;
  /* The way from the near side, and that side's value where it starts. */
  float *costs;
  float *roots;
} Strands;

static LbVector4
model_at (const Strands *strands, int x, int y)
{
  const LbMatteGrid *grid = strands->grid;
  const int half = (grid->width + 1) / 2;
  const LbPlace u = lb_place (x, 2, half, 1);
  const LbPlace v = lb_place (y, 2, (grid->height + 1) / 2, half);
  const LbVector4 far = lb_bilinear (grid->side_colors[!strands->near], u, v);
  const LbVector4 way = lb_add_scaled (
      lb_bilinear (grid->side_colors[strands->near], u, v), -1, far);
  LbVector4 model = lb_scaled (1 / (lb_dot (way, way) + SAME_COLOR), way);

  model.c[3] = -lb_dot (model, far);
  return model;
}

static bool
find_heights (Strands *strands, LbArena *arena)
{
  const LbMatteGrid *grid = strands->grid;

  for (int y = 0, i = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, i++)
      strands->heights[i] =
          grid->distance[i] < LB_REACH + LB_STRAND_LENGTH
              ? lb_model_value (model_at (strands, x, y), grid->colors[i])
              : 0;
  strands->ground = lb_opening (grid, strands->heights, 1,
                                grid->unit > 1 ? 1 : LB_STRAND_RADIUS, arena);
  for (int i = 0; strands->ground && i < grid->count; i++)
    strands->heights[i] -= strands->ground[i];
  return strands->ground != NULL;
}

/* Whether a ridge is of the near side's colour, and no mere shading. */
static bool
is_mixture (const Strands *strands, int i)
{
  const LbMatteGrid *grid = strands->grid;
  const int cell =
      i / grid->width / 2 * ((grid->width + 1) / 2) + i % grid->width / 2;
  const LbVector4 far = grid->side_colors[!strands->near][cell];
  const LbVector4 way =
      lb_add_scaled (grid->side_colors[strands->near][cell], -1, far);
  const LbVector4 change = lb_add_scaled (grid->colors[i], -1, far);

  return lb_dot (way, way) > SAME_COLOR &&
         lb_dot (way, change) >
             LB_STRAND_COSINE *
                 sqrtf (lb_dot (way, way) * lb_dot (change, change));
}

/* Whether some of its height goes on both ways, in any direction. */
static bool
is_on_line (const Strands *strands, int i)
{
  /* The three steps of each direction, as x and y. */
  static const signed char steps[][HALF_LENGTH][2] = {
    { { 1, 0 }, { 2, 0 }, { 3, 0 } }, { { 1, 0 }, { 2, 1 }, { 3, 1 } },
    { { 1, 1 }, { 2, 1 }, { 3, 2 } }, { { 1, 1 }, { 2, 2 }, { 3, 3 } },
    { { 1, 1 }, { 1, 2 }, { 2, 3 } }, { { 0, 1 }, { 1, 2 }, { 1, 3 } },
  };
  const int width = strands->grid->width, x = i % width, y = i / width;
  const float *middle = strands->heights + i;

  if (lb_min (lb_min (x, width - 1 - x),
              lb_min (y, strands->grid->height - 1 - y)) < HALF_LENGTH)
    return false;
  for (size_t way = 0; way < 2 * sizeof steps / sizeof *steps; way++)
    {
      float least = *middle;

      for (int k = 0; k < HALF_LENGTH; k++)
        {
          const signed char *step = steps[way / 2][k];
          const int offset =
              way % 2 ? step[0] * width - step[1] : step[1] * width + step[0];

          least = lb_minf (least, lb_minf (middle[offset], middle[-offset]));
        }
      if (least > 0.15f * *middle)
        return true;
    }
  return false;
}

/* Ridges that are no lines are texture, in which lines are mere chance. */
static bool
find_ways (const Strands *strands, LbArena *arena)
{
  const LbMatteGrid *grid = strands->grid;
  const float *heights = strands->heights;
  float *range[2], *texture = lb_floats_new (grid->count, arena);

  if (!texture ||
      !lb_window_range (grid, strands->ground, LB_STRAND_RADIUS, range, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      const bool is_line =
          heights[i] > LB_LEAST_STEP + 0.7f * (range[1][i] - range[0][i]) &&
          is_mixture (strands, i) && is_on_line (strands, i);
      const float root = strands->near ? grid->low[i] : grid->high[i];
      const bool is_root =
          grid->trust[i] < 1 && fabsf (grid->values[i] - root) <
                                    LB_GRAY * (grid->high[i] - grid->low[i]);

      strands->roots[i] = root;
      strands->costs[i] = is_root ? 0 : LB_FAR_AWAY;
      strands->tolls[i] = is_line ? 1 : GAP_TOLL;
      texture[i] = is_line || is_root ? 0 : heights[i];
    }
  texture =
      lb_over_windows (grid, texture, LB_WINDOW_MEAN, LB_CONTEXT / 2, arena);
  for (int i = 0; texture && i < grid->count; i++)
    if (heights[i] < LB_STRAND_CONTRAST * texture[i])
      strands->tolls[i] = GAP_TOLL;
  /* Twice, for a hair may curl back. */
  for (int round = 0; round < 2; round++)
    lb_spread (grid, strands->costs, strands->tolls, strands->roots);
  return texture != NULL;
}

/* `share` fades the strand towards its end. */
static void
add_sample (const Strands *strands, int i, float share)
{
  const LbMatteGrid *grid = strands->grid;
  const float far = strands->near ? grid->high[i] : grid->low[i];
  const float rise = (strands->roots[i] - far) * share;
  const float value = far + rise * lb_minf (strands->heights[i], 1);

  if (fabsf (rise) < LB_LEAST_STEP || (value - grid->values[i]) * rise < 0)
    return;
  grid->values[i] = value;
  grid->models[i] =
      lb_scaled (rise, model_at (strands, i % grid->width, i / grid->width));
  grid->models[i].c[3] += far - rise * strands->ground[i];
  grid->trust[i] = 0;
  (strands->near ? grid->low : grid->high)[i] = strands->roots[i];
}

bool
lb_follow_strands (const LbMatteGrid *grid, LbArena *arena)
{
  Strands strands = {
    .grid = grid,
    .near = lb_near_sign (grid->job) < 0,
    .heights = lb_floats_new (grid->count, arena),
    .tolls = lb_floats_new (grid->count, arena),
    .costs = lb_floats_new (grid->count, arena),
    .roots = lb_floats_new (grid->count, arena),
  };
  float *shares = strands.tolls;

  if (!strands.heights || !strands.tolls || !strands.costs || !strands.roots ||
      !find_heights (&strands, arena) || !find_ways (&strands, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    shares[i] = strands.tolls[i] == 1 && strands.costs[i] > 0
                    ? lb_ramp (strands.costs[i], LB_STRAND_LENGTH,
                               0.7f * LB_STRAND_LENGTH)
                    : 0;
  shares = lb_over_windows (grid, shares, LB_WINDOW_GREATEST, 1, arena);
  for (int i = 0; shares && i < grid->count; i++)
    if (shares[i] > 0 && strands.costs[i] > 0 && strands.costs[i] < LB_FAR_AWAY)
      add_sample (&strands, i, shares[i]);
  return shares && lb_estimate_colors (grid, arena);
}
