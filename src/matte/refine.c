/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Averages a layer into the grid, and takes that through the stages. */
#include <string.h>

#include "base/fetch.h"
#include "matting.h"

#define MAX_THREADS 12

/* In pixels, about: what one task averages. */
#define BLOCK_SIZE 128

typedef struct
{
  LbMatteGrid grid;
  LbTeam team;
  /* What is being averaged, unless it is the layer. */
  LbReader reader;
  float *plane;
  int block_size;
  LbRect blocks;
  LbRect cells;
} Refinement;

static bool
init_grid (LbMatteGrid *grid, const LbOutlineJob *job, LbArena *arena)
{
  const LbRect bounds = job->layer.bounds;
  const double side = sqrt ((double)bounds.width * bounds.height);
  const int unit = job->is_endless
                       ? LB_ENDLESS_UNIT
                       : lb_max ((int)lround (side / LB_GRID_SIDE), 1);
  const LbRect rect = lb_rect_cells (bounds, unit, unit);
  const int count = rect.width * rect.height;
  const size_t n_pairs = (size_t)(rect.width + 1) / 2 * ((rect.height + 1) / 2);
  float **const planes[] = { &grid->given,  &grid->distance, &grid->trust,
                             &grid->values, &grid->low,      &grid->high };

  *grid = (LbMatteGrid){
    .job = job,
    .rect = rect,
    .width = rect.width,
    .height = rect.height,
    .count = count,
    .unit = unit,
  };
  for (size_t i = 0; i < sizeof planes / sizeof *planes; i++)
    if (!(*planes[i] = lb_floats_new (count, arena)))
      return false;
  return (grid->colors = lb_vectors_new (count, arena)) &&
         (grid->models = lb_vectors_new (count, arena)) &&
         (grid->side_colors[0] = lb_vectors_new (n_pairs, arena)) &&
         (grid->side_colors[1] = lb_vectors_new (n_pairs, arena)) &&
         (!job->depth.depths.read ||
          ((grid->depths = lb_floats_new (count, arena)) &&
           (grid->side_depths = lb_vectors_new (count, arena))));
}

static LbRect
nth_of (LbRect rect, int n)
{
  return (LbRect){ rect.x + n % rect.width, rect.y + n / rect.width, 1, 1 };
}

/* The sums down each column of one row of samples, in its first row. */
static void
sum_rows (float *restrict row, ptrdiff_t length, int unit)
{
  for (int y = 1; y < unit; y++)
    for (ptrdiff_t x = 0; x < length; x++)
      row[x] += row[y * length + x];
}

static bool
is_near_band (const LbMatteGrid *grid, LbRect block)
{
  const int reach = grid->job->is_trusted ? 0 : LB_STRAND_LENGTH;
  const LbRect near =
      lb_rect_intersect (lb_rect_grow (block, reach, reach), grid->rect);

  for (int y = near.y; y < near.y + near.height; y++)
    for (int x = near.x; x < near.x + near.width; x++)
      if (grid->low[lb_sample_index (grid, x, y)] <
          grid->high[lb_sample_index (grid, x, y)])
        return true;
  return false;
}

static inline LbVector4
mean_of (const float *sums, int unit, int n_floats)
{
  LbVector4 mean = { 0 };

  for (int i = 0; i < unit; i++)
    for (int c = 0; c < n_floats; c++)
      mean.c[c] += sums[i * n_floats + c];
  return lb_scaled (1.0f / (unit * unit), mean);
}

static bool
average_task (int task, LbArena *arena, void *data)
{
  const Refinement *work = data;
  const LbMatteGrid *grid = &work->grid;
  const LbLayer *layer = &grid->job->layer;
  const int unit = grid->unit, n = work->plane ? 1 : layer->n_colors + 1;
  const LbRect block = lb_rect_intersect (
      grid->rect, lb_rect_scale (nth_of (work->blocks, task), work->block_size,
                                 work->block_size));
  const LbFetcher fetcher = { work->reader, n * (int)sizeof (float),
                              layer->bounds, false };
  const ptrdiff_t length = (ptrdiff_t)block.width * unit * n;
  float *rows = NULL;

  if ((work->plane || is_near_band (grid, block)) &&
      !(rows = lb_fetch (&fetcher, lb_rect_scale (block, unit, unit), arena)))
    return false;
  for (int y = 0; y < block.height; y++)
    {
      float *sums = rows ? rows + y * length * unit : NULL;
      const int start = lb_sample_index (grid, block.x, block.y + y);

      if (!sums)
        {
          memset (grid->colors + start, 0, block.width * sizeof (LbVector4));
          continue;
        }
      sum_rows (sums, length, unit);
      for (int i = start; i < start + block.width;
           i++, sums += (ptrdiff_t)unit * n)
        if (work->plane)
          work->plane[i] = lb_clampf (mean_of (sums, unit, 1).c[0], 0, 1);
        else if (n == 4)
          grid->colors[i] = lb_guide_color (mean_of (sums, unit, 4).c, 3);
        else
          grid->colors[i] = lb_guide_color (mean_of (sums, unit, 2).c, 1);
    }
  return true;
}

static bool
average (Refinement *work, LbReader reader, float *plane)
{
  work->reader = reader;
  work->plane = plane;
  return lb_team_run (&work->team, work->blocks.width * work->blocks.height,
                      0.1 * work->grid.job->share, average_task, work);
}

static bool
run_stage (const LbMatteGrid *grid, LbArena *arena,
           bool (*stage) (const LbMatteGrid *grid, LbArena *arena))
{
  const LbArena mark = *arena;
  const bool done = stage (grid, arena);

  lb_arena_rewind (arena, &mark);
  return done;
}

static bool
cell_task (int task, LbArena *arena, void *data)
{
  const Refinement *work = data;
  const LbRect cell = nth_of (work->cells, task);

  return lb_refine_cell (&work->grid, cell.x, cell.y, arena);
}

static bool
refine (Refinement *work, const LbOutlineJob *job, LbArena *arena)
{
  const LbMatteGrid *grid = &work->grid;

  work->grid.team = &work->team;
  work->block_size = lb_max (BLOCK_SIZE / grid->unit, 1);
  work->blocks = lb_rect_cells (grid->rect, work->block_size, work->block_size);
  work->cells = lb_rect_cells (job->layer.bounds, LB_MATTE_CELL, LB_MATTE_CELL);
  return average (work, job->given, grid->given) &&
         run_stage (grid, arena, lb_find_band) &&
         average (work, job->layer.pixels, NULL) &&
         (job->is_trusted || run_stage (grid, arena, lb_solve_band)) &&
         run_stage (grid, arena, lb_estimate_colors) &&
         (job->is_trusted || run_stage (grid, arena, lb_follow_strands)) &&
         (!grid->depths || (average (work, job->depth.depths, grid->depths) &&
                            run_stage (grid, arena, lb_find_side_depths))) &&
         lb_team_run (&work->team, work->cells.width * work->cells.height,
                      (grid->depths ? 0.7 : 0.8) * job->share, cell_task, work);
}

LbStatus
lb_refine_outlines (const LbOutlineJob *job)
{
  Refinement work = { 0 };
  LbArena arena = { 0 };
  const bool done = lb_team_init (&work.team, &job->scheduler, MAX_THREADS) &&
                    init_grid (&work.grid, job, &arena) &&
                    refine (&work, job, &arena);

  lb_arena_free (&arena);
  return lb_team_finish (&work.team, done);
}
