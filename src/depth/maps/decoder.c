/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses a map's encoding and range, and applies them. */
#include "decoder.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "range.h"
#include "saturation.h"

/* The sides of the grids that tell a map's encoding, and its range. */
#define ENCODING_GRID 64
#define RANGE_GRID 512

/* White, after conversions that round. */
#define ALMOST_ONE 1.001f

/* In levels.  Random bytes are 85 apart. */
#define LEAST_PACKED_STEP 24

/* Turns pixels, in place, into values that are linear in depth. */
static float *
linearize (const LbDecoder *decoder, void *pixels, ptrdiff_t count)
{
  float *values = pixels;

  if (decoder->scale)
    lb_scale_inverse_apply (decoder->scale, pixels, values, count);
  else if (decoder->is_distance)
    for (ptrdiff_t i = 0; i < count; i++)
      values[i] = values[i] > 0 ? -1 / values[i] : NAN;
  return values;
}

static float *
decode (const LbDecoder *decoder, void *pixels, ptrdiff_t count)
{
  const float offset = decoder->offset;
  const float gain = decoder->gain;
  float *values = pixels ? linearize (decoder, pixels, count) : NULL;

  for (ptrdiff_t i = 0; values && i < count; i++)
    values[i] = fabsf (values[i]) <= FLT_MAX
                    ? lb_clampf ((values[i] - offset) * gain, 0, 1)
                    : NAN;
  return values;
}

/* Zeros count against distances, unless they are the gaps between nothing but
 * varied distances, as in a sensor's sparse map.  Bare numbers are no picture
 * if more than a few exceed white. */
static bool
are_distances (const float *values, int count, LbMapKind kind)
{
  int n_finite = 0, n_positive = 0, n_above = 0;
  LbValueRange above = { INFINITY, 0 };

  for (int i = 0; i < count; i++)
    if (isfinite (values[i]))
      {
        n_finite++;
        n_positive += values[i] > 0;
        if (values[i] <= ALMOST_ONE)
          continue;
        n_above++;
        above = (LbValueRange){ lb_minf (above.low, values[i]),
                                lb_maxf (above.high, values[i]) };
      }
  return n_above > (kind == LB_MAP_NUMBERS ? 0.01 : 0.5) * n_finite ||
         (n_above > 0.9 * n_positive && above.high > 1.5f * above.low);
}

/* Where one number is spread over the channels, its low byte jumps about while
 * its high byte hardly changes. */
static bool
looks_packed (const LbMapSurvey *survey)
{
  const uint8_t *pixels = survey->pixels;
  const ptrdiff_t stride = (ptrdiff_t)survey->width * LB_MAP_PIXEL_SIZE;
  int steps[3] = { 0 }, n_changes = 0, roughest;

  for (ptrdiff_t i = survey->width + 1; i < survey->count; i++)
    {
      const uint8_t *pixel = pixels + i * LB_MAP_PIXEL_SIZE;
      const uint8_t *before = pixel - stride - LB_MAP_PIXEL_SIZE;
      int change = 0;

      for (int c = 0; c < 3; c++)
        {
          steps[c] += abs (pixel[c] - before[c]);
          change |= pixel[c] != before[c];
        }
      n_changes += change;
    }
  roughest = lb_max (lb_max (steps[0], steps[1]), steps[2]);
  return n_changes > 0.25 * survey->count &&
         roughest > LEAST_PACKED_STEP * n_changes &&
         roughest > 4 * lb_min (lb_min (steps[0], steps[1]), steps[2]);
}

static bool
recognize_colors (LbDecoder *decoder, const LbMapSource *map, LbTeam *team,
                  LbMapReading *reading, LbArena *arena)
{
  LbScaleMatch best = { 0 };
  bool is_packed = false;

  for (int i = 0; i < 2 && map->colors[i].read; i++)
    {
      const LbMapSurvey survey = lb_survey_map (map->colors[i], map->extent,
                                                ENCODING_GRID, team, arena);
      LbScaleMatch match;

      if (!survey.pixels)
        return false;
      match = lb_color_scale_match (survey.pixels, survey.count);
      reading->is_colored |= match.is_colored;
      is_packed |= match.is_colored && looks_packed (&survey);
      if (match.scale && (!best.scale || match.error < best.error))
        {
          best = match;
          decoder->source.reader = map->colors[i];
        }
    }
  if (!best.scale)
    {
      reading->fault = is_packed ? LB_MAP_IS_PACKED : LB_MAP_USABLE;
      return true;
    }
  reading->scale = best.scale->name;
  decoder->scale = lb_scale_inverse_new (&best, arena);
  return decoder->scale != NULL;
}

static bool
choose_encoding (const LbMapSource *map, LbTeam *team, LbMapReading *reading,
                 LbArena *arena)
{
  LbMapSurvey survey;

  reading->encoding = map->encoding;
  if (map->encoding != LB_DEPTH_ENCODING_AUTO)
    return true;
  reading->encoding = map->kind == LB_MAP_DISTANCES ? LB_DEPTH_ENCODING_DISTANCE
                                                    : LB_DEPTH_ENCODING_PICTURE;
  if (map->kind == LB_MAP_DISTANCES || map->is_partial || !map->may_exceed_one)
    return true;
  survey =
      lb_survey_map (map->numbers, map->extent, ENCODING_GRID, team, arena);
  reading->is_assumed =
      survey.pixels && are_distances (survey.pixels, survey.count, map->kind);
  if (reading->is_assumed)
    reading->encoding = LB_DEPTH_ENCODING_DISTANCE;
  return survey.pixels != NULL;
}

