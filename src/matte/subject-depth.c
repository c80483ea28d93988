/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A map is least reliable at the subject's outline.  There each side takes its
 * depth from the nearest place that lies well within it. */
#include "matting.h"

/* How far a side goes for a depth that lies one sample deeper within it. */
#define DETOUR 10

static void
extend_side (const LbMatteGrid *grid, int side, float *costs, float *depths)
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
      depths[i] = grid->depths[i];
    }
  lb_spread (grid, costs, NULL, depths);
  for (int i = 0; i < grid->count; i++)
    grid->side_depths[i].c[side] = depths[i];
}

bool
lb_find_side_depths (const LbMatteGrid *grid, LbArena *arena)
{
  float *costs = lb_floats_new (grid->count, arena);
  float *depths = lb_floats_new (grid->count, arena);

  if (!costs || !depths)
    return false;
  extend_side (grid, 0, costs, depths);
  extend_side (grid, 1, costs, depths);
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
