/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Refines a whole map: samples it, settles the grid, then works tile by tile.
 */
#include "base/fetch.h"
#include "base/team.h"
#include "lensblur-matte.h"
#include "patch.h"

/* The side of a square picture whose grid has a sample for each pixel. */
#define GRID_SIDE 600
#define ENDLESS_UNIT 3

#define BAND_HEIGHT 64
#define SAMPLED_WIDTH 2048
#define TILE_SIZE (4 * LB_MATTE_CELL)
#define MAX_THREADS 12

#define N_ROUNDS 3
#define CONSULTATIONS 2

typedef enum
{
  FIND_STEPS,
  SUM_CELLS,
  FIT_MODELS,
  WEIGH_COLORS,
  CONSULT_NEIGHBORS,
  RESTORE_THIN_STEPS
} Stage;

typedef struct
{
  const LbOutlineJob *job;
  LbFetcher pixels;
  LbFetcher map;
  LbGrid grid;
  Stage stage;
  int round;
  LbRect tiles;
} Work;

static bool
init_grid (LbGrid *grid, const LbOutlineJob *job, LbArena *arena)
{
  const LbRect layer = job->layer.bounds;
  const double side = sqrt ((double)layer.width * layer.height);
  const int unit = job->is_endless ? ENDLESS_UNIT
                                   : lb_max ((int)lround (side / GRID_SIDE), 1);
  const int cell = unit * LB_MODEL_CELL;
  /* All pieces of an endless layer share one grid. */
  const LbRect bounds =
      job->is_endless
          ? lb_rect_scale (lb_rect_cells (layer, cell, cell), cell, cell)
          : layer;
  size_t n_samples, n_cells;

  *grid = (LbGrid){ .x = bounds.x,
                    .y = bounds.y,
                    .unit = unit,
                    .width = (bounds.width + unit - 1) / unit,
                    .height = (bounds.height + unit - 1) / unit,
                    .least = job->least,
                    .greatest = job->greatest,
                    .nearer = job->is_inverted ? 1 : -1 };
  grid->n_cell_columns = (grid->width + LB_MODEL_CELL - 1) / LB_MODEL_CELL;
  grid->n_cell_rows = (grid->height + LB_MODEL_CELL - 1) / LB_MODEL_CELL;
  n_samples = (size_t)grid->width * grid->height;
  n_cells = (size_t)grid->n_cell_columns * grid->n_cell_rows;
  return (grid->values = lb_arena_take (arena, n_samples, sizeof (float))) &&
         (grid->colors = lb_arena_take (arena, n_samples, sizeof (LbColor))) &&
         (grid->steps =
              lb_arena_take (arena, n_samples, sizeof (LbGridStep))) &&
         (grid->odds = lb_arena_take (arena, n_samples, sizeof (float))) &&
         (grid->sides = lb_arena_take (arena, n_samples, sizeof (float))) &&
         (grid->next_sides =
              lb_arena_take (arena, n_samples, sizeof (float))) &&
         (grid->sums = lb_arena_take (arena, n_cells, sizeof (LbCellSums))) &&
         (grid->models = lb_arena_take (arena, n_cells, sizeof (LbCellModel)));
}

static bool
sample_row (const Work *work, int y, int first, int count, LbArena *arena)
{
  const LbGrid *grid = &work->grid;
  const int n_colors = work->job->layer.n_colors;
  const ptrdiff_t unit = grid->unit;
  const ptrdiff_t start = lb_grid_index (grid, first, y);
  const LbRect row = { grid->x + first * grid->unit, grid->y + y * grid->unit,
                       (count - 1) * grid->unit + 1, 1 };
  const float *pixels = lb_fetch (&work->pixels, row, arena);
  const float *values = lb_fetch (&work->map, row, arena);

  for (int i = 0; pixels && values && i < count; i++)
    {
      const float *pixel = pixels + i * unit * (n_colors + 1);

      grid->values[start + i] = lb_clampf (values[i * unit], 0, 1);
      for (int c = 0; c < 3; c++)
        grid->colors[start + i].c[c] =
            lb_color_channel (pixel[c % n_colors] * pixel[n_colors]);
    }
  return pixels && values;
}

