/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Upsamples depth quad by quad: the area between the centres of four pixels of
 * the map. */
#include "upsampler.h"

#include <math.h>

/* In levels squared: noise, and what one pixel's spread cannot show. */
#define LEAST_VARIANCE 150.0f

/* In log odds: the most that colour may count against distance. */
#define MAX_COLOR_EVIDENCE 8.0f

/* One of the two surfaces that meet in a quad. */
typedef struct
{
  /* For each corner: its part in this surface, and that times its depth. */
  float shares[4];
  float depths[4];
  float mean[LB_GUIDE_CHANNELS];
  float variance;
} Side;

typedef struct
{
  bool has_step;
  float corners[4];
  Side sides[2];
  float log_variance_ratio;
} Quad;

/* A surface within one corner. */
typedef struct
{
  float share;
  float depth;
  const LbGuide *guide;
} Part;

static int
sign_of (int value)
{
  return (value > 0) - (value < 0);
}

static Part
part_towards (const LbUpsampler *map, int x, int y, const int8_t *to,
              const int8_t *away, float height)
{
  ptrdiff_t at = lb_upsampler_index (map, x + to[0], y + to[1]);
  ptrdiff_t beyond =
      lb_upsampler_index (map, x + to[0] + sign_of (to[0] - away[0]),
                          y + to[1] + sign_of (to[1] - away[1]));
  /* The picture under the last pixel may still show some of the other side. */
  bool goes_on = fabsf (map->depths[beyond] - map->depths[at]) < height / 4;

  return (Part){ 0, map->depths[at], &map->guides[goes_on ? beyond : at] };
}

static void
split_corner (const LbUpsampler *map, int x, int y, Part parts[2])
{
  const ptrdiff_t at = lb_upsampler_index (map, x, y);
  const int8_t *low = map->steps[at].to_low;
  const int8_t *high = map->steps[at].to_high;
  float height;

  x = (int)(at % map->width);
  y = (int)(at / map->width);
  height = map->depths[lb_upsampler_index (map, x + high[0], y + high[1])] -
           map->depths[lb_upsampler_index (map, x + low[0], y + low[1])];
  parts[0] = part_towards (map, x, y, low, high, height);
  parts[1] = part_towards (map, x, y, high, low, height);
  parts[1].share = height > 0 ? (map->depths[at] - parts[0].depth) / height : 0;
  parts[0].share = 1 - parts[1].share;
}

static void
describe_side (Side *side, Part parts[4][2], float middle, bool is_high)
{
  float total = 0;
  float squares = 0;

  *side = (Side){ 0 };
  for (int i = 0; i < 8; i++)
    {
      const Part *part = &parts[i / 2][i % 2];

      if ((part->depth > middle) != is_high)
        continue;
      side->shares[i / 2] += part->share;
      side->depths[i / 2] += part->share * part->depth;
      total += part->share;
      squares += part->share * part->guide->spread * part->guide->spread;
      for (int c = 0; c < LB_GUIDE_CHANNELS; c++)
        {
          side->mean[c] += part->share * part->guide->mean[c];
          squares += part->share * part->guide->mean[c] * part->guide->mean[c];
        }
    }
  side->variance = squares / total + LEAST_VARIANCE;
  for (int c = 0; c < LB_GUIDE_CHANNELS; c++)
    {
      side->mean[c] /= total;
      side->variance -= side->mean[c] * side->mean[c];
    }
}

static bool
touches_step (const LbUpsampler *map, int x, int y)
{
  bool has_step = false;

  for (int i = 0; i < 4; i++)
    {
      const LbStep *step =
          &map->steps[lb_upsampler_index (map, x + i % 2, y + i / 2)];

      has_step |= step->to_low[0] != step->to_high[0] ||
                  step->to_low[1] != step->to_high[1];
    }
  return has_step;
}

static void
describe_quad (Quad *quad, const LbUpsampler *map, int x, int y)
{
  Part parts[4][2];
  float least = INFINITY;
  float greatest = -INFINITY;

  for (int i = 0; i < 4; i++)
    quad->corners[i] =
        map->depths[lb_upsampler_index (map, x + i % 2, y + i / 2)];
  quad->has_step = touches_step (map, x, y);
  if (!quad->has_step)
    return;

  for (int i = 0; i < 4; i++)
    {
      split_corner (map, x + i % 2, y + i / 2, parts[i]);
      for (int j = 0; j < 2; j++)
        if (parts[i][j].share > 0)
          {
            least = lb_minf (least, parts[i][j].depth);
            greatest = lb_maxf (greatest, parts[i][j].depth);
          }
    }
  quad->has_step = greatest - least > LB_LEAST_DEPTH_STEP;
  if (!quad->has_step)
    return;
  describe_side (&quad->sides[0], parts, (least + greatest) / 2, false);
  describe_side (&quad->sides[1], parts, (least + greatest) / 2, true);
  quad->log_variance_ratio =
      logf (quad->sides[0].variance / quad->sides[1].variance);
}

static float
interpolate (const float *corners, float u, float v)
{
  float left = corners[0] + v * (corners[2] - corners[0]);
  float right = corners[1] + v * (corners[3] - corners[1]);

  return left + u * (right - left);
}

/* Mahalanobis's, from the side's colours. */
static float
squared_distance (const Side *side, const uint8_t *color)
{
  float sum = 0;

  for (int c = 0; c < LB_GUIDE_CHANNELS; c++)
    sum += (color[c] - side->mean[c]) * (color[c] - side->mean[c]);
  return sum / side->variance;
}

