/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sorts a tile's mixed pixels by cell, and moves their parts between slices. */
#include "splits.h"

#include <string.h>

#include "lensblur-highlights.h"

#define BATCH 256

static ptrdiff_t
cell_of (const LbDepthTile *tile, int x, int y)
{
  return lb_depth_tile_cell (tile, lb_floor_div (x, LB_DEPTH_CELL),
                             lb_floor_div (y, LB_DEPTH_CELL));
}

static float
gain_of (const LbBoost *boost, const float *color)
{
  return boost->active
             ? lb_boost_expansion (
                   boost, lb_maxf (lb_maxf (color[0], color[1]), color[2]))
             : 1;
}

static void
init_split (LbSplit *split, const LbPlan *plan, const LbMixedPixel *mixed,
            int x, int y)
{
  const float first =
      (1 - mixed->cover) * gain_of (&plan->boost, mixed->colors[0]);
  const float second = mixed->cover * gain_of (&plan->boost, mixed->colors[1]);

  split->x = x;
  split->y = y;
  split->depth = mixed->value;
  split->cover = mixed->cover;
  for (int c = 0; c < LB_MAX_COLORS; c++)
    {
      const float part = second * mixed->colors[1][c];
      const float whole = part + first * mixed->colors[0][c];

      split->shares[c] =
          whole > 0 ? lb_clampf (part / whole, 0, 1) : mixed->cover;
    }
}

/* Appends those of one of the host's cells, sorted by the tile's cells, which
 * lie within the host's. */
static int
add_cell (LbDepthTile *tile, const LbMixedPixel *mixed, int count, LbRect cell,
          int end)
{
  const LbRect part = lb_rect_intersect (cell, tile->rect);
  const LbRect cells = lb_rect_cells (part, LB_DEPTH_CELL, LB_DEPTH_CELL);

  for (int pass = 0; pass < 2; pass++)
    {
      for (int i = 0; i < count; i++)
        {
          const int x = cell.x + mixed[i].x;
          const int y = cell.y + mixed[i].y;
          LbSplitRun *run;

          if (!lb_rect_contains (part, x, y))
            continue;
          run = &tile->runs[cell_of (tile, x, y)];
          if (pass == 1)
            init_split (&tile->splits[run->first + run->count], tile->plan,
                        &mixed[i], x, y);
          run->count++;
        }
      for (int i = 0; pass == 0 && i < cells.width * cells.height; i++)
        {
          LbSplitRun *run = &tile->runs[cell_of (
              tile, (cells.x + i % cells.width) * LB_DEPTH_CELL,
              (cells.y + i / cells.width) * LB_DEPTH_CELL)];

          run->first = end;
          end += run->count;
          run->count = 0;
        }
    }
  return end;
}

/* In batches, for neighbours lie between the same slices. */
static void
place (const LbDepthTile *tile, int count)
{
  for (int start = 0; start < count; start += BATCH)
    {
      LbSplit *splits = tile->splits + start;
      const int n = lb_min (count - start, BATCH);
      float values[BATCH] = { 0 };

      for (int i = 0; i < n; i++)
        values[i] = splits[i].depth;
      lb_plan_place (tile->plan, values, values, n);
      for (int i = 0; i < n; i++)
        {
          splits[i].position = values[i];
          splits[i].origin = *lb_depth_tile_at (tile, splits[i].x, splits[i].y);
        }
    }
}

static void
widen_ranges (const LbDepthTile *tile, int count)
{
  for (const LbSplit *split = tile->splits; split < tile->splits + count;
       split++)
    {
      const ptrdiff_t cell = cell_of (tile, split->x, split->y);
      LbPositionRange *range = &tile->ranges[cell];

      tile->members[cell] |= lb_slices_at (split->position);
      range->least = lb_minf (range->least, split->position);
      range->greatest = lb_maxf (range->greatest, split->position);
    }
}

