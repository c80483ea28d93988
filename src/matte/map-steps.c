/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a map needs beyond a mask.  It has many surfaces, which may look alike,
 * and softening it has lowered its thin things. */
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

static float *
extreme (const LbMatteGrid *grid, const float *map, bool is_nearest, int radius,
         LbArena *arena)
{
  return lb_over_windows (grid, map,
                          is_nearest == grid->job->is_inverted
                              ? LB_WINDOW_GREATEST
                              : LB_WINDOW_LEAST,
                          radius, arena);
}

/* Softening spreads a wire's height but keeps its sum.  The median has narrowed
 * the wire again, so it is raised until it has that sum; or to the nearest
 * surface about, which it is likely to grow from. */
static bool
raise_thin_things (const LbMatteGrid *grid, LbArena *arena)
{
  const float sign = grid->job->is_inverted ? 1 : -1;
  /* Without its thin things: a morphological opening. */
  float *base =
      extreme (grid, extreme (grid, grid->values, false, LB_THIN_RADIUS, arena),
               true, LB_THIN_RADIUS, arena);
  const float *solid = extreme (grid, base, true, LB_CONTEXT / 2, arena);
  const float *roots =
      extreme (grid, grid->given, true, LB_STRAND_LENGTH, arena);
  float *heights = lb_floats_new (grid->count, arena);
  float *behind[2];
  const float *gains, *masses;

  if (!solid || !roots || !heights ||
      !lb_window_range (grid, base, LB_THIN_RADIUS + 2, behind, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      heights[i] = sign * (grid->values[i] - base[i]);
      base[i] = sign * (grid->given[i] - base[i]);
    }
  gains = lb_window_quotient (grid, base, heights, LB_REACH, arena);
  masses = lb_over_windows (grid, base, LB_WINDOW_MEAN, LB_REACH, arena);
  if (!gains || !masses)
    return false;
  /* Neither a bump on an outline, nor the tip of a leaf at that leaf's depth.
   */
  for (int i = 0; i < grid->count; i++)
    if (grid->trust[i] < 1 && gains[i] > LB_THIN_GAIN &&
        masses[i] > LB_THIN_MASS &&

        heights[i] > LB_THIN_HEIGHT + behind[1][i] - behind[0][i] &&
        heights[i] < 2 * fabsf (solid[i] - grid->values[i]))
      grid->values[i] +=
          sign * lb_minf (lb_maxf ((gains[i] - 1) * heights[i],
                                   sign * (roots[i] - grid->values[i])),
                          sign * (grid->job->nearest - grid->values[i]));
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
  done = done && raise_thin_things (grid, arena);
  lb_arena_rewind (arena, &mark);
  return done && find_sides (grid, arena);
}
