/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fits a map of any size to a layer: one depth for each pixel, and no holes. */
#include <math.h>
#include <string.h>

#include "base/tiling.h"
#include "decoder.h"
#include "layout.h"
#include "lensblur-map.h"
#include "sideways.h"
#include "upsampler.h"

#define MAX_THREADS 64

#define TILE_WIDTH 512
#define TILE_HEIGHT 128

/* A map is held in memory, thinned out to at most this many pixels, if it is to
 * be enlarged, or else to fill its holes. */
#define MAX_PIXELS_TO_ENLARGE 8e6
#define MAX_PIXELS_TO_FILL 1e6

/* The grid on which a map is judged to be inverted, and by what share of its
 * range. */
#define INVERSION_GRID 24
#define LEAST_INVERSION 0.1f

typedef struct
{
  LbTeam *team;
  LbDecoder decoder;
  LbFetcher colors;
  LbRect placement;
  /* Whether the map has a pixel for each of the layer's. */
  bool is_large;
  LbUpsampler upsampler;
  LbTiling tiles;
  LbMapSummary *summaries;
  LbWriter result;
  bool keeps_size;
} Fit;

/* Part of the map as stretched over `whole`, without interpolation. */
static float *
sample_map (const Fit *fit, LbRect whole, LbRect part, LbArena *arena)
{
  const LbRect extent = lb_decoder_bounds (&fit->decoder);
  int *columns;
  float *depths;
  LbRect row;

  part.x -= whole.x;
  part.y -= whole.y;
  if (whole.width == extent.width && whole.height == extent.height)
    return lb_decoder_read (&fit->decoder, part, arena);

  columns = lb_arena_take (arena, part.width, sizeof *columns);
  depths = lb_arena_take (arena, part.height, part.width * sizeof *depths);
  if (!columns || !depths)
    return NULL;
  for (int x = 0; x < part.width; x++)
    columns[x] = lb_rescale (part.x + x, whole.width, extent.width);
  row = (LbRect){ columns[0], 0, columns[part.width - 1] - columns[0] + 1, 1 };
  for (ptrdiff_t y = 0; y < part.height; y++)
    {
      const LbArena mark = *arena;
      const float *pixels;

      row.y = lb_rescale (part.y + (int)y, whole.height, extent.height);
      pixels = lb_decoder_read (&fit->decoder, row, arena);
      if (!pixels)
        return NULL;
      for (int x = 0; x < part.width; x++)
        depths[y * part.width + x] = pixels[columns[x] - row.x];
      lb_arena_rewind (arena, &mark);
    }
  return depths;
}

static bool
load_low_row (int y, LbArena *arena, void *data)
{
  const Fit *fit = data;
  const LbUpsampler *low = &fit->upsampler;
  const ptrdiff_t start = lb_upsampler_index (low, 0, y);
  const float *depths =
      sample_map (fit, (LbRect){ 0, 0, low->width, low->height },
                  (LbRect){ 0, y, low->width, 1 }, arena);

  if (!depths)
    return false;
  memcpy (low->depths + start, depths, low->width * sizeof *depths);
  return lb_guide_describe_row (&fit->colors, fit->placement, low->width,
                                low->height, y, low->guides + start, arena);
}

/* `fallback` serves if thinning the map out missed all its finite values. */
static bool
prepare_upsampler (Fit *fit, float fallback, LbArena *arena)
{
  const LbRect extent = lb_decoder_bounds (&fit->decoder);
  double width = lb_min (extent.width, fit->placement.width);
  double height = lb_min (extent.height, fit->placement.height);
  double limit = fit->is_large ? MAX_PIXELS_TO_FILL : MAX_PIXELS_TO_ENLARGE;
  double scale = fmin (sqrt (limit / (width * height)), 1);

  if (!lb_upsampler_init (&fit->upsampler, (int)ceil (width * scale),
                          (int)ceil (height * scale), arena))
    return false;
  if (!lb_team_run (fit->team, fit->upsampler.height, 0, load_low_row, fit))
    return false;
  if (!lb_upsampler_fill_holes (&fit->upsampler, fallback, arena))
    return false;
  lb_upsampler_find_steps (&fit->upsampler);
  return true;
}

