/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A copy of a layer at about three megapixels at most, in which lamps are
 * looked for, with each clipped pixel's distance from the border of its patch.
 */
#pragma once

#include <stdint.h>

#include "base/arena.h"
#include "lensblur.h"

/* Light at the clip level, and a distance of one pixel. */
#define LB_OVERVIEW_WHITE 32767
#define LB_INSET_UNIT 5

typedef struct
{
  int width;
  int height;
  /* The side of a pixel, in the layer's. */
  int step;
  /* Row after row: linear light, premultiplied and cut off at white. */
  int16_t (*colors)[3];
  /* 0 unless two channels are clipped.  A lamp's core clips at least two, and
   * a blue sky or a red flower only one. */
  uint16_t *insets;
} LbOverview;

static inline ptrdiff_t
lb_overview_index (const LbOverview *overview, int x, int y)
{
  return (ptrdiff_t)y * overview->width + x;
}

int lb_overview_step (LbRect bounds);

bool lb_overview_init (LbOverview *overview, LbRect bounds, LbArena *arena);

/* Fills the part that `rect` covers, which is counted from the layer's corner
 * and starts at multiples of the step. */
bool lb_overview_fill (const LbOverview *overview, LbRect rect,
                       const float *pixels, int n_colors, float per_level,
                       LbArena *arena);

/* Bilinear, with the clip level at 1.  Leaves `color` alone outside. */
static inline void
lb_overview_sample (const LbOverview *overview, float x, float y, float *color)
{
  if (x >= 0 && y >= 0 && (int)x < overview->width - 1 &&
      (int)y < overview->height - 1)
    {
      int16_t (*above)[3] =
          overview->colors + lb_overview_index (overview, (int)x, (int)y);
      int16_t (*below)[3] = above + overview->width;
      const float u = x - (float)(int)x, v = y - (float)(int)y;

      for (int c = 0; c < 3; c++)
        color[c] = ((above[0][c] * (1 - u) + above[1][c] * u) * (1 - v) +
                    (below[0][c] * (1 - u) + below[1][c] * u) * v) *
                   (1.0f / LB_OVERVIEW_WHITE);
    }
}

/* Once it is all filled. */
void lb_overview_measure_insets (const LbOverview *overview);
