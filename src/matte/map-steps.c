/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a map needs beyond a mask.  It has many surfaces, which may look alike,
 * and softening it has lowered its thin things. */
#include <string.h>

#include "matting.h"

/* A sample moves to its median as far as colour tells the sides of the nearby
 * steps apart.  The smaller side judges that: a wire's colour is unlike the
 * sky, though a soft map puts sky on the wire. */
static bool
follow_clear_votes (const LbMatteGrid *grid, const LbVote *votes,
                    LbArena *arena)
{
  float *weights = lb_floats_new (grid->count, arena);
  float *contrast = lb_floats_new (grid->count, arena);
  float *near[2];

  if (!weights || !contrast ||
      !lb_window_range (grid, grid->given, LB_REACH, near, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      weights[i] = (fabsf (votes[i].median - grid->given[i]) +
                    (grid->distance[i] == 0)) *
                   votes[i].rarity * votes[i].rarity;
      contrast[i] = votes[i].contrast * weights[i];
    }
  contrast =
      lb_window_quotient (grid, contrast, weights, 3 * LB_REACH / 2, arena);
  for (int i = 0; contrast && i < grid->count; i++)
    {
      const float share =
          lb_ramp (contrast[i], LB_LEAST_CONTRAST, LB_LEAST_CONTRAST + 0.1f);
      /* Off the step itself, a surface out of reach only looks alike. */
      const float median =
          grid->distance[i] > 0
              ? lb_clampf (votes[i].median, near[0][i], near[1][i])
              : votes[i].median;

      grid->values[i] += share * (median - grid->given[i]);
      if (share == 0)
        grid->trust[i] = 1;
    }
  return contrast != NULL;
}

/* The median has narrowed thin things again, but not raised them.  Each takes
 * the depth of what it grows from.  Softening spreads a height and keeps its
 * sum, so a lone wire on an even ground is raised until it has that sum. */
static bool
connect_thin_things (const LbMatteGrid *grid, LbArena *arena)
{
  const float sign = lb_near_sign (grid->job);
  float *base = lb_opening (grid, grid->values, sign, LB_THIN_RADIUS, arena);
  float *heights = lb_floats_new (grid->count, arena);
  float *ground[2], *seeds;
  const float *narrowed;

  if (!heights || !lb_window_range (grid, base, LB_REACH, ground, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      heights[i] = sign * (grid->values[i] - base[i]);
      base[i] = sign * (grid->given[i] - base[i]);
    }
  seeds = lb_over_windows (grid, base, LB_WINDOW_MEAN, LB_REACH, arena);
  narrowed = lb_over_windows (grid, heights, LB_WINDOW_MEAN, LB_REACH, arena);
  if (!seeds || !narrowed)
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      const bool is_thin = grid->trust[i] < 1 && heights[i] > LB_THIN_HEIGHT;
      const bool is_wire =
          is_thin && seeds[i] > lb_maxf (narrowed[i], LB_WIRE_MASS) &&
          heights[i] > LB_THIN_HEIGHT + ground[1][i] - ground[0][i];

      seeds[i] = is_wire ? grid->values[i] +
                               sign * heights[i] * (seeds[i] / narrowed[i] - 1)
                         : grid->given[i];
      if (is_thin)
        grid->values[i] = grid->job->nearest;
    }
  lb_keep_connected (grid, sign, seeds);
  /* Nor is a spot of the background's colour a hole. */
  memcpy (seeds, grid->given, grid->count * sizeof *seeds);
  lb_keep_connected (grid, -sign, seeds);
  return true;
}

/* An outline is between the surfaces that touch, unless it is a mere ripple
 * beside a greater one.  Where nothing has moved, only a hard step is one. */
static bool
find_sides (const LbMatteGrid *grid, LbArena *arena)
{
  float *sides[2], *narrow[2];

  if (!lb_window_range (grid, grid->values, 2, sides, arena) ||
      !lb_window_range (grid, grid->values, 1, narrow, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      const float height = sides[1][i] - sides[0][i];
      const bool is_outline =
          grid->low[i] < grid->high[i] &&
          height > LB_LEAST_STEP + (grid->high[i] - grid->low[i]) / 8 &&
          (grid->trust[i] < 1 || lb_is_hard_step (narrow, sides, i));

      grid->low[i] = is_outline ? sides[0][i] : grid->values[i];
      grid->high[i] = is_outline ? sides[1][i] : grid->values[i];
    }
  return true;
}

bool
lb_settle_map (const LbMatteGrid *grid, const LbVote *votes, LbArena *arena)
{
  const LbArena mark = *arena;
  bool done = follow_clear_votes (grid, votes, arena);

  lb_arena_rewind (arena, &mark);
  done = done && connect_thin_things (grid, arena);
  lb_arena_rewind (arena, &mark);
  return done && find_sides (grid, arena);
}
