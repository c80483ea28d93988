/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Learns the colours on each side of a step, cell by cell: first from where
 * the map is sure, then from the sides that the last round arrived at. */
#include <stdlib.h>

#include "grid.h"

/* In cells. */
#define WINDOW 3

#define FIRST_DOUBT 0.2f

/* Fewer samples than this differ from any others by chance. */
#define LEAST_WEIGHT 0.01f

/* Bhattacharyya distances between the two sides' colours. */
#define NO_EVIDENCE 0.32f
#define FULL_EVIDENCE 0.9f

/* Hair that has not been found must not pass for a colour of the background. */
static bool
may_be_hair (const LbGrid *grid, int x, int y)
{
  static const int ways[4][2] = { { 1, 0 }, { 0, 1 }, { 1, 1 }, { 1, -1 } };
  const ptrdiff_t index = lb_grid_index (grid, x, y);
  const LbCellModel *model = &grid->models[lb_grid_cell_index (
      grid, x / LB_MODEL_CELL, y / LB_MODEL_CELL)];
  const LbColor *color = &grid->colors[index];
  const LbColorModel *near = &model->sides[grid->nearer > 0];
  const LbColorModel *far = &model->sides[grid->nearer < 0];
  LbColor hair;

  if (grid->sides[index] * grid->nearer > 0 || model->evidence == 0 ||
      lb_color_model_distance2 (far, color->c[0], color->c[1], color->c[2]) < 1)
    return false;
  memcpy (hair.c, near->mean, sizeof hair.c);
  for (int i = 0; i < 8; i++)
    {
      const int dx = (2 + i / 4) * ways[i % 4][0];
      const int dy = (2 + i / 4) * ways[i % 4][1];
      const LbColor flanks[2] = {
        grid->colors[lb_grid_index (grid, x - dx, y - dy)],
        grid->colors[lb_grid_index (grid, x + dx, y + dy)]
      };

      if (lb_color_lies_over (color, &hair, flanks))
        return true;
    }
  return false;
}

static void
add_sample (LbCellSums *sums, const LbGrid *grid, ptrdiff_t index, bool counts,
            int round)
{
  const LbGridStep *step = &grid->steps[index];
  const float rise = lb_step_rise (step, grid->values[index]);
  const float side = round == 0 ? 2 * rise - 1 : grid->sides[index];
  const float close = step->closeness * step->closeness;
  const bool is_high = side > 0;
  const bool has_moved = is_high != (rise > 0.5f);
  float weight = side * side * side * side;

  if (round == 0)
    weight *= 1.02f - lb_minf (1.5f * close, 1);
  else if (has_moved)
    weight *= 0.5f;
  if (counts)
    lb_moments_add (&sums->sides[is_high], &grid->colors[index], weight);
  sums->values[0] += step->low;
  sums->values[1] += step->high;
}

static void
sum_cell (const LbGrid *grid, int column, int row, int round)
{
  const LbRect cell =
      lb_rect_intersect ((LbRect){ column * LB_MODEL_CELL, row * LB_MODEL_CELL,
                                   LB_MODEL_CELL, LB_MODEL_CELL },
                         (LbRect){ 0, 0, grid->width, grid->height });
  LbCellSums sums = { .least = 1 };
  int count = 0;

  for (int y = cell.y; y < cell.y + cell.height; y++)
    for (int x = cell.x; x < cell.x + cell.width; x++)
      {
        const ptrdiff_t index = (ptrdiff_t)y * grid->width + x;
        const LbGridStep *step = &grid->steps[index];
        const float value = grid->values[index];
        const float thin = fabsf (step->thinness);

        sums.least = lb_minf (sums.least, value);
        sums.greatest = lb_maxf (sums.greatest, value);
        if (step->closeness == 0)
          continue;
        add_sample (&sums, grid, index, round == 0 || !may_be_hair (grid, x, y),
                    round);
        count++;
        if (round > 0)
          lb_grid_add_borders (&sums.borders, grid, x, y);
        if (round == 0 || thin == 0)
          continue;
        sums.thin_mass +=
            thin * lb_maxf (step->thinness > 0 ? value - step->low
                                               : step->high - value,
                            0);
        sums.thin_area += thin * (grid->sides[index] * step->thinness > 0);
      }
  for (int side = 0; count > 0 && side < 2; side++)
    sums.values[side] /= count;
  grid->sums[lb_grid_cell_index (grid, column, row)] = sums;
}

void
lb_grid_sum_cells (const LbGrid *grid, int first, int end, int round)
{
  for (int row = first / LB_MODEL_CELL; row * LB_MODEL_CELL < end; row++)
    for (int column = 0; column < grid->n_cell_columns; column++)
      sum_cell (grid, column, row, round);
}

