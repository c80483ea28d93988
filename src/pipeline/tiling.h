/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How a render is cut up: into blocks that share a prepass, and those into
 * tiles, so that memory is bounded and margins are a small part of the work. */
#pragma once

#include "prepass.h"

/* The side of GEGL's default tile, which is two of GIMP's. */
#define LB_GRID 128

/* A rectangle cut into pieces, along the lines of that grid. */
typedef struct
{
  LbRect rect;
  /* The top left piece, before it is cut to the rectangle. */
  LbRect first;
  int n_columns;
  int n_pieces;
} LbTiling;

/* Into pieces of about equal size, and no larger than given. */
LbTiling lb_tiling_new (LbRect rect, int max_width, int max_height);
LbRect lb_tiling_piece (const LbTiling *tiling, int index);

LbTiling lb_tiling_for_blocks (const LbPlan *plan, LbRect area);
/* Of one of those blocks. */
LbTiling lb_tiling_for_tiles (const LbPlan *plan, const LbTiling *blocks,
                              int index, int n_threads);

/* How many threads fit in memory, with the smallest tiles. */
int lb_tiling_max_threads (const LbPlan *plan);