/* In columns, so that the host's tiles stay in its cache from row to row. */
static bool
sample_task (int task, LbArena *arena, void *data)
{
  const Work *work = data;
  const LbGrid *grid = &work->grid;
  const int width = lb_max (SAMPLED_WIDTH / grid->unit, 1);
  const int end = lb_min ((task + 1) * BAND_HEIGHT, grid->height);
  const LbArena mark = *arena;

  for (int x = 0; x < grid->width; x += width)
    for (int y = task * BAND_HEIGHT; y < end; y++)
      {
        if (!sample_row (work, y, x, lb_min (width, grid->width - x), arena))
          return false;
        lb_arena_rewind (arena, &mark);
      }
  return true;
}

static bool
stage_task (int task, LbArena *arena, void *data)
{
  const Work *work = data;
  const LbGrid *grid = &work->grid;
  const int first = task * BAND_HEIGHT;
  const int end = lb_min (first + BAND_HEIGHT, grid->height);

  if (work->stage == FIND_STEPS)
    return lb_grid_find_steps (grid, first, end, arena);
  if (work->stage == SUM_CELLS)
    lb_grid_sum_cells (grid, first, end, work->round);
  else if (work->stage == FIT_MODELS)
    lb_grid_fit_models (grid, first, end, work->round);
  else if (work->stage == WEIGH_COLORS)
    lb_grid_weigh_colors (grid, first, end);
  else if (work->stage == CONSULT_NEIGHBORS)
    lb_grid_consult_neighbors (grid, first, end);
  else
    lb_grid_restore_thin_steps (grid, first, end);
  return true;
}

static int
count_bands (const LbGrid *grid)
{
  return (grid->height + BAND_HEIGHT - 1) / BAND_HEIGHT;
}

static bool
run_stage (Work *work, LbTeam *team, Stage stage)
{
  work->stage = stage;
  return lb_team_run (team, count_bands (&work->grid), 0, stage_task, work);
}

static bool
settle_grid (Work *work, LbTeam *team, LbArena *arena)
{
  LbGrid *grid = &work->grid;
  bool done = lb_team_run (team, count_bands (grid), 0.3 * work->job->share,
                           sample_task, work) &&
              run_stage (work, team, FIND_STEPS);

  for (work->round = 0; done && work->round < N_ROUNDS; work->round++)
    {
      done = run_stage (work, team, SUM_CELLS) &&
             run_stage (work, team, FIT_MODELS) &&
             run_stage (work, team, WEIGH_COLORS);
      for (int i = 0; done && i < CONSULTATIONS; i++)
        {
          float *sides = grid->sides;

          done = run_stage (work, team, CONSULT_NEIGHBORS);
          grid->sides = grid->next_sides;
          grid->next_sides = sides;
        }
    }
  return done && lb_grid_drop_islands (grid, arena) &&
         run_stage (work, team, SUM_CELLS) &&
         run_stage (work, team, FIT_MODELS) &&
         run_stage (work, team, RESTORE_THIN_STEPS);
}

static bool
tile_task (int task, LbArena *arena, void *data)
{
  const Work *work = data;
  const LbRect tile = lb_rect_intersect (
      lb_rect_scale ((LbRect){ work->tiles.x + task % work->tiles.width,
                               work->tiles.y + task / work->tiles.width, 1, 1 },
                     TILE_SIZE, TILE_SIZE),
      work->job->layer.bounds);

  return lb_refine_tile (work->job, &work->grid, tile, arena);
}

LbStatus
lb_refine_outlines (const LbOutlineJob *job)
{
  const LbRect bounds = job->layer.bounds;
  const int float_size = sizeof (float);
  Work work = {
    .job = job,
    .pixels = { job->layer.pixels, float_size * (job->layer.n_colors + 1),
                bounds, false },
    .map = { job->map, float_size, bounds, false },
    .tiles = lb_rect_cells (bounds, TILE_SIZE, TILE_SIZE),
  };
  LbArena arena = { 0 };
  LbTeam team;
  const bool done = lb_team_init (&team, &job->scheduler, MAX_THREADS) &&
                    init_grid (&work.grid, job, &arena) &&
                    settle_grid (&work, &team, &arena) &&
                    lb_team_run (&team, work.tiles.width * work.tiles.height,
                                 0.7 * job->share, tile_task, &work);

  lb_arena_free (&arena);
  return lb_team_finish (&team, done);
}
