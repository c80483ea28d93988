/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A map is least reliable at the subject's outline.  There each side takes its
 * depth from the nearest place that lies well within it, and continues the
 * slope there. */
#include "matting.h"

/* How far a side goes for a depth that lies one sample deeper within it. */
#define DETOUR 10

/* The gentler of the slopes before and after a sample, so that a step on either
 * side is none.  It is at `place` of `length` along its axis. */
static float
slope_at (const float *depth, int place, int length, ptrdiff_t stride)
{
  const int run = LB_REACH / 2;
  const float before = *depth - depth[-lb_min (run, place) * stride];
  const float after = depth[lb_min (run, length - 1 - place) * stride] - *depth;

  return lb_clampf (before, lb_minf (after, 0), lb_maxf (after, 0)) / run;
}

static float
continue_depth (const LbMatteGrid *grid, int from, int to)
{
  const int width = grid->width, x = from % width, y = from / width;
  const float *depth = grid->depths + from;
  const int dx = lb_clamp (to % width - x, -LB_DEPTH_DOUBT, LB_DEPTH_DOUBT);
  const int dy = lb_clamp (to / width - y, -LB_DEPTH_DOUBT, LB_DEPTH_DOUBT);

  return lb_clampf (*depth + dx * slope_at (depth, x, width, 1) +
                        dy * slope_at (depth, y, grid->height, width),
                    grid->job->depth.least, grid->job->depth.greatest);
}

static void
extend_side (const LbMatteGrid *grid, int side, float *costs, float *origins)
{
  for (int i = 0; i < grid->count; i++)
    costs[i] = (grid->values[i] < 0.5f) == side ? LB_FAR_AWAY : 0;
  lb_spread (grid, costs, NULL, NULL);
  for (int i = 0; i < grid->count; i++)
    {
      const float inside = costs[i];

      grid->side_depths[i].c[2 + side] =
          lb_ramp (inside, LB_DEPTH_DOUBT + 1, LB_DEPTH_DOUBT - 1);
      /* What is thin, and far from all else, keeps the depth of its middle. */
      costs[i] = inside > 0 ? DETOUR * lb_maxf (LB_DEPTH_DOUBT - inside, 0)
                            : LB_FAR_AWAY;
      origins[i] = (float)i;
    }
  lb_spread (grid, costs, NULL, origins);
  for (int i = 0; i < grid->count; i++)
    grid->side_depths[i].c[side] =
        continue_depth (grid, lb_min ((int)origins[i], grid->count - 1), i);
}

bool
lb_find_side_depths (const LbMatteGrid *grid, LbArena *arena)
{
  float *costs = lb_floats_new (grid->count, arena);
  float *origins = lb_floats_new (grid->count, arena);

  if (!costs || !origins)
    return false;
  extend_side (grid, 0, costs, origins);
  extend_side (grid, 1, costs, origins);
  for (int i = 0; i < grid->count; i++)
    {
      float *sides = grid->side_depths[i].c;
      /* Where feet meet the ground there is no step, and the map is right. */
      const float step = lb_ramp (fabsf (sides[0] - sides[1]), LB_LEAST_STEP,
                                  3 * LB_LEAST_STEP);

      sides[2] *= step;
      sides[3] *= step;
    }
  return true;
}
