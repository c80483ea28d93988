/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Scales a matte to a layer with a tent filter.  The photo does not guide it,
 * as it does a map: a matte is trusted as it is. */
#include <math.h>

#include "base/fetch.h"
#include "base/team.h"
#include "lensblur-matte.h"

#define TILE_WIDTH 512
#define TILE_HEIGHT 64
/* For a matte over twice the layer's size, of which a tile reads much more. */
#define REDUCING_HEIGHT 8
#define MAX_THREADS 12
#define SAMPLED_ROWS 256

typedef struct
{
  const LbMatteFitJob *job;
  LbFetcher matte;
  bool is_cut_out;
  int tile_height;
  LbRect tiles;
  /* The least and the greatest value of each tile. */
  float (*ranges)[2];
} MatteFit;

/* Pixel x of the layer lies at origin + x * step in the matte. */
typedef struct
{
  double origin;
  double step;
  double reach;
} MatteAxis;

/* Transparency makes a cut-out, unless what is opaque is itself a matte: nearly
 * all black or white, with some of each. */
static bool
survey_task (int task, LbArena *arena, void *data)
{
  MatteFit *fit = data;
  const LbRect extent = fit->job->extent;
  const LbArena mark = *arena;
  size_t n_clear = 0, n_black = 0, n_white = 0, n_gray = 0;

  (void)task;
  for (int y = 0; y < extent.height; y += 1 + extent.height / SAMPLED_ROWS)
    {
      const float *pixel =
          lb_fetch (&fit->matte,
                    (LbRect){ extent.x, extent.y + y, extent.width, 1 }, arena);

      if (!pixel)
        return false;
      for (int x = 0; x < extent.width; x++, pixel += 2)
        ++*(pixel[1] < 0.5f    ? &n_clear
            : pixel[0] < 0.02f ? &n_black
            : pixel[0] > 0.98f ? &n_white
                               : &n_gray);
      lb_arena_rewind (arena, &mark);
    }
  fit->is_cut_out = n_clear > 0 && (n_black == 0 || n_white == 0 ||
                                    4 * n_gray > n_black + n_white);
  return true;
}

static MatteAxis
axis_for (int start, int length, int placed_start, int placed_length)
{
  const double step = (double)length / placed_length;

  return (MatteAxis){ start + (0.5 - placed_start) * step - 0.5, step,
                      fmax (step, 1) };
}

static int
first_tap (const MatteAxis *axis, int x)
{
  return (int)floor (axis->origin + x * axis->step - axis->reach) + 1;
}

static int
end_tap (const MatteAxis *axis, int x)
{
  return (int)ceil (axis->origin + x * axis->step + axis->reach);
}

/* `values` starts at the matte's pixel `start`. */
static float
filter (const MatteAxis *axis, int x, const float *values, int start,
        ptrdiff_t stride)
{
  const double center = axis->origin + x * axis->step;
  const int end = end_tap (axis, x);
  float sum = 0, total = 0;

  for (int i = first_tap (axis, x); i < end; i++)
    {
      const float weight = (float)(axis->reach - fabs (i - center));

      sum += weight * values[(i - start) * stride];
      total += weight;
    }
  return sum / total;
}

static float *
fetch_coverage (const MatteFit *fit, LbRect rect, LbArena *arena)
{
  float *values = lb_fetch (&fit->matte, rect, arena);

  for (ptrdiff_t i = 0; values && i < (ptrdiff_t)rect.width * rect.height; i++)
    values[i] = (fit->is_cut_out ? 1 : lb_clampf (values[2 * i], 0, 1)) *
                lb_clampf (values[2 * i + 1], 0, 1);
  return values;
}

static bool
is_uniform (const float *values, ptrdiff_t count)
{
  for (ptrdiff_t i = 1; i < count; i++)
    if (values[i] != values[0])
      return false;
  return true;
}

