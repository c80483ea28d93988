/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Clipping piles values up: at white, or in a spike below it. */
#include "clip-level.h"

#include <math.h>
#include <stdbool.h>

#include "lensblur-srgb.h"

/* Of the codes at which cameras clip, and of those to which editing lowers
 * white. */
#define LOWEST_CAMERA_LEVEL 246
#define LOWEST_LEVEL 210
/* The estimator takes this and 255 alike. */
#define NEARLY_WHITE 254

static double
mean_count (const LbTopHistogram *histogram, int first, int last)
{
  double sum = 0;

  for (int code = first; code <= last; code++)
    sum += (double)histogram->counts[code - LB_FIRST_CODE];
  return sum / (last - first + 1);
}

static double
count (const LbTopHistogram *histogram, int code)
{
  return mean_count (histogram, code, code);
}

/* Scaling or sharpening a clipped photo in floats overshoots too, but never
 * far, and leaves most of the pile where it was. */
static bool
holds_real_lights (const LbTopHistogram *histogram)
{
  return histogram->counts[LB_BIN_FAR_ABOVE_WHITE] > 0 ||
         (double)histogram->counts[LB_BIN_ABOVE_WHITE] > count (histogram, 255);
}

/* A bright sky makes a broad hump instead, and paper beside a lamp has a pile
 * of its own above it.  JPEG's ringing spreads a spike to both sides. */
static bool
is_camera_level (const LbTopHistogram *histogram, int code)
{
  const double spike = count (histogram, code);

  return spike > 3 * mean_count (histogram, code - 12, code - 5) &&
         spike > 1.5 * count (histogram, code - 2) &&
         spike > 1.5 * count (histogram, code + 2) &&
         count (histogram, 255) <=
             2 * mean_count (histogram, code + 1, code + 2);
}

/* Editing and saving again leave a broader pile, then a cliff, then the tail of
 * JPEG's overshoot.  More at 255 than in that tail is a lamp above paper. */
static bool
is_lowered_white (const LbTopHistogram *histogram, int code)
{
  const double pile = mean_count (histogram, code - 1, code + 1);
  const int tail = lb_min (code + 6, 250);

  return pile > 1.4 * mean_count (histogram, code - 14, code - 7) &&
         pile > 2.5 * mean_count (histogram, code + 4, code + 8) &&
         count (histogram, 255) <=
             (255 - tail) * mean_count (histogram, tail, 254);
}

/* The highest code that passes for the clip level, or 0. */
static int
find_pile (const LbTopHistogram *histogram)
{
  double above = count (histogram, NEARLY_WHITE);

  for (int code = NEARLY_WHITE - 1; code >= LOWEST_LEVEL; code--)
    {
      const double here = count (histogram, code);

      if (here > above && here >= mean_count (histogram, code - 2, code - 1) &&
          (code >= LOWEST_CAMERA_LEVEL ? is_camera_level (histogram, code)
                                       : is_lowered_white (histogram, code)))
        return code;
      above = fmax (above, here);
    }
  return 0;
}

float
lb_clip_level (const LbTopHistogram *histogram)
{
  const int code = find_pile (histogram);

  if (holds_real_lights (histogram))
    return 0;
  if (code > 0)
    return (float)lb_srgb_to_linear (code / 255.0);
  return count (histogram, 255) > mean_count (histogram, 253, 254) ||
         count (histogram, NEARLY_WHITE) > 3 * mean_count (histogram, 250, 252);
}
