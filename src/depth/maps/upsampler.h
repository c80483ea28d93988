/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Enlarges a depth map, guided by the picture it belongs to.
 *
 * Interpolating across an object's outline would ring it with depths at which
 * nothing stands.  So slopes are interpolated, but at a step each pixel joins
 * one side: the closer one, or the one whose colour it has. */
#pragma once

#include <math.h>
#include <stdint.h>

#include "base/fetch.h"

#define LB_GUIDE_CHANNELS 4

/* Rows of the picture that describe a pixel of the map. */
#define LB_GUIDE_ROWS 3

/* Smaller differences in depth are always interpolated. */
#define LB_LEAST_DEPTH_STEP 0.02f

/* The picture under one pixel of the map, in perceptual 8-bit levels. */
typedef struct
{
  uint8_t mean[LB_GUIDE_CHANNELS];
  /* Root of the summed variances, up to 255. */
  uint8_t spread;
} LbGuide;

/* The surfaces that meet in a pixel of the map, as offsets to pixels that lie
 * wholly in each.  Both are zero away from steps. */
typedef struct
{
  int8_t to_low[2];
  int8_t to_high[2];
} LbStep;

typedef struct
{
  int width;
  int height;
  /* The caller fills these two, row after row.  NaN marks a hole. */
  float *depths;
  LbGuide *guides;
  LbStep *steps;
} LbUpsampler;

bool lb_upsampler_init (LbUpsampler *map, int width, int height,
                        LbArena *arena);

/* Row `y` of a grid of that size, which is no finer than `placement` and is
 * stretched over it. */
bool lb_guide_describe_row (const LbFetcher *picture, LbRect placement,
                            int width, int height, int y, LbGuide *guides,
                            LbArena *arena);

/* Gives each hole the depth that is closest without crossing an edge in the
 * picture, or `fallback` if there is none at all. */
bool lb_upsampler_fill_holes (const LbUpsampler *map, float fallback,
                              LbArena *arena);

/* Call once the holes are filled. */
void lb_upsampler_find_steps (const LbUpsampler *map);

/* Stretches the map over `placement`, continuing its border beyond, and gives
 * `part` of it row after row.  It leaves holes at the steps, which need the
 * picture's colours. */
float *lb_upsampler_interpolate (const LbUpsampler *map, LbRect placement,
                                 LbRect part, LbArena *arena);

/* Fills the holes in `out` from the map, stretched likewise.  `colors` and
 * `out` are row after row over `part`. */
void lb_upsampler_enlarge (const LbUpsampler *map, LbRect placement,
                           LbRect part, const uint8_t *colors, float *out);

/* The pixel under the centre of pixel `index`, when `from` pixels are stretched
 * over `to`. */
static inline int
lb_rescale (int index, int from, int to)
{
  return (int)fmin (fmax (floor ((index + 0.5) * to / from), 0), to - 1);
}

static inline ptrdiff_t
lb_upsampler_index (const LbUpsampler *map, int x, int y)
{
  return (ptrdiff_t)lb_clamp (y, 0, map->height - 1) * map->width +
         lb_clamp (x, 0, map->width - 1);
}