static float *
scale_tile (const MatteFit *fit, LbRect tile, LbArena *arena)
{
  const LbRect from = fit->job->extent, to = fit->job->placement;
  const MatteAxis h = axis_for (from.x, from.width, to.x, to.width);
  const MatteAxis v = axis_for (from.y, from.height, to.y, to.height);
  const int left = first_tap (&h, tile.x), top = first_tap (&v, tile.y);
  const LbRect read = { left, top, end_tap (&h, tile.x + tile.width - 1) - left,
                        end_tap (&v, tile.y + tile.height - 1) - top };
  float *source = fetch_coverage (fit, read, arena);
  float *rows = lb_arena_take (arena, read.height, tile.width * sizeof *rows);
  float *out = lb_arena_take (arena, tile.height, tile.width * sizeof *out);
  bool is_flat;

  if (!source || !rows || !out)
    return NULL;
  if (h.step == 1 && v.step == 1)
    return source;
  is_flat = is_uniform (source, (ptrdiff_t)read.width * read.height);
  for (ptrdiff_t y = 0; !is_flat && y < read.height; y++)
    for (int x = 0; x < tile.width; x++)
      rows[y * tile.width + x] =
          filter (&h, tile.x + x, source + y * read.width, left, 1);
  for (int y = 0; y < tile.height; y++)
    for (int x = 0; x < tile.width; x++)
      out[y * tile.width + x] =
          is_flat ? source[0]
                  : filter (&v, tile.y + y, rows + x, top, tile.width);
  return out;
}

/* A grey matte's border continues beyond it; a cut-out ends. */
static void
clear_beyond (float *values, LbRect tile, LbRect placement)
{
  for (int y = tile.y; y < tile.y + tile.height; y++)
    for (int x = tile.x; x < tile.x + tile.width; x++, values++)
      if (!lb_rect_contains (placement, x, y))
        *values = 0;
}

static bool
tile_task (int task, LbArena *arena, void *data)
{
  const MatteFit *fit = data;
  const LbMatteFitJob *job = fit->job;
  const LbRect tile = lb_rect_intersect (
      lb_rect_scale ((LbRect){ fit->tiles.x + task % fit->tiles.width,
                               fit->tiles.y + task / fit->tiles.width, 1, 1 },
                     TILE_WIDTH, fit->tile_height),
      job->bounds);
  float *values = scale_tile (fit, tile, arena);
  float least = 1, greatest = 0;

  if (!values)
    return false;
  if (fit->is_cut_out)
    clear_beyond (values, tile, job->placement);
  for (int i = 0; i < tile.width * tile.height; i++)
    {
      least = lb_minf (least, values[i]);
      greatest = lb_maxf (greatest, values[i]);
    }
  fit->ranges[task][0] = least;
  fit->ranges[task][1] = greatest;
  if (greatest > 0)
    job->result.write (job->result.data, tile, values);
  return true;
}

LbStatus
lb_fit_matte (const LbMatteFitJob *job, LbMatteSummary *summary)
{
  const int height = job->extent.height / 2 > job->placement.height
                         ? REDUCING_HEIGHT
                         : TILE_HEIGHT;
  MatteFit fit = {
    .job = job,
    .matte = { job->matte, 2 * sizeof (float), job->extent, false },
    .tile_height = height,
    .tiles = lb_rect_cells (job->bounds, TILE_WIDTH, height),
  };
  const int n_tiles = fit.tiles.width * fit.tiles.height;
  LbArena arena = { 0 };
  LbTeam team;
  const bool done =
      lb_team_init (&team, &job->scheduler, MAX_THREADS) &&
      (fit.ranges = lb_arena_take (&arena, n_tiles, sizeof *fit.ranges)) &&
      (!job->has_alpha || lb_team_run (&team, 1, 0, survey_task, &fit)) &&
      lb_team_run (&team, n_tiles, 0, tile_task, &fit);

  *summary = (LbMatteSummary){ fit.is_cut_out, 1, 0 };
  for (int i = 0; done && i < n_tiles; i++)
    {
      summary->least = lb_minf (summary->least, fit.ranges[i][0]);
      summary->greatest = lb_maxf (summary->greatest, fit.ranges[i][1]);
    }
  lb_arena_free (&arena);
  return lb_team_finish (&team, done);
}
