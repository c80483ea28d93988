/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Nearly every row of a square is dismissed at once, against the square's least
 * threshold. */
#include "split.h"

#include <math.h>

#include "plan/splits.h"

#define SQUARE LB_THRESHOLD_GRID

_Static_assert(SQUARE == LB_DEPTH_CELL, "a square has one run of mixed pixels");

static bool
split_mixed (LbLightCollector *collector, LbSplit *mixed, float least)
{
  const LbLightSplit *split = collector->split;
  const LbPlanes *planes = split->planes;
  const ptrdiff_t at = lb_planes_offset (planes, mixed->x, mixed->y);
  const float *weights = planes->data[LB_PLANE_WEIGHT];
  const float weight = weights ? weights[at] : 1;
  const float depths[] = {
    *lb_depth_tile_depths (split->depth, mixed->x, mixed->y), mixed->depth
  };
  LbLightSample parts[2];

  for (int i = 0; i < 2; i++)
    {
      LbLightSample *part = &parts[i];

      *part = (LbLightSample){ .x = mixed->x,
                               .y = mixed->y,
                               .area = i ? mixed->cover : 1 - mixed->cover };
      for (int c = 0; c < planes->n_colors; c++)
        {
          part->colors[c] = planes->data[c][at] *
                            (i ? mixed->shares[c] : 1 - mixed->shares[c]);
          part->brightness = lb_maxf (part->brightness, part->colors[c]);
        }
      part->brightness /= lb_maxf (weight * part->area, 1e-12f);
    }
  if (lb_maxf (parts[0].brightness, parts[1].brightness) <= least)
    return true;
  for (int i = 0; i < 2; i++)
    {
      lb_plan_radii (split->plan, &depths[i], &parts[i].radius, 1);
      if (parts[i].brightness > least &&
          !lb_split_sample (collector, &parts[i]))
        return false;
    }
  for (int c = 0; c < planes->n_colors; c++)
    {
      planes->data[c][at] = parts[0].colors[c] + parts[1].colors[c];
      if (planes->data[c][at] > 0)
        mixed->shares[c] = parts[1].colors[c] / planes->data[c][at];
    }
  return true;
}

/* Sets a bit for each in its row of `done`. */
static bool
split_all_mixed (LbLightCollector *collector, LbRect square, float least,
                 unsigned *done)
{
  const LbDepthTile *depth = collector->split->depth;
  const LbRect cell = lb_rect_cells (square, SQUARE, SQUARE);
  const LbSplitRun run =
      depth->runs[lb_depth_tile_cell (depth, cell.x, cell.y)];

  for (int i = 0; i < run.count; i++)
    {
      LbSplit *mixed = &depth->splits[run.first + i];

      if (!lb_rect_contains (square, mixed->x, mixed->y))
        continue;
      done[mixed->y - square.y] |= 1u << (mixed->x - square.x);
      if (!split_mixed (collector, mixed, least))
        return false;
    }
  return true;
}

/* The brightest channel of each pixel, whatever its weight.  Returns whether
 * any is above `least`.  Reads the rows' slack. */
static inline bool
measure_row (const LbPlanes *planes, int x, int y, float least,
             float *restrict brightness)
{
  const float *first = lb_planes_at (planes, 0, x, y);
  const float *second = lb_planes_at (planes, planes->n_colors / 2, x, y);
  const float *third = lb_planes_at (planes, planes->n_colors - 1, x, y);
  int any = 0;

  /* Going down a square, the processor does not see what comes next. */
  __builtin_prefetch (first + LB_ROW_SLACK);
  __builtin_prefetch (second + LB_ROW_SLACK);
  __builtin_prefetch (third + LB_ROW_SLACK);
#pragma GCC unroll 1
  for (int i = 0; i < SQUARE; i++)
    brightness[i] = lb_maxf (lb_maxf (first[i], second[i]), third[i]);
  if (planes->data[LB_PLANE_WEIGHT])
    {
      const float *weight = lb_planes_at (planes, LB_PLANE_WEIGHT, x, y);

#pragma GCC unroll 1
      for (int i = 0; i < SQUARE; i++)
        brightness[i] /= lb_maxf (weight[i], 1e-12f);
    }
#pragma GCC unroll 1
  for (int i = 0; i < SQUARE; i++)
    any |= -(brightness[i] > least);
  return any;
}

