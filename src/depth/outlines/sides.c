/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Puts each sample near a step on one side of it, by its place in the map, its
 * colour and its neighbours: mean-field inference in a random field. */
#include "grid.h"

/* About tanh(odds / 2). */
static float
side_of (float odds)
{
  return odds / sqrtf (3 + odds * odds);
}

void
lb_grid_weigh_colors (const LbGrid *grid, int first, int end)
{
  for (int y = first; y < end; y++)
    for (int x = 0; x < grid->width; x++)
      {
        const ptrdiff_t index = (ptrdiff_t)y * grid->width + x;
        const LbGridStep *step = &grid->steps[index];
        const float *color = grid->colors[index].c;
        LbCellModel model;

        grid->sides[index] = grid->next_sides[index] = 0;
        if (step->closeness == 0)
          continue;
        model = lb_grid_model_at (grid, x, y);
        grid->odds[index] =
            lb_step_odds (step, lb_step_rise (step, grid->values[index]),
                          model.doubt) +
            model.evidence *
                lb_color_model_odds (model.sides, color[0], color[1], color[2]);
        grid->sides[index] = side_of (grid->odds[index]);
      }
}

void
lb_grid_consult_neighbors (const LbGrid *grid, int first, int end)
{
  for (int y = first; y < end; y++)
    for (int x = 0; x < grid->width; x++)
      {
        const ptrdiff_t index = (ptrdiff_t)y * grid->width + x;
        const LbGridStep *step = &grid->steps[index];
        float pull = 0;

        if (step->closeness == 0)
          continue;
        if (grid->odds[index] * grid->sides[index] > 7)
          {
            grid->next_sides[index] = grid->sides[index];
            continue;
          }
        for (int i = 0; i < 9; i++)
          {
            const ptrdiff_t other =
                lb_grid_index (grid, x + i % 3 - 1, y + i / 3 - 1);

            if (i != 4)
              pull += lb_grid_side_seen_from (grid, step, other) *
                      lb_color_likeness (lb_color_distance2 (
                          &grid->colors[index], &grid->colors[other]));
          }
        grid->next_sides[index] = side_of (
            grid->odds[index] +
            LB_NEIGHBOR_PULL * pull *
                grid->models[lb_grid_cell_index (grid, x / LB_MODEL_CELL,
                                                 y / LB_MODEL_CELL)]
                    .evidence);
      }
}