/* Fills the holes in the tile's depths. */
static bool
upsample_tile (const Fit *fit, LbRect tile, float *depths, LbArena *arena)
{
  const uint8_t *colors = lb_fetch (&fit->colors, tile, arena);

  if (colors)
    lb_upsampler_enlarge (&fit->upsampler, fit->placement, tile, colors,
                          depths);
  return colors != NULL;
}

static LbMapSummary
summarize (const float *depths, int count)
{
  /* Positive floats sort like their bits, and integers vectorise. */
  union
  {
    float value;
    int32_t bits;
  } least = { 1 }, greatest = { 0 }, depth;
  int has_holes = 0;

  for (int i = 0; i < count; i++)
    {
      int is_hole = isnan (depths[i]) != 0;

      depth.value = depths[i];
      has_holes |= is_hole;
      least.bits = lb_min (least.bits, is_hole ? INT32_MAX : depth.bits);
      greatest.bits = lb_max (greatest.bits, is_hole ? 0 : depth.bits);
    }
  return (LbMapSummary){ least.value, greatest.value, has_holes };
}

static bool
fit_tile (int index, LbArena *arena, void *data)
{
  const Fit *fit = data;
  const LbRect tile = lb_tiling_piece (&fit->tiles, index);
  const int size = tile.width * tile.height;
  float *depths;

  if (fit->is_large && fit->upsampler.depths &&
      !fit->summaries[index].has_holes)
    return true;
  depths = fit->is_large ? sample_map (fit, fit->placement, tile, arena)
                         : lb_upsampler_interpolate (
                               &fit->upsampler, fit->placement, tile, arena);
  if (!depths)
    return false;
  fit->summaries[index] = summarize (depths, size);
  if (fit->summaries[index].has_holes && fit->upsampler.depths)
    {
      if (!upsample_tile (fit, tile, depths, arena))
        return false;
      fit->summaries[index] = summarize (depths, size);
    }
  fit->result.write (fit->result.data, tile, depths);
  return true;
}

static bool
fit_tiles (Fit *fit, LbMapSummary *all)
{
  if (!lb_team_run (fit->team, fit->tiles.n_pieces, 0, fit_tile, fit))
    return false;
  *all = (LbMapSummary){ 1, 0, false };
  for (int i = 0; i < fit->tiles.n_pieces; i++)
    {
      all->least = lb_minf (all->least, fit->summaries[i].least);
      all->greatest = lb_maxf (all->greatest, fit->summaries[i].greatest);
      all->has_holes |= fit->summaries[i].has_holes;
    }
  return true;
}

static bool
is_square (LbRect rect)
{
  return fabs (log ((double)rect.width / rect.height)) <= log (1.1);
}

/* An estimator that ignores Exif gives a map that lies as the photo is stored.
 */
static bool
turn_upright (Fit *fit, const LbMapSource *map, LbMapReading *reading,
              LbArena *arena)
{
  const bool is_stored_sideways = lb_orientation_swaps (map->photo_orientation);

  reading->is_sideways = !map->is_in_place &&
                         lb_lies_sideways (map->extent, fit->placement) &&
                         (is_stored_sideways || !is_square (fit->placement));
  if (reading->is_sideways && is_stored_sideways)
    fit->decoder.orientation = map->photo_orientation;
  else if (reading->is_sideways &&
           !lb_find_upright (&fit->decoder, &fit->colors, fit->placement,
                             fit->team, arena))
    return false;
  reading->orientation = fit->decoder.orientation;
  return true;
}

/* In most photos the bottom and the middle are nearer than the top and the
 * sides. */