bool
lb_splits_load (LbDepthTile *tile, const LbMixedReader *reader, LbArena *arena)
{
  const LbRect inside =
      lb_rect_intersect (tile->rect, tile->plan->canvas.bounds);
  const LbRect cells = lb_rect_cells (inside, LB_MATTE_CELL, LB_MATTE_CELL);
  const size_t n_runs = (size_t)tile->cells.width * tile->cells.height;
  const int n_cells =
      lb_rect_is_empty (inside) ? 0 : cells.width * cells.height;
  LbMixedPixel *mixed;
  LbArena mark;
  int count = 0;

  tile->is_refined = reader->read != NULL;
  for (int i = 0; reader->read && i < n_cells; i++)
    count += reader->read (reader->data, cells.x + i % cells.width,
                           cells.y + i / cells.width, NULL);
  if (count == 0)
    return true;
  tile->splits = lb_arena_take (arena, count, sizeof (LbSplit));
  tile->runs = lb_arena_take (arena, n_runs, sizeof (LbSplitRun));
  mark = *arena;
  mixed = lb_arena_take (arena, lb_min (count, LB_MATTE_CELL * LB_MATTE_CELL),
                         sizeof *mixed);
  if (!tile->splits || !tile->runs || !mixed)
    return false;

  memset (tile->runs, 0, n_runs * sizeof (LbSplitRun));
  count = 0;
  for (int i = 0; i < n_cells; i++)
    {
      const LbRect cell = { cells.x + i % cells.width,
                            cells.y + i / cells.width, 1, 1 };

      count = add_cell (
          tile, mixed, reader->read (reader->data, cell.x, cell.y, mixed),
          lb_rect_scale (cell, LB_MATTE_CELL, LB_MATTE_CELL), count);
    }
  place (tile, count);
  widen_ranges (tile, count);
  lb_arena_rewind (arena, &mark);
  return true;
}

static inline void
add_to (float *plane, ptrdiff_t at, float amount)
{
  if (plane)
    plane[at] = lb_maxf (plane[at] + amount, 0);
}

static inline void
move (const LbSplit *split, int slice, const LbPlanes *source,
      const LbPlanes *share)
{
  const float reached = lb_slice_reach (slice, split->position) -
                        lb_slice_reach (slice, split->origin);
  const float gained = reached - (lb_slice_reach (slice - 1, split->position) -
                                  lb_slice_reach (slice - 1, split->origin));
  const ptrdiff_t from = lb_planes_offset (source, split->x, split->y);
  const ptrdiff_t to = lb_planes_offset (share, split->x, split->y);
  const float *weights = source->data[LB_PLANE_WEIGHT];
  const float weight = split->cover * (weights ? weights[from] : 1);

  add_to (share->data[LB_PLANE_REACHED], to, reached * weight);
  if (gained == 0)
    return;
  add_to (share->data[LB_PLANE_WEIGHT], to, gained * weight);
  for (int plane = 0; plane < LB_PLANE_WEIGHT; plane++)
    if (share->data[plane])
      add_to (
          share->data[plane], to,
          gained * source->data[plane][from] *
              (plane < LB_MAX_COLORS ? split->shares[plane] : split->cover));
}

void
lb_splits_move (const LbDepthTile *tile, int slice, const LbPlanes *source,
                const LbPlanes *share)
{
  const LbRect part = share->rect;
  const LbRect cells = lb_rect_cells (part, LB_DEPTH_CELL, LB_DEPTH_CELL);

  for (int y = cells.y; tile->runs && y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        const ptrdiff_t cell = lb_depth_tile_cell (tile, x, y);
        const LbSplit *split = tile->splits + tile->runs[cell].first;

        if (tile->ranges[cell].greatest <= slice - 1 ||
            tile->ranges[cell].least >= slice + 1)
          continue;
        for (int i = 0; i < tile->runs[cell].count; i++, split++)
          if (lb_rect_contains (part, split->x, split->y))
            move (split, slice, source, share);
      }
}
