/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Grids and unions of integer rectangles. */
#pragma once

#include "minmax.h"

/* Rounds towards minus infinity, so that grids continue past the origin. */
static inline int
lb_floor_div (int a, int divisor)
{
  return a / divisor - (a % divisor < 0);
}

static inline int
lb_round_up (int a, int multiple)
{
  return lb_floor_div (a + multiple - 1, multiple) * multiple;
}

/* The size, on a grid, of the fewest equal shares that cover a length. */
static inline int
lb_even_share (int length, int max_share, int grid)
{
  int n_shares = (length + max_share - 1) / max_share;

  return lb_round_up ((length + n_shares - 1) / n_shares, grid);
}

static inline bool
lb_rect_equal (LbRect a, LbRect b)
{
  return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline bool
lb_rect_contains (LbRect rect, int x, int y)
{
  return (unsigned)x - (unsigned)rect.x < (unsigned)rect.width &&
         (unsigned)y - (unsigned)rect.y < (unsigned)rect.height;
}

static inline LbRect
lb_rect_union (LbRect a, LbRect b)
{
  int x = lb_min (a.x, b.x);
  int y = lb_min (a.y, b.y);

  if (lb_rect_is_empty (a) || lb_rect_is_empty (b))
    return lb_rect_is_empty (a) ? b : a;
  return (LbRect){ x, y, lb_max (a.x + a.width, b.x + b.width) - x,
                   lb_max (a.y + a.height, b.y + b.height) - y };
}

/* The columns and rows that the rectangle touches, of a grid that has a corner
 * at the origin. */
static inline LbRect
lb_rect_cells (LbRect rect, int cell_width, int cell_height)
{
  int x = lb_floor_div (rect.x, cell_width);
  int y = lb_floor_div (rect.y, cell_height);

  return (
      LbRect){ x, y, lb_floor_div (rect.x + rect.width - 1, cell_width) - x + 1,
               lb_floor_div (rect.y + rect.height - 1, cell_height) - y + 1 };
}

static inline LbRect
lb_rect_scale (LbRect cells, int cell_width, int cell_height)
{
  return (LbRect){ cells.x * cell_width, cells.y * cell_height,
                   cells.width * cell_width, cells.height * cell_height };
}
