/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gives wires and twigs back the height that a soft map has taken from them. */
#include "grid.h"

/* In cells: where a thin step's area is measured, and where the surface that it
 * may grow from is looked for. */
#define MASS_WINDOW 2
#define ROOT_WINDOW 9

static LbCellSums
sum_around (const LbGrid *grid, int column, int row)
{
  LbCellSums all = { .least = 1 };

  for (int y = -ROOT_WINDOW; y <= ROOT_WINDOW; y++)
    for (int x = -ROOT_WINDOW; x <= ROOT_WINDOW; x++)
      {
        const LbCellSums *cell =
            &grid->sums[lb_grid_cell_index (grid, column + x, row + y)];

        all.least = lb_minf (all.least, cell->least);
        all.greatest = lb_maxf (all.greatest, cell->greatest);
        if (x * x + y * y <= (MASS_WINDOW + 1) * (MASS_WINDOW + 1))
          {
            all.thin_mass += cell->thin_mass;
            all.thin_area += cell->thin_area;
          }
      }
  return all;
}

/* Blurring a map spreads a thin thing's height but keeps its sum, so the height
 * is that sum over the area which the photo shows.  If a surface nearby is
 * about that high, the thing is part of it, as hair is of a head. */
static void
restore_step (const LbGrid *grid, LbGridStep *step, const LbCellSums *around,
              float evidence)
{
  const bool is_ridge = step->thinness > 0;
  const float given = step->high - step->low;
  const float to_root =
      is_ridge ? around->greatest - step->low : step->high - around->least;
  float height =
      lb_clampf (around->thin_mass / (around->thin_area + 1), given, 6 * given);

  if (height > 0.5f * to_root && to_root > 0.85f * height)
    height = lb_maxf (to_root, given);
  else
    height = lb_minf (height, 2 * given);
  height = given + (height - given) * fabsf (step->thinness) *
                       lb_minf (4 * evidence, 1);
  step->beyond = is_ridge
                     ? lb_minf (height - given, grid->greatest - step->high)
                     : lb_maxf (given - height, grid->least - step->low);
}

void
lb_grid_restore_thin_steps (const LbGrid *grid, int first, int end)
{
  for (int top = first; top < end; top += LB_MODEL_CELL)
    for (int column = 0; column < grid->n_cell_columns; column++)
      {
        const int row = top / LB_MODEL_CELL;
        const ptrdiff_t cell = lb_grid_cell_index (grid, column, row);
        LbCellSums around;

        if (grid->sums[cell].thin_area == 0)
          continue;
        around = sum_around (grid, column, row);
        for (int i = 0; i < LB_MODEL_CELL * LB_MODEL_CELL; i++)
          {
            LbGridStep *step = &grid->steps[lb_grid_index (
                grid, column * LB_MODEL_CELL + i % LB_MODEL_CELL,
                top + i / LB_MODEL_CELL)];

            if (step->thinness != 0)
              restore_step (grid, step, &around, grid->models[cell].evidence);
          }
      }
}
