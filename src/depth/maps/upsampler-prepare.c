/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fills a small map's holes and finds its steps, for upsampler.c. */
#include "upsampler.h"

#include <math.h>
#include <stdlib.h>

/* Crossing a difference of this many levels counts as one pixel's distance. */
#define LEVELS_PER_PIXEL 6.0f

/* A step may be smeared over this many pixels to either side. */
#define MAX_SMEAR 3

bool
lb_upsampler_init (LbUpsampler *map, int width, int height, LbArena *arena)
{
  size_t size = (size_t)width * height;

  *map = (LbUpsampler){ .width = width, .height = height };
  map->depths = lb_arena_take (arena, size, sizeof *map->depths);
  map->guides = lb_arena_take (arena, size, sizeof *map->guides);
  map->steps = lb_arena_take (arena, size, sizeof *map->steps);
  return map->depths && map->guides && map->steps;
}

/* From columns first..end-1 of the rows. */
static LbGuide
describe (const uint8_t *const *rows, ptrdiff_t first, ptrdiff_t end)
{
  const double count = LB_GUIDE_ROWS * (double)(end - first);
  int64_t sums[LB_GUIDE_CHANNELS] = { 0 };
  int64_t squares = 0;
  double variance;
  LbGuide guide;

  for (int i = 0; i < LB_GUIDE_ROWS; i++)
    for (ptrdiff_t x = first; x < end; x++)
      for (int c = 0; c < LB_GUIDE_CHANNELS; c++)
        {
          int64_t level = rows[i][x * LB_GUIDE_CHANNELS + c];

          sums[c] += level;
          squares += level * level;
        }
  variance = squares / count;
  for (int c = 0; c < LB_GUIDE_CHANNELS; c++)
    {
      guide.mean[c] = (uint8_t)(sums[c] / count + 0.5);
      variance -= (sums[c] / count) * (sums[c] / count);
    }
  guide.spread = (uint8_t)fmin (sqrt (fmax (variance, 0)), 255);
  return guide;
}

bool
lb_guide_describe_row (const LbFetcher *picture, LbRect placement, int width,
                       int height, int y, LbGuide *guides, LbArena *arena)
{
  const uint8_t *rows[LB_GUIDE_ROWS];

  for (int i = 0; i < LB_GUIDE_ROWS; i++)
    {
      int row = lb_rescale (y * LB_GUIDE_ROWS + i, height * LB_GUIDE_ROWS,
                            placement.height);

      rows[i] = lb_fetch (
          picture,
          (LbRect){ placement.x, placement.y + row, placement.width, 1 },
          arena);
      if (!rows[i])
        return false;
    }
  for (int64_t x = 0; x < width; x++)
    guides[x] = describe (rows, x * placement.width / width,
                          (x + 1) * placement.width / width);
  return true;
}

static float
color_distance (const LbGuide *a, const LbGuide *b)
{
  int sum = 0;

  for (int c = 0; c < LB_GUIDE_CHANNELS; c++)
    sum += abs (a->mean[c] - b->mean[c]);
  return sum / LEVELS_PER_PIXEL;
}

/* One sweep of a chamfer distance transform, forwards (1) or backwards (-1). */
static void
spread (const LbUpsampler *map, float *distances, int direction)
{
  static const int behind[4][2] = { { 1, 0 }, { 0, 1 }, { 1, 1 }, { -1, 1 } };
  const ptrdiff_t size = (ptrdiff_t)map->width * map->height;

  for (ptrdiff_t at = direction > 0 ? 0 : size - 1; at >= 0 && at < size;
       at += direction)
    for (int i = 0; distances[at] > 0 && i < 4; i++)
      {
        ptrdiff_t from = lb_upsampler_index (
            map, (int)(at % map->width) - direction * behind[i][0],
            (int)(at / map->width) - direction * behind[i][1]);
        float distance = distances[from] + (i < 2 ? 1 : 1.41f) +
                         color_distance (&map->guides[at], &map->guides[from]);

        if (distance < distances[at])
          {
            distances[at] = distance;
            map->depths[at] = map->depths[from];
          }
      }
}

bool
lb_upsampler_fill_holes (const LbUpsampler *map, float fallback, LbArena *arena)
{
  const size_t size = (size_t)map->width * map->height;
  const LbArena mark = *arena;
  float *distances = lb_arena_take (arena, size, sizeof *distances);
  bool has_holes = false;

  if (!distances)
    return false;
  for (size_t i = 0; i < size; i++)
    {
      distances[i] = 0;
      if (isnan (map->depths[i]))
        {
          distances[i] = INFINITY;
          map->depths[i] = fallback;
          has_holes = true;
        }
    }
  for (int sweep = 0; has_holes && sweep < 4; sweep++)
    spread (map, distances, sweep % 2 ? -1 : 1);
  lb_arena_rewind (arena, &mark);
  return true;
}

static float
depth_at (const LbUpsampler *map, int x, int y)
{
  return map->depths[lb_upsampler_index (map, x, y)];
}

/* How many pixels it takes for depth to stop rising (sign 1) or falling (-1)
 * steeply; more than MAX_SMEAR on a slope. */
static int
walk (const LbUpsampler *map, int x, int y, int dx, int dy, int sign,
      float steepest)
{
  int n = 0;

  for (; n <= MAX_SMEAR; n++, x += dx, y += dy)
    {
      float next = depth_at (map, x + dx, y + dy);
      float rise = sign * (next - depth_at (map, x, y));
      float then = fabsf (depth_at (map, x + 2 * dx, y + 2 * dy) - next);

      /* The last pixel of a smear may hold only a trace of the other side. */
      if (rise < 0.15f * steepest && rise <= 3 * then)
        break;
    }
  return n;
}

static LbStep
find_step (const LbUpsampler *map, int x, int y)
{
  static const int directions[4][2] = {
    { 1, 0 }, { 0, 1 }, { 1, 1 }, { 1, -1 }
  };
  const float depth = depth_at (map, x, y);
  float tallest = LB_LEAST_DEPTH_STEP;
  LbStep step = { 0 };

  for (int i = 0; i < 4; i++)
    {
      int dx = directions[i][0];
      int dy = directions[i][1];
      float ahead = depth_at (map, x + dx, y + dy) - depth;
      float behind = depth_at (map, x - dx, y - dy) - depth;
      float steepest = lb_maxf (fabsf (ahead), fabsf (behind));
      int up;
      int down;
      float height;

      if (steepest < LB_LEAST_DEPTH_STEP / 2)
        continue;
      dx = ahead < behind ? -dx : dx;
      dy = ahead < behind ? -dy : dy;
      up = walk (map, x, y, dx, dy, 1, steepest);
      down = walk (map, x, y, -dx, -dy, -1, steepest);
      height = depth_at (map, x + up * dx, y + up * dy) -
               depth_at (map, x - down * dx, y - down * dy);
      if (up > MAX_SMEAR || down > MAX_SMEAR || height <= tallest)
        continue;
      /* An axis wins a near tie with a diagonal. */
      tallest = height * 1.1f;
      step = (LbStep){ { (int8_t)(-down * dx), (int8_t)(-down * dy) },
                       { (int8_t)(up * dx), (int8_t)(up * dy) } };
    }
  return step;
}

void
lb_upsampler_find_steps (const LbUpsampler *map)
{
  for (int y = 0; y < map->height; y++)
    for (int x = 0; x < map->width; x++)
      map->steps[lb_upsampler_index (map, x, y)] = find_step (map, x, y);
}
