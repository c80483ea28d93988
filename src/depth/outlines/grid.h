/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A map and its photo, sampled on a grid of about 600 x 600 whatever their
 * size, on which the map's steps are found and moved onto the photo's outlines.
 * Lengths are in the grid's units, so every reach scales with the picture.
 *
 * A step has a low and a high side.  The map may be depth or a selection. */
#pragma once

#include "base/arena.h"
#include "base/ramp.h"
#include "base/rect.h"
#include "color-model.h"

/* Smaller differences in a map are never steps. */
#define LB_LEAST_STEP 0.02f

/* The samples each way that share a pair of colour models. */
#define LB_MODEL_CELL 4

/* The step that a sample lies near.  All zero is none. */
typedef struct
{
  float low;
  float high;
  /* 1 on the step, and 0 at the end of its reach. */
  float closeness;
  /* 0 if the map jumps, 1 if it takes several samples to rise. */
  float softness;
  /* Positive if the high side is a ridge so thin that the map's softness has
   * lowered it, and negative if the low side is such a trough. */
  float thinness;
  /* What to add to that thin side to undo it. */
  float beyond;
} LbGridStep;

/* Over the pairs of neighbours that the map's outline parts, and that the one
 * found so far does. */
typedef struct
{
  float given_length;
  float given_contrast;
  float given_softness;
  float found_length;
  float found_contrast;
} LbBorderSums;

typedef struct
{
  /* The mean values of the two sides, or zeros away from steps. */
  float values[2];
  LbMoments sides[2];
  LbBorderSums borders;
  /* Of the samples in thin steps: how far the map leaves the wide side in sum,
   * how many are on the thin side, and the map's extremes nearby. */
  float thin_mass;
  float thin_area;
  float least;
  float greatest;
} LbCellSums;

typedef struct
{
  bool is_valid;
  LbColorModel sides[2];
  /* 0 if the sides look alike, 1 if colour tells them apart. */
  float evidence;
  /* The chance that a sample beside the step is on the wrong side of it. */
  float doubt;
} LbCellModel;

typedef struct
{
  /* Sample (0, 0) is this pixel, and the others lie `unit` pixels apart. */
  int x;
  int y;
  int unit;
  int width;
  int height;
  /* The extremes of the whole map. */
  float least;
  float greatest;
  /* 1 if high values are near, or else -1. */
  float nearer;

  /* The caller fills these two, row after row. */
  float *values;
  LbColor *colors;

  LbGridStep *steps;
  /* The log odds of the high side, by a sample's own colour and place. */
  float *odds;
  /* From -1, surely low, to 1, surely high; and room for the next round. */
  float *sides;
  float *next_sides;

  int n_cell_columns;
  int n_cell_rows;
  LbCellSums *sums;
  LbCellModel *models;
} LbGrid;

static inline ptrdiff_t
lb_grid_index (const LbGrid *grid, int x, int y)
{
  return (ptrdiff_t)lb_clamp (y, 0, grid->height - 1) * grid->width +
         lb_clamp (x, 0, grid->width - 1);
}

static inline ptrdiff_t
lb_grid_cell_index (const LbGrid *grid, int x, int y)
{
  return (ptrdiff_t)lb_clamp (y, 0, grid->n_cell_rows - 1) *
             grid->n_cell_columns +
         lb_clamp (x, 0, grid->n_cell_columns - 1);
}

/* How far up its step a value is, in 0..1. */
static inline float
lb_step_rise (const LbGridStep *step, float value)
{
  return lb_clampf ((value - step->low) / (step->high - step->low), 0, 1);
}

/* The log odds of the high side by the map alone. */
static inline float
lb_step_odds (const LbGridStep *step, float rise, float doubt)
{
  const float wrong = doubt * step->closeness * step->closeness + 1e-6f;
  /* Much of a softened ridge is really its surroundings. */
  const float least = wrong + 0.4f * lb_maxf (-step->thinness, 0);
  const float most = 1 - wrong - 0.4f * lb_maxf (step->thinness, 0);
  const float chance = least + (most - least) * rise;

  return lb_fast_log (chance / (1 - chance));
}

/* A neighbour's side of this step, though it may belong to another. */
static inline float
lb_grid_side_seen_from (const LbGrid *grid, const LbGridStep *step,
                        ptrdiff_t index)
{
  const LbGridStep *other = &grid->steps[index];
  const float middle = (step->low + step->high) / 2;

  if (other->closeness == 0 || other->low > middle || other->high < middle)
    return grid->values[index] > middle ? 1 : -1;
  return grid->sides[index];
}

/* How much a neighbour of the very same colour adds to the log odds. */
#define LB_NEIGHBOR_PULL 1.2f

/* The stages, in their order.  Each fills rows first..end-1, of which `first`
 * is a multiple of LB_MODEL_CELL, from what the stages before it left. */
bool lb_grid_find_steps (const LbGrid *grid, int first, int end,
                         LbArena *arena);
void lb_grid_sum_cells (const LbGrid *grid, int first, int end, int round);
void lb_grid_fit_models (const LbGrid *grid, int first, int end, int round);
void lb_grid_weigh_colors (const LbGrid *grid, int first, int end);
/* Writes next_sides. */
void lb_grid_consult_neighbors (const LbGrid *grid, int first, int end);
/* All rows at once. */
bool lb_grid_drop_islands (const LbGrid *grid, LbArena *arena);
void lb_grid_restore_thin_steps (const LbGrid *grid, int first, int end);

/* For a sample near a step. */
void lb_grid_add_borders (LbBorderSums *sums, const LbGrid *grid, int x, int y);

/* Lowers a cell's evidence and doubt by what the borders around it show. */
void lb_grid_judge_borders (const LbGrid *grid, int column, int row,
                            LbCellModel *model);

/* The models at a place, from the four cells around it. */
LbCellModel lb_grid_model_at (const LbGrid *grid, float x, float y);