/* Each side's colours are taken as a Gaussian cloud. */
static float
choose_side (const Quad *quad, float u, float v, const uint8_t *color)
{
  float evidence = squared_distance (&quad->sides[0], color) -
                   squared_distance (&quad->sides[1], color) +
                   quad->log_variance_ratio;
  float odds =
      expf (lb_clampf (evidence, -MAX_COLOR_EVIDENCE, MAX_COLOR_EVIDENCE));
  float low = interpolate (quad->sides[0].shares, u, v);
  float high = interpolate (quad->sides[1].shares, u, v);

  return high * odds > low ? interpolate (quad->sides[1].depths, u, v) / high
                           : interpolate (quad->sides[0].depths, u, v) / low;
}

/* The pixels from `first` that lie between the same two pixels of the map. */
typedef struct
{
  int index;
  int end;
  float start;
  float step;
} Run;

static Run
run_from (int first, int limit, int origin, int length, int map_length)
{
  double step = (double)map_length / length;
  double position = (first - origin + 0.5) * step - 0.5;
  double index = floor (position);
  double end = first + ceil ((index + 1 - position) / step);

  return (Run){ (int)fmax (fmin (index, map_length), -1),
                (int)fmax (fmin (end, limit), first + 1),
                (float)(position - index), (float)step };
}

/* Along the upper border of the quads in a row of the map, and the rise from
 * there to their lower border. */
static void
interpolate_across (const LbUpsampler *map, int y, LbRect placement,
                    LbRect part, float *upper, float *rise)
{
  for (int left = part.x; left < part.x + part.width;)
    {
      const Run run = run_from (left, part.x + part.width, placement.x,
                                placement.width, map->width);
      const bool has_step = touches_step (map, run.index, y);
      float corners[4];

      for (int i = 0; i < 4; i++)
        corners[i] = has_step ? NAN
                              : map->depths[lb_upsampler_index (
                                    map, run.index + i % 2, y + i / 2)];
      for (int x = 0; left < run.end; x++, left++, upper++, rise++)
        {
          *upper = interpolate (corners, run.start + x * run.step, 0);
          *rise = interpolate (corners, run.start + x * run.step, 1) - *upper;
        }
    }
}

float *
lb_upsampler_interpolate (const LbUpsampler *map, LbRect placement, LbRect part,
                          LbArena *arena)
{
  float *depths =
      lb_arena_take (arena, part.height, part.width * sizeof *depths);
  float *upper = lb_arena_take (arena, part.width, sizeof *upper);
  float *rise = lb_arena_take (arena, part.width, sizeof *rise);
  float *out = depths;

  if (!depths || !upper || !rise)
    return NULL;
  for (int top = part.y; top < part.y + part.height;)
    {
      const Run rows = run_from (top, part.y + part.height, placement.y,
                                 placement.height, map->height);

      interpolate_across (map, rows.index, placement, part, upper, rise);
      for (int y = 0; top < rows.end; y++, top++, out += part.width)
        for (int x = 0; x < part.width; x++)
          {
            const float depth =
                upper[x] + (rows.start + y * rows.step) * rise[x];

            out[x] = depth < 0 ? 0 : depth > 1 ? 1 : depth;
          }
    }
  return depths;
}

/* The pixels of one quad, in arrays that are `stride` pixels wide. */
typedef struct
{
  Run columns;
  Run rows;
  int width;
  int height;
  ptrdiff_t stride;
  const uint8_t *colors;
  float *depths;
} Block;

static bool
has_holes (const Block *block)
{
  for (int y = 0; y < block->height; y++)
    for (int x = 0; x < block->width; x++)
      if (isnan (block->depths[y * block->stride + x]))
        return true;
  return false;
}

static void
fill_block (const LbUpsampler *map, const Block *block)
{
  Quad quad;

  describe_quad (&quad, map, block->columns.index, block->rows.index);
  for (int y = 0; y < block->height; y++)
    for (int x = 0; x < block->width; x++)
      {
        const ptrdiff_t at = y * block->stride + x;
        const float u = block->columns.start + x * block->columns.step;
        const float v = block->rows.start + y * block->rows.step;
        float depth;

        if (!isnan (block->depths[at]))
          continue;
        depth = quad.has_step
                    ? choose_side (&quad, u, v,
                                   block->colors + at * LB_GUIDE_CHANNELS)
                    : interpolate (quad.corners, u, v);
        block->depths[at] = isfinite (depth) ? lb_clampf (depth, 0, 1) : NAN;
      }
}

void
lb_upsampler_enlarge (const LbUpsampler *map, LbRect placement, LbRect part,
                      const uint8_t *colors, float *out)
{
  Block block = { .stride = part.width };

  for (int top = part.y; top < part.y + part.height; top = block.rows.end)
    {
      block.rows = run_from (top, part.y + part.height, placement.y,
                             placement.height, map->height);
      block.height = block.rows.end - top;
      for (int left = part.x; left < part.x + part.width;
           left = block.columns.end)
        {
          const ptrdiff_t at = (top - part.y) * block.stride + left - part.x;

          block.columns = run_from (left, part.x + part.width, placement.x,
                                    placement.width, map->width);
          block.width = block.columns.end - left;
          block.colors = colors + at * LB_GUIDE_CHANNELS;
          block.depths = out + at;
          if (has_holes (&block))
            fill_block (map, &block);
        }
    }
}