static bool
split_row (LbLightCollector *collector, LbRect row, const float *brightness,
           float least, unsigned done)
{
  const LbLightSplit *split = collector->split;
  const LbPlanes *planes = split->planes;
  const ptrdiff_t start = lb_planes_offset (planes, row.x, row.y);
  float radii[SQUARE] = { 0 };

  if (split->depth)
    lb_plan_radii (split->plan,
                   lb_depth_tile_depths (split->depth, row.x, row.y), radii,
                   row.width);
  for (int i = 0; i < row.width; i++)
    if (brightness[i] > least && !(done >> i & 1))
      {
        LbLightSample sample = {
          .x = row.x + i, .y = row.y, .area = 1, .brightness = brightness[i]
        };

        sample.radius = split->depth
                            ? radii[i]
                            : lb_slice_signed_radius (split->plan->slices);
        for (int c = 0; c < planes->n_colors; c++)
          sample.colors[c] = planes->data[c][start + i];
        if (!lb_split_sample (collector, &sample))
          return false;
        for (int c = 0; c < planes->n_colors; c++)
          planes->data[c][start + i] = sample.colors[c];
      }
  return true;
}

/* Nothing in the square is a light unless it is brighter than this. */
static float
least_brightness (const LbLightCollector *collector, LbRect square)
{
  const LbLightSplit *split = collector->split;
  const LbPositionRange range = split->depth
                                    ? lb_depth_tile_range (split->depth, square)
                                    : (LbPositionRange){ 0, 0 };
  const LbSlice *farthest = &split->plan->slices[(int)range.least];
  const LbSlice *nearest = &split->plan->slices[(int)ceilf (range.greatest)];

  if (fmax (farthest->radius, nearest->radius) <= LB_LEAST_LIGHT_RADIUS)
    return collector->glare;
  return LB_DARKNESS +
         lb_thresholds_least (split->thresholds, square,
                              lb_slice_signed_radius (farthest),
                              (float)(nearest->defocus > 0 ? nearest->radius
                                                           : -nearest->radius));
}

static bool
split_square (LbLightCollector *collector, LbRect square)
{
  const LbLightSplit *split = collector->split;
  const float least = least_brightness (collector, square);
  unsigned done[SQUARE] = { 0 };

  if (split->depth && split->depth->runs &&
      !split_all_mixed (collector, square, least, done))
    return false;
  for (int y = square.y; y < square.y + square.height; y++)
    {
      float brightness[SQUARE];

      if (measure_row (split->planes, square.x, y, least, brightness) &&
          !split_row (collector, (LbRect){ square.x, y, square.width, 1 },
                      brightness, least, done[y - square.y]))
        return false;
    }
  return true;
}

int
lb_split_lights (const LbLightSplit *split, LbRect part, LbPointLight *points,
                 LbArena *arena)
{
  const LbRect squares = lb_rect_cells (part, SQUARE, SQUARE);
  LbLightCollector collector = {
    split, split->depth ? LB_GLARE * split->plan->boost.full_gain : INFINITY,
    arena, points
  };

  for (int y = squares.y; y < squares.y + squares.height; y++)
    for (int x = squares.x; x < squares.x + squares.width; x++)
      {
        const LbRect square =
            lb_rect_scale ((LbRect){ x, y, 1, 1 }, SQUARE, SQUARE);

        if (!split_square (&collector, lb_rect_intersect (square, part)))
          return -1;
      }
  return (int)(collector.end - points);
}