static bool
judge_inversion (const Fit *fit, LbMapReading *reading, LbArena *arena)
{
  const LbRect grid = { 0, 0, INVERSION_GRID, INVERSION_GRID };
  const float *depths = sample_map (fit, grid, grid, arena);
  float sums[2] = { 0 }, counts[2] = { 0 }, least = 1, greatest = 0;

  for (int i = 0; depths && i < grid.width * grid.height; i++)
    if (!isnan (depths[i]))
      {
        const float across = (i % grid.width + 0.5f) / grid.width;
        const int row = i / grid.width;
        const bool is_near =
            row > grid.height * (0.25f + 1.2f * fabsf (across - 0.5f));

        sums[is_near] += depths[i];
        counts[is_near]++;
        least = lb_minf (least, depths[i]);
        greatest = lb_maxf (greatest, depths[i]);
      }
  reading->looks_inverted = counts[0] > 0 && counts[1] > 0 &&
                            greatest - least > LB_LEAST_DEPTH_STEP &&
                            sums[1] / counts[1] - sums[0] / counts[0] >
                                LEAST_INVERSION * (greatest - least);
  return depths != NULL;
}

static bool
read_map (Fit *fit, LbMapSource map, LbMapReading *reading, LbArena *arena)
{
  if (!map.is_in_place && !lb_find_layout (&map, &fit->colors, fit->placement,
                                           fit->team, reading, arena))
    return false;
  if (reading->fault)
    return true;
  if (reading->layout == LB_MAP_BESIDE_PHOTO)
    fit->placement = fit->colors.bounds;
  return lb_decoder_init (&fit->decoder, &map, fit->team, reading, arena) &&
         turn_upright (fit, &map, reading, arena) &&
         (map.is_in_place || judge_inversion (fit, reading, arena));
}

static bool
write_unenlarged (Fit *fit, LbMapSummary *all, LbMapReading *reading,
                  LbArena *arena)
{
  const LbUpsampler *low = &fit->upsampler;

  if (!prepare_upsampler (fit, NAN, arena))
    return false;
  reading->extent = (LbRect){ 0, 0, low->width, low->height };
  reading->placement = fit->placement;
  *all = summarize (low->depths, low->width * low->height);
  fit->result.write (fit->result.data, reading->extent, low->depths);
  return true;
}

static bool
fit_map (Fit *fit, LbMapSummary *all, LbMapReading *reading, LbArena *arena)
{
  const LbRect extent = lb_decoder_bounds (&fit->decoder);

  fit->is_large = extent.width >= fit->placement.width &&
                  extent.height >= fit->placement.height;
  if (fit->keeps_size && !fit->is_large)
    return write_unenlarged (fit, all, reading, arena);
  *all = (LbMapSummary){ 1, 0, true };
  fit->summaries =
      lb_arena_take (arena, fit->tiles.n_pieces, sizeof *fit->summaries);
  if (!fit->summaries || (fit->is_large && !fit_tiles (fit, all)))
    return false;
  return !all->has_holes ||
         (prepare_upsampler (
              fit, all->least <= all->greatest ? all->least : NAN, arena) &&
          fit_tiles (fit, all));
}

LbStatus
lb_fit_map (const LbMapJob *job, LbMapSummary *summary, LbMapReading *reading)
{
  LbTeam team;
  Fit fit = {
    .team = &team,
    .colors = { job->guide, LB_GUIDE_CHANNELS, job->bounds, false },
    .placement = job->placement,
    .tiles = lb_tiling_new (job->bounds, TILE_WIDTH, TILE_HEIGHT),
    .result = job->result,
    .keeps_size = job->keeps_size,
  };
  LbArena arena = { 0 };
  bool done;

  *reading = (LbMapReading){ .extent = job->bounds, .placement = job->bounds };
  done = lb_team_init (&team, &job->scheduler, MAX_THREADS) &&
         read_map (&fit, job->map, reading, &arena) &&
         (reading->fault || fit_map (&fit, summary, reading, &arena));
  lb_arena_free (&arena);
  return lb_team_finish (&team, done);
}
