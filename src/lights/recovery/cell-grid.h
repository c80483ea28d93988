/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer summed up in square cells.  Their number is about the same for any
 * layer, so a scene gives the same cells at any resolution. */
#pragma once

#include "base/team.h"
#include "clip-level.h"
#include "overview.h"

/* Means over a cell, each pixel weighted by its alpha and by what is said here.
 * Light is in units of the clip level. */
enum
{
  LB_CELL_COVER,
  /* Whether one channel is clipped, or two, or all. */
  LB_CELL_ANY,
  LB_CELL_TWO,
  LB_CELL_ALL,
  /* Whether the brightest channel is at the very top of the ramp. */
  LB_CELL_FULL,
  /* Of unclipped pixels: how dark, which glare prevents, and how near to
   * clipping, which tells how steeply the light rises. */
  LB_CELL_DARK,
  LB_CELL_BRIGHT,
  /* Colours: of clipped pixels, of bright ones short of white, and of the
   * unclipped. */
  LB_CELL_CORE,
  LB_CELL_FRINGE = LB_CELL_CORE + 3,
  LB_CELL_GLOW = LB_CELL_FRINGE + 3,
  LB_N_CELL_MEANS = LB_CELL_GLOW + 3
};

typedef struct
{
  float means[LB_N_CELL_MEANS];
} LbCell;

typedef struct
{
  int width;
  int height;
  LbCell *cells;
} LbCellGrid;

static inline LbCell *
lb_cell_at (const LbCellGrid *grid, int x, int y)
{
  return grid->cells + (ptrdiff_t)y * grid->width + x;
}

/* The side of a cell, in pixels: a multiple of the overview's step. */
int lb_cell_step (LbRect bounds);

/* Reads the layer into a grid and an overview that cover it, and counts its
 * brightest values. */
bool lb_cells_summarize (const LbCellGrid *grid, const LbOverview *overview,
                         const LbLayer *layer, float level,
                         LbTopHistogram *histogram, LbTeam *team);
