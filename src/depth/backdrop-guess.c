/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Averages the backdrop's cells from fine to coarse, then fills in from coarse
 * to fine what each has not seen itself.  Only finished guesses are
 * interpolated: preferences differ so much that they would show the grid. */
#include "backdrop.h"

#include <math.h>
#include <string.h>

/* The share of a cell that must be in its farthest surface for coarser levels
 * to have no say in the colour; and for there to be no doubt that it is there.
 */
#define FULL_COVERAGE 0.5f
#define CERTAIN_COVERAGE 0.01f

typedef struct
{
  const LbBackdrop *backdrop;
  const LbBackdropLevel *level;
} Pass;

static void
pull_cell (float *restrict out, const LbBackdropLevel *fine, int x, int y)
{
  static const float weights[] = { 0.125f, 0.375f, 0.375f, 0.125f };
  const LbRect taps = { 2 * x - 1, 2 * y - 1, 4, 4 };
  const LbRect read = lb_rect_intersect (taps, fine->cells);
  float sums[LB_SUM_NEARNESS] = { 0 };
  float nearness = 0;

  for (int j = read.y; j < read.y + read.height; j++)
    for (int i = read.x; i < read.x + read.width; i++)
      {
        const float *cell = lb_backdrop_cell (fine, i, j);
        const float weight = weights[j - taps.y] * weights[i - taps.x];

        for (int sum = 0; sum < LB_SUM_NEARNESS; sum++)
          sums[sum] += weight * cell[sum];
        nearness = lb_maxf (nearness, cell[LB_SUM_NEARNESS]);
      }
  memcpy (out, sums, sizeof sums);
  out[LB_SUM_NEARNESS] = nearness;
}

static bool
pull_row (int row, LbArena *arena, void *data)
{
  const LbBackdropLevel *level = ((const Pass *)data)->level;
  const LbRect cells = level->cells;

  for (int x = cells.x; x < cells.x + cells.width; x++)
    pull_cell (lb_backdrop_cell (level, x, cells.y + row), level - 1, x,
               cells.y + row);
  return true;
}

/* Bilinear, at the centre of a cell of the next finer level. */
static void
interpolate (float *restrict guess, const LbBackdropLevel *coarse, int x, int y)
{
  const float *own = lb_backdrop_cell (coarse, x >> 1, y >> 1);
  const ptrdiff_t across = x & 1 ? LB_N_SUMS : -LB_N_SUMS;
  const ptrdiff_t down =
      (ptrdiff_t)coarse->cells.width * (y & 1 ? LB_N_SUMS : -LB_N_SUMS);

  for (int i = 0; i < LB_SUM_NEARNESS; i++)
    guess[i] = (9 * own[i] + 3 * (own[i + across] + own[i + down]) +
                own[i + across + down]) /
               16;
}

/* How far a cell's farthest surface is taken for what its nearest hides. */
static float
trust_in (const LbBackdrop *backdrop, const float *sums, int size)
{
  const float nearness = sums[LB_SUM_NEARNESS];
  float farthest, detail;

  if (lb_backdrop_hiding (backdrop, nearness, size) == 0 ||
      sums[LB_SUM_COLOR_WEIGHT] < 1e-36f)
    return 0;
  farthest = cbrtf (sums[LB_SUM_ROOT_PREFERENCE] / sums[LB_SUM_PREFERENCE]) - 1;
  /* A surface that is itself blurred must not be guessed in finer detail. */
  detail = lb_minf (size / (2 * (1 + farthest)), 1);
  return lb_backdrop_hiding (backdrop, nearness - farthest, size) * detail *
         detail * detail;
}

/* Lays what a cell shows over the coarser levels' guess. */
static void
improve_guess (float *restrict guess, const float *sums, float trust,
               int cell_size)
{
  const float per_preference = 1 / sums[LB_SUM_PREFERENCE];
  /* The share of the cell that is in its farthest surface. */
  const float coverage = sums[LB_SUM_ROOT_PREFERENCE] * per_preference *
                         sums[LB_SUM_ROOT_PREFERENCE];
  const float share = trust * lb_minf (coverage * (1 / FULL_COVERAGE), 1);
  const float per_weight = 1 / sums[LB_SUM_COLOR_WEIGHT];

  for (int i = 0; i <= LB_GUESS_TOTAL; i++)
    guess[i] += share * (sums[i] * per_weight - guess[i]);
  guess[LB_GUESS_CONFIDENCE] += (1 - guess[LB_GUESS_CONFIDENCE]) * trust *
                                lb_minf (coverage * (1 / CERTAIN_COVERAGE), 1);
  guess[LB_GUESS_ALREADY_THERE] +=
      share *
      (lb_minf (sums[LB_SUM_DEFOCUS] * per_preference / (float)cell_size, 1) -
       guess[LB_GUESS_ALREADY_THERE]);
}

static bool
push_row (int row, LbArena *arena, void *data)
{
  const Pass *pass = data;
  const LbBackdropLevel *level = pass->level;
  const LbRect cells = level->cells;
  const bool is_top =
      level == pass->backdrop->levels + pass->backdrop->n_levels - 1;

  for (int x = cells.x; x < cells.x + cells.width; x++)
    {
      float *sums = lb_backdrop_cell (level, x, cells.y + row);
      const float trust = trust_in (pass->backdrop, sums, level->cell_size);
      float guess[LB_SUM_NEARNESS] = { 0 };

      if (!is_top)
        interpolate (guess, level + 1, x, cells.y + row);
      if (trust > 0)
        improve_guess (guess, sums, trust, level->cell_size);
      memcpy (sums, guess, sizeof guess);
    }
  return true;
}

bool
lb_backdrop_finish (const LbBackdrop *backdrop, LbTeam *team)
{
  const int top = backdrop->n_levels - 1;

  for (int step = 1; step <= 2 * top + 1; step++)
    {
      Pass pass = { backdrop, backdrop->levels +
                                  (step <= top ? step : 2 * top + 1 - step) };

      if (!lb_team_run (team, pass.level->cells.height, 0,
                        step <= top ? pull_row : push_row, &pass))
        return false;
    }
  return true;
}
