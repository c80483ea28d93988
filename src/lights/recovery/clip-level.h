/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The value at which a camera clipped, from the top of a histogram. */
#pragma once

#include <math.h>
#include <stdint.h>

#include "base/minmax.h"

/* Linear light, with the clip level at 1.  JPEG and sharpening scatter clipped
 * values, so the chance that one was clipped rises over a ramp. */
#define LB_RAMP_START 0.80f
#define LB_RAMP_END 0.96f

static inline float
lb_clipping (float light)
{
  return lb_clampf (
      (light - LB_RAMP_START) * (1 / (LB_RAMP_END - LB_RAMP_START)), 0, 1);
}

/* A bin for each 8-bit sRGB code from the first to 255, then two for what is
 * brighter. */
#define LB_FIRST_CODE 196
#define LB_BIN_ABOVE_WHITE (256 - LB_FIRST_CODE)
#define LB_BIN_FAR_ABOVE_WHITE (LB_BIN_ABOVE_WHITE + 1)
#define LB_N_BINS (LB_BIN_ABOVE_WHITE + 2)

typedef struct
{
  uint64_t counts[LB_N_BINS];
} LbTopHistogram;

/* Counts one channel's value `weight` times. */
static inline void
lb_top_histogram_add (LbTopHistogram *histogram, float light, int weight)
{
  if (light > 1.004f)
    histogram
        ->counts[light > 2 ? LB_BIN_FAR_ABOVE_WHITE : LB_BIN_ABOVE_WHITE] +=
        weight;
  else if (light > 0.55f)
    {
      /* Here a parabola in the root follows sRGB to a tenth of a code. */
      const float below = 1 - sqrtf (light);

      histogram->counts[(int)(255.5f - below * (224.0f + 21.2f * below)) -
                        LB_FIRST_CODE] += weight;
    }
}

/* In linear light; 0 if the picture is not clipped. */
float lb_clip_level (const LbTopHistogram *histogram);
