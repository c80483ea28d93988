/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The gain curve of the highlight boost, and its exact inverse. */
#include "boost.h"

#include <math.h>

#include "base/minmax.h"
#include "lensblur-srgb.h"

/* Even at a threshold of 1, white gets the full gain: it rises over the last
 * 8-bit level. */
#define GREATEST_THRESHOLD (254 / 255.0)

/* The curve is piecewise linear so that it has an exact inverse. */
void
lb_boost_init (LbBoost *curve, double boost, double wanted_threshold)
{
  double threshold = fmin (wanted_threshold, GREATEST_THRESHOLD);
  double ramp = 1 - threshold;
  double start = lb_srgb_to_linear (threshold);
  double step =
      (lb_srgb_to_linear (threshold + ramp) - start) / LB_BOOST_SEGMENTS;

  curve->active = boost > 0;
  curve->start = (float)start;
  curve->segments_per_unit = (float)(1 / step);
  curve->full_gain = (float)exp2 (boost);
  for (int i = 0; i <= LB_BOOST_SEGMENTS; i++)
    {
      double value = start + i * step;
      double u = (lb_srgb_from_linear (value) - threshold) / ramp;

      curve->knots[i] = (float)(value * exp2 (boost * u * u * (3 - 2 * u)));
    }
}

float
lb_boost_expansion (const LbBoost *curve, float peak)
{
  float position = (peak - curve->start) * curve->segments_per_unit;
  const float *knot;

  if (!(position > 0))
    return 1;
  if (position >= LB_BOOST_SEGMENTS)
    return curve->full_gain;
  knot = curve->knots + (int)position;
  return (knot[0] + (position - (int)position) * (knot[1] - knot[0])) / peak;
}

float
lb_boost_compression (const LbBoost *curve, float peak)
{
  const float *knots = curve->knots;
  int segment = 0;
  float position;

  if (!(peak > curve->start))
    return 1;
  if (peak >= knots[LB_BOOST_SEGMENTS])
    return 1 / curve->full_gain;
  for (int step = LB_BOOST_SEGMENTS / 2; step > 0; step /= 2)
    segment += knots[segment + step] <= peak ? step : 0;
  position =
      segment + (peak - knots[segment]) / (knots[segment + 1] - knots[segment]);
  return (curve->start + position / curve->segments_per_unit) / peak;
}

static inline void
apply (float (*factor_for) (const LbBoost *, float), const LbBoost *curve,
       float *const *colors, int n_colors, int width)
{
  const float *first = colors[0];
  const float *second = colors[n_colors / 2];
  const float *third = colors[n_colors - 1];
  const float start = curve->start;

  for (int x = 0; x < width; x++)
    {
      float peak = lb_maxf (lb_maxf (first[x], second[x]), third[x]);

      if (peak > start)
        {
          float factor = factor_for (curve, peak);

          for (int c = 0; c < n_colors; c++)
            colors[c][x] *= factor;
        }
    }
}

void
lb_boost_expand (const LbBoost *curve, float *const *colors, int n_colors,
                 int width)
{
  apply (lb_boost_expansion, curve, colors, n_colors, width);
}

void
lb_boost_compress (const LbBoost *curve, float *const *colors, int n_colors,
                   int width)
{
  apply (lb_boost_compression, curve, colors, n_colors, width);
}
