/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which slices the pixels of one tile belong to. */
#pragma once

#include <stdint.h>

#include "plan.h"

#define LB_DEPTH_CELL 16

typedef struct
{
  float least;
  float greatest;
} LbPositionRange;

/* See splits.h. */
typedef struct LbSplit LbSplit;

typedef struct
{
  int first;
  int count;
} LbSplitRun;

typedef struct
{
  const LbPlan *plan;
  LbRect rect;
  const float *depths;
  ptrdiff_t stride;
  /* See lb_plan_place(). */
  float *positions;
  /* The range of positions in each LB_DEPTH_CELL square of the image. */
  LbRect cells;
  LbPositionRange *ranges;
  /* And the slices that it has pixels of; see lb_slices_at(). */
  uint64_t *members;
  /* The mixed pixels, and those of each cell; NULL if there are none. */
  LbSplit *splits;
  LbSplitRun *runs;
  bool is_refined;
} LbDepthTile;

/* The depths are row after row over the rectangle, and must outlive the tile.
 */
bool lb_depth_tile_init (LbDepthTile *tile, const LbPlan *plan, LbRect rect,
                         const float *depths, LbArena *arena);

static inline const float *
lb_depth_tile_at (const LbDepthTile *tile, int x, int y)
{
  return tile->positions + (y - tile->rect.y) * tile->stride +
         (x - tile->rect.x);
}

/* See lb_planes_prefetch(). */
static inline void
lb_depth_tile_prefetch (const LbDepthTile *tile, int x, int y, int width)
{
  if (y < tile->rect.y + tile->rect.height)
    for (int i = 0; i < width; i += LB_CACHE_LINE_FLOATS)
      __builtin_prefetch (lb_depth_tile_at (tile, x + i, y));
}

/* The index of a cell's range and run. */
static inline ptrdiff_t
lb_depth_tile_cell (const LbDepthTile *tile, int column, int row)
{
  return (ptrdiff_t)(row - tile->cells.y) * tile->cells.width +
         (column - tile->cells.x);
}

static inline const float *
lb_depth_tile_depths (const LbDepthTile *tile, int x, int y)
{
  return tile->depths + (ptrdiff_t)(y - tile->rect.y) * tile->rect.width +
         (x - tile->rect.x);
}

static inline void
lb_depth_tile_defocus (const LbDepthTile *tile, int x, int y, int width,
                       float *defocus)
{
  lb_plan_defocus (tile->plan, lb_depth_tile_depths (tile, x, y), defocus,
                   width);
}

/* A bit for each of the one or two slices that a position is in.  Slices 64
 * apart have the same bit, which costs only time. */
static inline uint64_t
lb_slices_at (float position)
{
  const int behind = (int)position;
  const int in_front = behind + (position > behind);

  return (uint64_t)1 << (behind & 63) | (uint64_t)1 << (in_front & 63);
}

/* How much of a pixel at this position is in the slice or behind it. */
static inline float
lb_slice_reach (int slice, float position)
{
  return lb_clampf (slice + 1 - position, 0, 1);
}

/* Includes every position within a part of the tile. */
LbPositionRange lb_depth_tile_range (const LbDepthTile *tile, LbRect part);

/* False only if nothing in that part is in front of the focus. */
bool lb_depth_tile_has_near (const LbDepthTile *tile, LbRect part);

/* Includes every pixel of the slice within a part of the tile. */
LbRect lb_depth_tile_find (const LbDepthTile *tile, int slice, LbRect part);