/* A surface can be the low side of one step and the high side of the next, so
 * a neighbour's colours go to the side that has their value. */
static void
gather (LbMoments *moments, const float *values, const LbCellSums *other,
        float weight)
{
  const float per_height = 1 / (values[1] - values[0]);

  for (int from = 0; from < 2; from++)
    {
      const float rise = (other->values[from] - values[0]) * per_height;
      const int to = rise > 0.5f;
      const float miss = rise - to;
      const float share = weight *
                          (to == from ? 1 : lb_maxf (1 - 3 * fabsf (miss), 0)) /
                          (1 + 4 * miss * miss);

      for (int i = 0; i < 10; i++)
        moments[to].sums[i] += share * other->sides[from].sums[i];
    }
}

static LbCellModel
fit_cell (const LbGrid *grid, int column, int row, int round)
{
  static const float weights[2][WINDOW + 1] = { { 1, 0.8f, 0.4f, 0.1f },
                                                { 1, 0.6f, 0.15f, 0.02f } };
  const float *values =
      grid->sums[lb_grid_cell_index (grid, column, row)].values;
  const LbRect window = lb_rect_intersect (
      lb_rect_grow ((LbRect){ column, row, 1, 1 }, WINDOW, WINDOW),
      (LbRect){ 0, 0, grid->n_cell_columns, grid->n_cell_rows });
  LbCellModel model = { .is_valid = true, .doubt = FIRST_DOUBT };
  LbMoments moments[2] = { 0 };
  float distance;

  if (values[1] <= values[0])
    return (LbCellModel){ 0 };
  for (int y = window.y; y < window.y + window.height; y++)
    for (int x = window.x; x < window.x + window.width; x++)
      {
        const LbCellSums *other =
            &grid->sums[(ptrdiff_t)y * grid->n_cell_columns + x];

        if (other->values[1] == 0)
          continue;
        gather (moments, values, other,
                weights[round > 0][abs (x - column)] *
                    weights[round > 0][abs (y - row)]);
      }
  if (lb_minf (moments[0].sums[0], moments[1].sums[0]) < LEAST_WEIGHT)
    return (LbCellModel){ 0 };

  distance = lb_color_models_fit (model.sides, moments);
  /* Later rounds have sorted the colours, and would find evidence anywhere. */
  model.evidence =
      round == 0
          ? lb_ramp (distance, NO_EVIDENCE, FULL_EVIDENCE)
          : grid->models[lb_grid_cell_index (grid, column, row)].evidence;
  if (round > 0)
    lb_grid_judge_borders (grid, column, row, &model);
  return model;
}

void
lb_grid_fit_models (const LbGrid *grid, int first, int end, int round)
{
  for (int row = first / LB_MODEL_CELL; row * LB_MODEL_CELL < end; row++)
    for (int column = 0; column < grid->n_cell_columns; column++)
      grid->models[lb_grid_cell_index (grid, column, row)] =
          fit_cell (grid, column, row, round);
}

static void
add_model (LbColorModel *restrict sum, const LbColorModel *model, float weight)
{
  for (int i = 0; i < 3; i++)
    sum->mean[i] += weight * model->mean[i];
  for (int i = 0; i < 6; i++)
    sum->precision[i] += weight * model->precision[i];
  sum->spread += weight * model->spread;
}

LbCellModel
lb_grid_model_at (const LbGrid *grid, float x, float y)
{
  /* From the centre of the cell before the first. */
  const float across = (x + 0.5f) / LB_MODEL_CELL + 0.5f;
  const float down = (y + 0.5f) / LB_MODEL_CELL + 0.5f;
  const float right = across - (int)across;
  const float below = down - (int)down;
  const LbCellModel *cells[4];
  float weights[4];
  float total = 0;
  LbCellModel model = { 0 };

  for (int i = 0; i < 4; i++)
    {
      cells[i] = &grid->models[lb_grid_cell_index (
          grid, (int)across - 1 + i % 2, (int)down - 1 + i / 2)];
      weights[i] = cells[i]->is_valid * (i % 2 ? right : 1 - right) *
                   (i / 2 ? below : 1 - below);
      total += weights[i];
    }
  model.is_valid = total > 0;
  for (int i = 0; model.is_valid && i < 4; i++)
    {
      const float weight = weights[i] / total;

      add_model (&model.sides[0], &cells[i]->sides[0], weight);
      add_model (&model.sides[1], &cells[i]->sides[1], weight);
      model.evidence += weight * cells[i]->evidence;
      model.doubt += weight * cells[i]->doubt;
    }
  return model;
}