static bool
measure_range (LbDecoder *decoder, const LbMapSource *map, LbTeam *team,
               LbValueRange *range, LbArena *arena)
{
  LbSaturation *saturation = lb_arena_take (arena, 1, sizeof *saturation);
  const LbArena mark = *arena;
  const LbMapSurvey survey = lb_survey_map (decoder->source.reader, map->extent,
                                            RANGE_GRID, team, arena);

  if (!saturation || !survey.pixels)
    return false;
  if (decoder->is_distance)
    {
      *saturation =
          (LbSaturation){ .numbers = map->numbers,
                          .greatest = map->may_exceed_one ? UINT16_MAX : 1 };
      decoder->source.reader = lb_saturation_reader (saturation);
      if (!lb_saturation_find_horizon (saturation, map->extent, &survey, arena))
        return false;
    }
  linearize (decoder, survey.pixels, survey.count);
  *range = map->stretch
               ? lb_range_trimmed (survey.pixels, survey.count)
               : lb_range_without_outliers (survey.pixels, survey.count);
  lb_arena_rewind (arena, &mark);
  return true;
}

static void
stretch (LbDecoder *decoder, LbValueRange range, LbMapReading *reading)
{
  const bool is_disparity = reading->encoding == LB_DEPTH_ENCODING_DISPARITY;

  reading->is_stretched = !lb_range_is_single (range);
  reading->range =
      decoder->is_distance
          ? (LbValueRange){ 1 / fabsf (range.low), 1 / fabsf (range.high) }
          : range;
  if (reading->is_stretched)
    decoder->gain *=
        (float)fmin (1 / ((double)range.high - range.low), FLT_MAX);
  if (reading->is_stretched || decoder->is_distance || is_disparity)
    decoder->offset = is_disparity ? range.high : range.low;
}

bool
lb_decoder_init (LbDecoder *decoder, const LbMapSource *map, LbTeam *team,
                 LbMapReading *reading, LbArena *arena)
{
  const bool is_disparity = map->encoding == LB_DEPTH_ENCODING_DISPARITY;
  LbValueRange range;
  bool is_picture, is_distance;

  if (!choose_encoding (map, team, reading, arena))
    return false;
  is_picture = reading->encoding == LB_DEPTH_ENCODING_PICTURE;
  is_distance = reading->encoding == LB_DEPTH_ENCODING_DISTANCE;
  *decoder = (LbDecoder){
    .source = { is_picture ? map->gray : map->numbers, LB_MAP_PIXEL_SIZE,
                map->extent, false },
    .is_distance = is_distance,
    .offset = is_distance    ? -1
              : is_disparity ? 1
                             : 0,
    .gain = is_disparity ? -1 : 1,
    .orientation = 1,
  };
  if (map->is_partial)
    return true;
  if ((is_disparity ||
       (is_picture && map->encoding == LB_DEPTH_ENCODING_AUTO)) &&
      !recognize_colors (decoder, map, team, reading, arena))
    return false;
  if (!map->stretch && !is_distance && !is_disparity)
    return true;
  if (!measure_range (decoder, map, team, &range, arena))
    return false;
  stretch (decoder, range, reading);
  return true;
}

LbRect
lb_decoder_bounds (const LbDecoder *decoder)
{
  const LbRect stored = decoder->source.bounds;

  return lb_orientation_swaps (decoder->orientation)
             ? (LbRect){ 0, 0, stored.height, stored.width }
             : (LbRect){ 0, 0, stored.width, stored.height };
}

static float *
read_stored (const LbDecoder *decoder, LbRect rect, LbArena *arena)
{
  rect.x += decoder->source.bounds.x;
  rect.y += decoder->source.bounds.y;
  return decode (decoder, lb_fetch (&decoder->source, rect, arena),
                 (ptrdiff_t)rect.width * rect.height);
}

static float *
read_turned (const LbDecoder *decoder, LbRect rect, LbArena *arena)
{
  const LbRect upright = lb_decoder_bounds (decoder);
  const bool mirrors_x = lb_orientation_mirrors_x (decoder->orientation);
  const bool mirrors_y = lb_orientation_mirrors_y (decoder->orientation);
  const LbRect from = {
    mirrors_y ? upright.height - rect.y - rect.height : rect.y,
    mirrors_x ? upright.width - rect.x - rect.width : rect.x,
    rect.height,
    rect.width,
  };
  const float *stored = read_stored (decoder, from, arena);
  float *depths =
      lb_arena_take (arena, (size_t)rect.width * rect.height, sizeof *depths);

  if (!stored || !depths)
    return NULL;
  for (ptrdiff_t y = 0; y < rect.height; y++)
    for (ptrdiff_t x = 0; x < rect.width; x++)
      depths[y * rect.width + x] =
          stored[(mirrors_x ? from.height - 1 - x : x) * from.width +
                 (mirrors_y ? from.width - 1 - y : y)];
  return depths;
}

float *
lb_decoder_read (const LbDecoder *decoder, LbRect rect, LbArena *arena)
{
  return lb_orientation_swaps (decoder->orientation)
             ? read_turned (decoder, rect, arena)
             : read_stored (decoder, rect, arena);
}

float *
lb_decoder_sample (const LbDecoder *decoder, LbTeam *team, int width,
                   int height, LbArena *arena)
{
  return decode (decoder,
                 lb_survey_grid (decoder->source.reader, decoder->source.bounds,
                                 width, height, team, arena)
                     .pixels,
                 (ptrdiff_t)width * height);
}
