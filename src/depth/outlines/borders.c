/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Judges an outline by the photo's contrast across it.  Colour alone would find
 * one in any gradual shading, and would nibble at a map that is exact. */
#include "grid.h"

/* In cells. */
#define WINDOW 3

/* The contrast across an outline, as a share of that between the sides' mean
 * colours. */
#define SHADING 0.14f
#define EDGE 0.26f

/* The contrast across the map's outline, as a share of that across the one
 * which colour found. */
#define MISPLACED 0.62f
#define IN_PLACE 0.85f

#define LEAST_DOUBT 1e-5f

static void
add_pair (LbBorderSums *sums, const LbGrid *grid, ptrdiff_t index,
          ptrdiff_t other)
{
  const LbGridStep *step = &grid->steps[index];
  const float middle = (step->low + step->high) / 2;
  const bool in_map =
      (grid->values[index] > middle) != (grid->values[other] > middle);
  const bool found = (grid->sides[index] > 0) !=
                     (lb_grid_side_seen_from (grid, step, other) > 0);
  float contrast;

  if (!in_map && !found)
    return;
  contrast =
      sqrtf (lb_color_distance2 (&grid->colors[index], &grid->colors[other]));
  sums->given_length += in_map;
  sums->given_contrast += in_map * contrast;
  sums->given_softness += in_map * step->softness;
  sums->found_length += found;
  sums->found_contrast += found * contrast;
}

void
lb_grid_add_borders (LbBorderSums *sums, const LbGrid *grid, int x, int y)
{
  const ptrdiff_t index = lb_grid_index (grid, x, y);

  add_pair (sums, grid, index, lb_grid_index (grid, x + 1, y));
  add_pair (sums, grid, index, lb_grid_index (grid, x, y + 1));
}

static LbBorderSums
sum_window (const LbGrid *grid, int column, int row)
{
  LbBorderSums all = { .given_length = 1e-3f, .found_length = 1e-3f };

  for (int y = row - WINDOW; y <= row + WINDOW; y++)
    for (int x = column - WINDOW; x <= column + WINDOW; x++)
      {
        const LbBorderSums *sums =
            &grid->sums[lb_grid_cell_index (grid, x, y)].borders;

        all.given_length += sums->given_length;
        all.given_contrast += sums->given_contrast;
        all.given_softness += sums->given_softness;
        all.found_length += sums->found_length;
        all.found_contrast += sums->found_contrast;
      }
  return all;
}

void
lb_grid_judge_borders (const LbGrid *grid, int column, int row,
                       LbCellModel *model)
{
  const LbBorderSums all = sum_window (grid, column, row);
  const float given = all.given_contrast / all.given_length;
  const float found = all.found_contrast / all.found_length + 1e-6f;
  const float misplaced = lb_maxf (lb_ramp (given / found, IN_PLACE, MISPLACED),
                                   all.given_softness / all.given_length);
  const float square = misplaced * misplaced;
  LbColor means[2];

  for (int side = 0; side < 2; side++)
    memcpy (means[side].c, model->sides[side].mean, sizeof means[side].c);
  model->doubt = lb_maxf (model->doubt * square * square, LEAST_DOUBT);
  model->evidence = lb_minf (
      model->evidence,
      lb_ramp (found /
                   sqrtf (lb_color_distance2 (&means[0], &means[1]) + 0.01f),
               SHADING, EDGE));
}
