/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Extremes and means over square windows; and by raster scans, distances
 * (Toivanen, "New geodesic distance transforms for gray-scale images", 1996)
 * and connections (Vincent, "Morphological Grayscale Reconstruction in Image
 * Analysis", 1993). */
#include <string.h>

#include "matting.h"

static void
join_three (float *restrict out, const float *a, const float *b, const float *c,
            int count, LbWindowKind kind)
{
  for (int i = 0; i < count; i++)
    out[i] = kind == LB_WINDOW_MEAN    ? (a[i] + b[i] + c[i]) * (1.0f / 3)
             : kind == LB_WINDOW_LEAST ? lb_minf (lb_minf (a[i], b[i]), c[i])
                                       : lb_maxf (lb_maxf (a[i], b[i]), c[i]);
}

float *
lb_over_windows (const LbMatteGrid *grid, const float *plane, LbWindowKind kind,
                 int radius, LbArena *arena)
{
  const ptrdiff_t width = grid->width;
  float *out = lb_floats_new (grid->count, arena);
  const LbArena mark = *arena;
  float *across = lb_floats_new (grid->count, arena);
  float *row = lb_floats_new (grid->width + 2 * radius, arena);

  if (!plane || !out || !across || !row)
    return NULL;
  row += radius;
  /* Three windows side by side make one that is three times as wide. */
  for (int done = 0, step; done < radius; done += step, plane = out)
    {
      step = lb_min (2 * done + 1, radius - done);
      for (int y = 0; y < grid->height; y++)
        {
          memcpy (row, plane + y * width, width * sizeof *row);
          for (int x = 0; x < step; x++)
            {
              row[-1 - x] = row[0];
              row[width + x] = row[width - 1];
            }
          join_three (across + y * width, row - step, row, row + step,
                      grid->width, kind);
        }
      for (int y = 0; y < grid->height; y++)
        join_three (out + y * width, across + lb_max (y - step, 0) * width,
                    across + y * width,
                    across + lb_min (y + step, grid->height - 1) * width,
                    grid->width, kind);
    }
  lb_arena_rewind (arena, &mark);
  return out;
}

float *
lb_opening (const LbMatteGrid *grid, const float *plane, float sign, int radius,
            LbArena *arena)
{
  const LbWindowKind kinds[] = { LB_WINDOW_GREATEST, LB_WINDOW_LEAST };

  return lb_over_windows (
      grid, lb_over_windows (grid, plane, kinds[sign > 0], radius, arena),
      kinds[sign < 0], radius, arena);
}

bool
lb_window_range (const LbMatteGrid *grid, const float *plane, int radius,
                 float *range[2], LbArena *arena)
{
  range[0] = lb_over_windows (grid, plane, LB_WINDOW_LEAST, radius, arena);
  range[1] = lb_over_windows (grid, plane, LB_WINDOW_GREATEST, radius, arena);
  return range[0] && range[1];
}

float *
lb_window_quotient (const LbMatteGrid *grid, const float *dividends,
                    const float *divisors, int radius, LbArena *arena)
{
  float *above =
      lb_over_windows (grid, dividends, LB_WINDOW_MEAN, radius, arena);
  const float *below =
      lb_over_windows (grid, divisors, LB_WINDOW_MEAN, radius, arena);

  for (int i = 0; above && below && i < grid->count; i++)
    above[i] /= below[i] + 1e-9f;
  return below ? above : NULL;
}

void
lb_spread (const LbMatteGrid *grid, float *costs, const float *tolls,
           float *values)
{
  const int width = grid->width;

  for (int way = 1; way >= -1; way -= 2)
    for (int y = 0, i = way > 0 ? 0 : grid->count - 1; y < grid->height; y++)
      for (int x = 0; x < width; x++, i += way)
        {
          const int up = y > 0 ? i - way * width : i;
          const int from[] = { up, x > 0 ? up - way : up,
                               x < width - 1 && y > 0 ? up + way : up,
                               x > 0 ? i - way : i };

          for (int k = 0; k < 4; k++)
            {
              const float cost =
                  costs[from[k]] + (k % 3 ? 1.4f : 1) * (tolls ? tolls[i] : 1);

              if (values && cost < costs[i])
                values[i] = values[from[k]];
              costs[i] = lb_minf (cost, costs[i]);
            }
        }
}

void
lb_keep_connected (const LbMatteGrid *grid, float sign, float *seeds)
{
  const int width = grid->width;

  for (int i = 0; i < grid->count; i++)
    seeds[i] = lb_minf (sign * seeds[i], sign * grid->values[i]);
  for (int scan = 0, way = 1; scan < 4; scan++, way = -way)
    for (int y = 0, i = way > 0 ? 0 : grid->count - 1; y < grid->height; y++)
      for (int x = 0; x < width; x++, i += way)
        if (seeds[i] < sign * grid->values[i])
          {
            const int up = y > 0 ? i - way * width : i;
            const float around = lb_maxf (
                lb_maxf (seeds[up], seeds[x > 0 ? i - way : i]),
                lb_maxf (seeds[x > 0 ? up - way : up],
                         seeds[x < width - 1 && y > 0 ? up + way : up]));

            seeds[i] = lb_clampf (around, seeds[i], sign * grid->values[i]);
          }
  for (int i = 0; i < grid->count; i++)
    grid->values[i] = sign * seeds[i];
}
