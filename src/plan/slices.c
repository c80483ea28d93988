/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Places a tile's pixels among the slices, and finds where each slice lies. */
#include "slices.h"

#include <float.h>
#include <math.h>

static const LbPositionRange empty_range = { FLT_MAX, -FLT_MAX };

static LbPositionRange
join_ranges (LbPositionRange a, LbPositionRange b)
{
  return (LbPositionRange){ lb_minf (a.least, b.least),
                            lb_maxf (a.greatest, b.greatest) };
}

static LbRect
cells_of (LbRect rect)
{
  return lb_rect_cells (rect, LB_DEPTH_CELL, LB_DEPTH_CELL);
}

static LbRect
pixels_of_cell (int x, int y)
{
  return lb_rect_scale ((LbRect){ x, y, 1, 1 }, LB_DEPTH_CELL, LB_DEPTH_CELL);
}

static LbPositionRange *
range_of_cell (const LbDepthTile *tile, int x, int y)
{
  return tile->ranges + lb_depth_tile_cell (tile, x, y);
}

static LbPositionRange
measure (const LbDepthTile *tile, LbRect cell)
{
  float least[LB_DEPTH_CELL];
  float greatest[LB_DEPTH_CELL];
  LbPositionRange range = empty_range;

  for (int x = 0; x < LB_DEPTH_CELL; x++)
    least[x] = greatest[x] = lb_depth_tile_at (tile, cell.x, cell.y)[x];
  for (int y = cell.y + 1; y < cell.y + cell.height; y++)
    {
      const float *row = lb_depth_tile_at (tile, cell.x, y);

#pragma GCC unroll 1
      for (int x = 0; x < LB_DEPTH_CELL; x++)
        {
          least[x] = lb_minf (least[x], row[x]);
          greatest[x] = lb_maxf (greatest[x], row[x]);
        }
    }
  for (int x = 0; x < lb_min (cell.width, LB_DEPTH_CELL); x++)
    range = join_ranges (range, (LbPositionRange){ least[x], greatest[x] });
  return range;
}

/* Across an outline the range is wide, yet the slices between are empty. */
static uint64_t
find_members (const LbDepthTile *tile, LbRect cell, LbPositionRange range)
{
  uint64_t members = lb_slices_at (range.least) | lb_slices_at (range.greatest);

  if (range.greatest - range.least <= 2)
    return members | lb_slices_at ((range.least + range.greatest) / 2);
  for (int y = cell.y; y < cell.y + cell.height; y++)
    {
      const float *row = lb_depth_tile_at (tile, cell.x, y);

      for (int x = 0; x < cell.width; x++)
        members |= lb_slices_at (row[x]);
    }
  return members;
}

bool
lb_depth_tile_init (LbDepthTile *tile, const LbPlan *plan, LbRect rect,
                    const float *depths, LbArena *arena)
{
  const LbRect cells = cells_of (rect);

  *tile = (LbDepthTile){ .plan = plan,
                         .rect = rect,
                         .depths = depths,
                         .stride = lb_row_stride (rect.width),
                         .cells = cells };
  tile->positions =
      lb_arena_take (arena, rect.height, tile->stride * sizeof (float));
  tile->ranges = lb_arena_take (arena, cells.height,
                                cells.width * sizeof (LbPositionRange));
  tile->members =
      lb_arena_take (arena, cells.height, cells.width * sizeof (uint64_t));
  if (!tile->positions || !tile->ranges || !tile->members)
    return false;

  for (ptrdiff_t y = 0; y < rect.height; y++)
    lb_plan_place (plan, depths + y * rect.width,
                   tile->positions + y * tile->stride, rect.width);
  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        const LbRect cell = lb_rect_intersect (pixels_of_cell (x, y), rect);
        const ptrdiff_t index = lb_depth_tile_cell (tile, x, y);

        tile->ranges[index] = measure (tile, cell);
        tile->members[index] = find_members (tile, cell, tile->ranges[index]);
      }
  return true;
}

LbPositionRange
lb_depth_tile_range (const LbDepthTile *tile, LbRect part)
{
  const LbRect cells = cells_of (part);
  LbPositionRange range = empty_range;

  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      range = join_ranges (range, *range_of_cell (tile, x, y));
  return range;
}

bool
lb_depth_tile_has_near (const LbDepthTile *tile, LbRect part)
{
  return tile->plan
             ->slices[(int)ceilf (lb_depth_tile_range (tile, part).greatest)]
             .defocus < 0;
}

LbRect
lb_depth_tile_find (const LbDepthTile *tile, int slice, LbRect part)
{
  const LbRect cells = cells_of (part);
  const uint64_t bit = lb_slices_at ((float)slice);
  LbRect found = { 0 };

  for (int y = cells.y; y < cells.y + cells.height; y++)
    {
      const uint64_t *members =
          tile->members + lb_depth_tile_cell (tile, cells.x, y);
      int first = 0;
      int end = cells.width;

      while (first < end && !(members[first] & bit))
        first++;
      while (first < end && !(members[end - 1] & bit))
        end--;
      if (first < end)
        found = lb_rect_union (found,
                               (LbRect){ cells.x + first, y, end - first, 1 });
    }
  return lb_rect_intersect (lb_rect_scale (found, LB_DEPTH_CELL, LB_DEPTH_CELL),
                            part);
}
