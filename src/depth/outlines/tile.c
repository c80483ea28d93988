/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes one tile through the steps of patch.h, and hands it to the host. */
#include "base/fetch.h"
#include "lensblur-matte.h"
#include "patch.h"

static bool
load_pixels (const LbOutlineJob *job, LbPatch *patch, LbArena *arena)
{
  const ptrdiff_t count = (ptrdiff_t)patch->rect.width * patch->rect.height;
  const LbFetcher fetcher = { job->layer.pixels,
                              (job->layer.n_colors + 1) * (int)sizeof (float),
                              job->layer.bounds, false };
  const float *gray;
  float *pixels;

  if (patch->pixels)
    return true;
  patch->pixels = gray = lb_fetch (&fetcher, patch->rect, arena);
  if (!gray || job->layer.n_colors == 3)
    return gray != NULL;
  patch->pixels = pixels = lb_arena_take (arena, count, 4 * sizeof (float));
  for (ptrdiff_t i = 0; pixels && i < 4 * count; i++)
    pixels[i] = gray[i / 4 * 2 + (i % 4 == 3)];
  return pixels != NULL;
}

/* Makes a pixel of a selection as selected as its surfaces are on average, and
 * its first colour that of the selected light. */
static float
blend (float value, LbMixedPixel *mixed)
{
  const float first = value * (1 - mixed->cover);
  const float second = mixed->value * mixed->cover;

  for (int c = 0; c < 3; c++)
    mixed->colors[0][c] =
        (first * mixed->colors[0][c] + second * mixed->colors[1][c]) /
        (first + second);
  return first + second;
}

static void
finish_cell (const LbOutlineJob *job, const LbPatch *patch, LbRect cell,
             float *values, LbMixedPixel *mixed)
{
  const int column = lb_floor_div (cell.x, LB_MATTE_CELL);
  const int row = lb_floor_div (cell.y, LB_MATTE_CELL);
  bool has_changed = job->is_selection;
  int count = 0;

  for (int y = cell.y; y < cell.y + cell.height; y++)
    {
      const ptrdiff_t start = lb_patch_index (patch, cell.x, y);
      float *out = values + (ptrdiff_t)(y - cell.y) * cell.width;

      memcpy (out, patch->values + start, cell.width * sizeof (float));
      for (int i = 0; i < cell.width; i++)
        if (patch->clearances[start + i] < patch->fringe)
          {
            out[i] = lb_patch_unmix (patch, cell.x + i, y, &mixed[count]);
            if (mixed[count].cover == 0)
              continue;
            if (job->is_selection)
              out[i] = blend (out[i], &mixed[count]);
            mixed[count].x = (short)(cell.x + i - column * LB_MATTE_CELL);
            mixed[count++].y = (short)(y - row * LB_MATTE_CELL);
          }
      has_changed = has_changed || memcmp (out, patch->given + start,
                                           cell.width * sizeof (float)) != 0;
    }
  if (has_changed)
    job->result.write (job->result.data, cell, values);
  if (count > 0)
    job->mixed.write (job->mixed.data, column, row, mixed, count);
}

static bool
finish_tile (const LbOutlineJob *job, const LbPatch *patch, LbRect tile,
             LbArena *arena)
{
  const LbRect cells = lb_rect_cells (tile, LB_MATTE_CELL, LB_MATTE_CELL);
  const size_t size = (size_t)LB_MATTE_CELL * LB_MATTE_CELL;
  float *values = lb_arena_take (arena, size, sizeof *values);
  LbMixedPixel *mixed = lb_arena_take (arena, size, sizeof *mixed);

  if (!values || !mixed)
    return false;
  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      finish_cell (
          job, patch,
          lb_rect_intersect (lb_rect_scale ((LbRect){ x, y, 1, 1 },
                                            LB_MATTE_CELL, LB_MATTE_CELL),
                             tile),
          values, mixed);
  return true;
}

static bool
snap (const LbOutlineJob *job, const LbGrid *grid, LbPatch *patch,
      LbArena *arena)
{
  const size_t count = (size_t)patch->rect.width * patch->rect.height;

  patch->values = lb_arena_take (arena, count, sizeof (float));
  if (!patch->values || !load_pixels (job, patch, arena))
    return false;
  memcpy (patch->values, patch->given, count * sizeof (float));
  lb_patch_snap (patch, grid);
  return true;
}

bool
lb_refine_tile (const LbOutlineJob *job, const LbGrid *grid, LbRect tile,
                LbArena *arena)
{
  const LbFetcher map = { job->map, sizeof (float), job->layer.bounds, false };
  const int fringe = lb_min (2 + grid->unit / 10, 4);
  const int needed = lb_patch_margin (fringe);
  const bool has_steps = lb_grid_has_steps (
      grid, lb_rect_grow (tile, LB_STRAND_LENGTH, LB_STRAND_LENGTH));
  const int margin = has_steps ? LB_STRAND_LENGTH + 2 * fringe : needed;
  LbPatch patch = { .rect = lb_rect_grow (tile, margin, margin),
                    .fringe = fringe };
  const size_t count = (size_t)patch.rect.width * patch.rect.height;
  bool has_grown = false;

  patch.given = patch.values = lb_fetch (&map, patch.rect, arena);
  patch.clearances = lb_arena_take (arena, count, 2);
  if (!patch.values || !patch.clearances ||
      (has_steps && !snap (job, grid, &patch, arena)))
    return false;
  if (!lb_patch_find_jumps (&patch, patch.clearances + count))
    return !(has_steps || job->is_selection) ||
           finish_tile (job, &patch, tile, arena);
  if (!load_pixels (job, &patch, arena) ||
      (has_steps && !lb_patch_grow_strands (&patch, grid, &has_grown, arena)))
    return false;
  if (has_grown)
    lb_patch_find_jumps (&patch, patch.clearances + count);
  return finish_tile (job, &patch, tile, arena);
}
