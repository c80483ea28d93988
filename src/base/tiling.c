/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Pieces of equal size, with their corners on the grid. */
#include "tiling.h"

LbTiling
lb_tiling_new (LbRect rect, int max_width, int max_height)
{
  const LbRect aligned =
      lb_rect_scale (lb_rect_cells (rect, LB_GRID, LB_GRID), LB_GRID, LB_GRID);
  const LbRect first = { aligned.x, aligned.y,
                         lb_even_share (aligned.width, max_width, LB_GRID),
                         lb_even_share (aligned.height, max_height, LB_GRID) };
  const int n_columns = (aligned.width + first.width - 1) / first.width;
  const int n_rows = (aligned.height + first.height - 1) / first.height;

  return (LbTiling){ rect, first, n_columns, n_columns * n_rows };
}

LbRect
lb_tiling_piece (const LbTiling *tiling, int index)
{
  LbRect piece = tiling->first;

  piece.x += index % tiling->n_columns * piece.width;
  piece.y += index / tiling->n_columns * piece.height;
  return lb_rect_intersect (piece, tiling->rect);
}
