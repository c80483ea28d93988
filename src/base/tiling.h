/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Cuts a rectangle into pieces that a host reads and writes well. */
#pragma once

#include "rect.h"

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
