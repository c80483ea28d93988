/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A box reduction, and a 5-7 chamfer distance transform. */
#include "overview.h"

#include <math.h>
#include <string.h>

#include "clip-level.h"

#define MAX_PIXELS 3.3e6
#define DIAGONAL 7

int
lb_overview_step (LbRect bounds)
{
  const double area = (double)bounds.width * bounds.height;

  return lb_max ((int)ceil (sqrt (area / MAX_PIXELS)), 1);
}

bool
lb_overview_init (LbOverview *overview, LbRect bounds, LbArena *arena)
{
  const int step = lb_overview_step (bounds);
  const int width = (bounds.width + step - 1) / step;
  const int height = (bounds.height + step - 1) / step;

  *overview = (LbOverview){
    width, height, step,
    lb_arena_take (arena, height, width * sizeof *overview->colors),
    lb_arena_take (arena, height, width * sizeof *overview->insets)
  };
  return overview->colors && overview->insets;
}

/* NaN counts as black. */
static inline void
add_row (float *restrict sums, const float *pixels, int width, int n_colors,
         float level)
{
  const ptrdiff_t n_channels = n_colors + 1;

  for (ptrdiff_t x = 0; x < width; x++, pixels += n_channels)
    {
      const float alpha = lb_clampf (pixels[n_colors], 0, 1);

#pragma GCC unroll 1
      for (int c = 0; c < n_channels; c++)
        sums[x * n_channels + c] += alpha * lb_clampf (pixels[c], 0, level);
    }
}

/* In place, from sums of columns to their means in groups of `step`. */
static inline void
reduce_row (float *sums, int width, int step, ptrdiff_t n_channels)
{
  const float *column = sums;

  for (int x = 0; x < width; x += step, sums += n_channels)
    {
      const int n_columns = lb_min (step, width - x);
      float sum[4] = { 0 };

      for (int i = 0; i < n_columns; i++, column += n_channels)
#pragma GCC unroll 1
        for (int c = 0; c < n_channels; c++)
          sum[c] += column[c];
#pragma GCC unroll 1
      for (int c = 0; c < n_channels; c++)
        sums[c] = sum[c] / (float)n_columns;
    }
}

static inline void
store_row (int16_t (*restrict colors)[3], uint16_t *restrict insets,
           const float *restrict sums, int width, int n_colors, float scale)
{
  const int16_t clipped = (int16_t)(LB_RAMP_START * LB_OVERVIEW_WHITE);

  for (ptrdiff_t x = 0; x < width; x++, sums += n_colors + 1)
    {
      int16_t light[4];

#pragma GCC unroll 1
      for (int c = 0; c < 4; c++)
        light[c] = (int16_t)(sums[n_colors == 1 ? 0 : c] * scale);
      memcpy (colors[x], light, sizeof *colors);
      insets[x] = 0;
      if (light[0] > clipped ? light[1] > clipped || light[2] > clipped
                             : light[1] > clipped && light[2] > clipped)
        insets[x] = UINT16_MAX;
    }
}

static inline void
fill (const LbOverview *overview, LbRect rect, const float *pixels,
      int n_colors, float per_level, float *sums)
{
  const int step = overview->step;
  const ptrdiff_t stride = (ptrdiff_t)rect.width * (n_colors + 1);

  for (int y = 0; y < rect.height; y += step)
    {
      const int n_rows = lb_min (step, rect.height - y);
      const ptrdiff_t at =
          lb_overview_index (overview, rect.x / step, (rect.y + y) / step);

      memset (sums, 0, sizeof *sums * stride);
      for (int i = 0; i < n_rows; i++, pixels += stride)
        add_row (sums, pixels, rect.width, n_colors, 1 / per_level);
      if (step > 1)
        reduce_row (sums, rect.width, step, n_colors + 1);
      store_row (overview->colors + at, overview->insets + at, sums,
                 (rect.width + step - 1) / step, n_colors,
                 LB_OVERVIEW_WHITE * per_level / (float)n_rows);
    }
}

bool
lb_overview_fill (const LbOverview *overview, LbRect rect, const float *pixels,
                  int n_colors, float per_level, LbArena *arena)
{
  float *sums = lb_arena_take (arena, rect.width, 4 * sizeof (float));

  /* Constants let the loops be unrolled. */
  if (sums && n_colors == 3)
    fill (overview, rect, pixels, 3, per_level, sums);
  else if (sums)
    fill (overview, rect, pixels, 1, per_level, sums);
  return sums != NULL;
}

/* Takes distances from the neighbours that come earlier in a direction, which
 * is 1 or -1.  A patch is taken to go on beyond the layer. */
static inline void
sweep (const LbOverview *overview, int direction)
{
  const int width = overview->width;
  const ptrdiff_t down = (ptrdiff_t)direction * width;
  uint16_t *inset = overview->insets;

  if (direction < 0)
    inset += lb_overview_index (overview, width - 1, overview->height - 1);
  for (int y = 0; y < overview->height; y++)
    for (int x = 0; x < width; x++)
      {
        uint16_t *here = inset + y * down + (ptrdiff_t)x * direction;
        int least = *here;

        if (least == 0)
          continue;
        if (x > 0)
          least = lb_min (least, here[-direction] + LB_INSET_UNIT);
        if (y > 0)
          least = lb_min (least, here[-down] + LB_INSET_UNIT);
        if (y > 0 && x > 0)
          least = lb_min (least, here[-down - direction] + DIAGONAL);
        if (y > 0 && x < width - 1)
          least = lb_min (least, here[-down + direction] + DIAGONAL);
        *here = (uint16_t)least;
      }
}

void
lb_overview_measure_insets (const LbOverview *overview)
{
  sweep (overview, 1);
  sweep (overview, -1);
}
