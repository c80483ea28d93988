/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the steps in what was given, and solves the band round them. */
#include <string.h>

#include "matting.h"

/* Matting needs known samples nearby, and amid foliage there are none.  Hard
 * steps are still unmixed where they lie. */
static bool
leave_out_crowded (const LbMatteGrid *grid, float *const narrow[2],
                   LbArena *arena)
{
  float *clear = lb_floats_new (grid->count, arena);
  float *wider[2];

  for (int i = 0; clear && i < grid->count; i++)
    clear[i] = grid->distance[i] >= LB_REACH / 2.0f;
  clear = lb_over_windows (grid, clear, LB_WINDOW_MEAN, LB_CROWD_RADIUS, arena);
  if (!clear || !lb_window_range (grid, grid->given, 2, wider, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    if (clear[i] < LB_LEAST_CLEAR)
      {
        grid->trust[i] = 1;
        if (!lb_is_hard_step (narrow, wider, i))
          grid->low[i] = grid->high[i] = grid->given[i];
      }
  return true;
}

/* Where a mask is grey over a wide area it is in doubt, and a blurred piece of
 * the subject looks worse than a sharp piece of background. */
static bool
favor_subject (const LbMatteGrid *grid, LbArena *arena)
{
  const float *least =
      lb_over_windows (grid, grid->given, LB_WINDOW_LEAST, LB_REACH / 2, arena);

  for (int i = 0; least && i < grid->count; i++)
    if (grid->trust[i] < 1)
      grid->values[i] =
          lb_maxf (grid->given[i], lb_ramp (least[i], 2 * LB_TAIL, LB_GRAY));
  return least != NULL;
}

static inline bool
is_gray (float *const range[2], int i, float tail)
{
  return range[1][i] > tail && range[0][i] < 1 - tail;
}

/* A step is much steeper than its context is on the whole, and a slope is not.
 * In a subject, all that is grey is an outline. */
bool
lb_find_band (const LbMatteGrid *grid, LbArena *arena)
{
  const LbOutlineJob *job = grid->job;
  const bool is_subject = job->kind == LB_OUTLINE_OF_SUBJECT;
  float *narrow[2], *wide[2], *tolls = lb_floats_new (grid->count, arena);

  if (!tolls || !lb_window_range (grid, grid->given, 1, narrow, arena) ||
      !lb_window_range (grid, grid->given, LB_CONTEXT, wide, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      const float rise = narrow[1][i] - narrow[0][i];
      const float steepness =
          rise * LB_CONTEXT / (wide[1][i] - wide[0][i] + LB_LEAST_STEP / 4);
      const bool is_step =
          is_subject ? is_gray (narrow, i, job->is_trusted ? 1e-4f : LB_GRAY)
                     : !job->is_trusted && rise > 0.6f * LB_LEAST_STEP &&
                           steepness > LB_STEEPNESS;

      grid->distance[i] = is_step ? 0 : LB_FAR_AWAY;
      /* The band reaches farther along the tails of a soft step. */
      tolls[i] =
          is_subject ? 1 : 1 - 0.9f * lb_ramp (steepness, 1.1f, LB_STEEPNESS);
    }
  lb_spread (grid, grid->distance, tolls, NULL);
  for (int i = 0; i < grid->count; i++)
    {
      const bool is_inside = grid->distance[i] < LB_REACH;

      grid->trust[i] = is_inside && !job->is_trusted ? 0 : 1;
      grid->values[i] = grid->low[i] = grid->high[i] = grid->given[i];
      if (is_inside || (is_subject && is_gray (narrow, i, LB_TAIL)))
        {
          grid->low[i] = is_subject ? 0 : wide[0][i];
          grid->high[i] = is_subject ? 1 : wide[1][i];
        }
    }
  return job->kind == LB_OUTLINE_OF_MAP
             ? leave_out_crowded (grid, narrow, arena)
             : !is_subject || favor_subject (grid, arena);
}

/* A stretch of outline that has hardly moved was right, and is finer than the
 * grid. */
static bool
find_trust (const LbMatteGrid *grid, LbArena *arena)
{
  float *moved = lb_floats_new (grid->count, arena);
  float *rise[2];

  if (!moved || !lb_window_range (grid, grid->given, 1, rise, arena))
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      moved[i] = fabsf (grid->values[i] - grid->given[i]);
      rise[1][i] = (rise[1][i] - rise[0][i]) / 2;
    }
  moved = lb_window_quotient (grid, moved, rise[1], 3 * LB_REACH / 2, arena);
  for (int i = 0; moved && i < grid->count; i++)
    if (grid->trust[i] < 1)
      grid->trust[i] = lb_ramp (moved[i], LB_LEAST_MOVE, LB_LEAST_MOVE * 0.6f);
  return moved != NULL;
}

/* The band's solution, strip by strip. */
typedef struct
{
  const LbMatteGrid *grid;
  /* See LbMatting. */
  float *targets;
  float *weights;
} Solver;

static bool
solve_strip (int strip, LbArena *arena, void *data)
{
  const Solver *solver = data;
  const LbMatteGrid *grid = solver->grid;
  const ptrdiff_t width = grid->width;
  const int top = lb_strip_top (grid, strip),
            end = lb_strip_top (grid, strip + 1);
  const int first = lb_max (top - LB_REACH, 0);
  const int height = lb_min (end + LB_REACH, grid->height) - first;
  float *values = lb_floats_new (height * width, arena);

  if (!values)
    return false;
  memcpy (values, solver->targets + first * width,
          height * width * sizeof *values);
  if (!lb_matting_solve (&(LbMatting){ grid->width, height,
                                       grid->colors + first * width, values,
                                       solver->weights + first * width },
                         arena))
    return false;
  memcpy (grid->values + top * width, values + (top - first) * width,
          (end - top) * width * sizeof *values);
  return true;
}

static bool
fit_models (int strip, LbArena *arena, void *data)
{
  const Solver *solver = data;
  const LbMatteGrid *grid = solver->grid;
  const int width = grid->width;
  const LbMatting matting = { width, grid->height, grid->colors, grid->values,
                              solver->weights };
  const bool has_windows = grid->unit > 1 && width > 2 && grid->height > 2;

  for (int y = lb_strip_top (grid, strip); y < lb_strip_top (grid, strip + 1);
       y++)
    for (int x = 0, i = y * width; x < width; x++, i++)
      grid->models[i] =
          has_windows && solver->weights[i] > 0
              ? lb_matting_model (&matting,
                                  lb_clamp (y, 1, grid->height - 2) * width +
                                      lb_clamp (x, 1, width - 2))
              : (LbVector4){ { 0, 0, 0, grid->values[i] } };
  return true;
}

/* A mask's sample is drawn to the side that was voted for, and faintly to what
 * was given.  A gap shows little of the other side, which so gets few votes: it
 * wins if the colour is far commoner in it. */
static float
draw_to_side (const LbMatteGrid *grid, int i, LbVote vote)
{
  const float low = grid->low[i], high = grid->high[i];
  const bool is_gap = vote.contrast < -LB_LEAST_CONTRAST;
  const float side = (2 * vote.median > low + high) != is_gap ? high : low;
  const float voted =
      0.1f * vote.support / (1.02f - (is_gap ? -vote.contrast : vote.contrast));

  grid->values[i] +=
      (side - grid->values[i]) * voted / (LB_GIVEN_WEIGHT + voted);
  return LB_GIVEN_WEIGHT + voted;
}

static bool
draw_to_votes (const LbMatteGrid *grid, float *weights, LbArena *arena)
{
  const bool is_map = grid->job->kind == LB_OUTLINE_OF_MAP;
  const LbArena mark = *arena;
  LbVote *votes = lb_arena_take (arena, grid->count, sizeof *votes);

  if (!votes || !lb_weighted_median (grid, votes, arena) ||
      (is_map && !lb_settle_map (grid, votes, arena)))
    return false;
  for (int i = 0; i < grid->count; i++)
    if (grid->trust[i] == 1 || grid->low[i] == grid->high[i])
      weights[i] = 0;
    else
      weights[i] =
          is_map ? LB_SETTLED_WEIGHT : draw_to_side (grid, i, votes[i]);
  lb_arena_rewind (arena, &mark);
  return true;
}

/* Shading on both sides is not linear in coverage, and leaks into the solution.
 * Where the vote was beyond doubt, that is taken out. */
static void
clip_values (const LbMatteGrid *grid, const float *weights)
{
  const bool is_map = grid->job->kind == LB_OUTLINE_OF_MAP;

  for (int i = 0; i < grid->count; i++)
    if (weights[i] > 0)
      {
        const float low = grid->low[i], height = grid->high[i] - low;
        const float tail =
            !is_map && weights[i] > LB_CERTAIN_WEIGHT ? LB_GRAY : 0;

        grid->values[i] =
            low +
            height * lb_ramp ((grid->values[i] - low) / height, tail, 1 - tail);
      }
}

/* Only a matte that is finer than the grid has strands of its own. */
static bool
keep_given_strands (const LbMatteGrid *grid, LbArena *arena)
{
  float *heights = lb_opening (grid, grid->given, 1, LB_STRAND_RADIUS, arena);

  for (int i = 0; heights && i < grid->count; i++)
    heights[i] = grid->given[i] - heights[i];
  heights = lb_over_windows (grid, heights, LB_WINDOW_GREATEST, 1, arena);
  for (int i = 0; heights && i < grid->count; i++)
    if (heights[i] > 4 * LB_TAIL)
      {
        grid->values[i] = grid->given[i];
        grid->trust[i] = 1;
      }
  return heights != NULL;
}

bool
lb_solve_band (const LbMatteGrid *grid, LbArena *arena)
{
  const bool is_map = grid->job->kind == LB_OUTLINE_OF_MAP;
  const size_t size = grid->count * sizeof (float);
  Solver solver = { grid, lb_floats_new (grid->count, arena),
                    lb_floats_new (grid->count, arena) };

  if (!solver.targets || !solver.weights)
    return false;
  /* A mask's second vote is no longer swayed by what it had wrong. */
  for (int n = is_map ? 1 : 2; n > 0; n--)
    {
      if (!draw_to_votes (grid, solver.weights, arena))
        return false;
      memcpy (solver.targets, grid->values, size);
      if (!lb_run_strips (grid, solve_strip, &solver))
        return false;
      clip_values (grid, solver.weights);
    }
  if (!is_map)
    lb_keep_connected (grid, lb_near_sign (grid->job),
                       memcpy (solver.targets, grid->given, size));
  return lb_run_strips (grid, fit_models, &solver) &&
         (grid->job->kind != LB_OUTLINE_OF_SUBJECT ||
          keep_given_strands (grid, arena)) &&
         find_trust (grid, arena);
}
