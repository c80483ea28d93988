/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Percentiles by selection, in linear time. */
#include "range.h"

#include <math.h>

#include "base/minmax.h"

#define STRAY_SHARE 0.001

/* An outlier lies beyond the trimmed range by more than this share of it. */
#define OUTLIER_DISTANCE 0.5f

static int
keep_finite (float *values, int count)
{
  int n_kept = 0;

  for (int i = 0; i < count; i++)
    if (isfinite (values[i]))
      values[n_kept++] = values[i];
  return n_kept;
}

/* Hoare's selection of the value that sorting would put at `rank`. */
static float
select_rank (float *values, int count, int rank)
{
  for (int first = 0, last = count - 1; first < last;)
    {
      const float pivot = values[first + (last - first) / 2];
      int i = first, j = last;

      while (i <= j)
        if (values[i] < pivot)
          i++;
        else if (values[j] > pivot)
          j--;
        else
          {
            const float value = values[i];

            values[i++] = values[j];
            values[j--] = value;
          }
      first = j < rank ? i : first;
      last = rank < i ? j : last;
    }
  return values[rank];
}

static LbValueRange
extremes_within (const float *values, int count, LbValueRange limits)
{
  LbValueRange range = { INFINITY, -INFINITY };

  for (int i = 0; i < count; i++)
    if (values[i] >= limits.low && values[i] <= limits.high)
      range = (LbValueRange){ lb_minf (range.low, values[i]),
                              lb_maxf (range.high, values[i]) };
  return range.low <= range.high ? range : (LbValueRange){ 0, 0 };
}

static LbValueRange
trim (float *values, int count)
{
  const int n_strays = (int)(count * STRAY_SHARE);
  LbValueRange range = { 0, 0 };

  if (count > 0)
    {
      range.low = select_rank (values, count, n_strays);
      range.high = select_rank (values, count, count - 1 - n_strays);
    }
  return lb_range_is_single (range)
             ? extremes_within (values, count,
                                (LbValueRange){ -INFINITY, INFINITY })
             : range;
}

LbValueRange
lb_range_trimmed (float *values, int count)
{
  return trim (values, keep_finite (values, count));
}

LbValueRange
lb_range_without_outliers (float *values, int count)
{
  const int n_finite = keep_finite (values, count);
  const LbValueRange range = trim (values, n_finite);
  const float reach = OUTLIER_DISTANCE * (range.high - range.low);

  return extremes_within (
      values, n_finite,
      (LbValueRange){ range.low - reach, range.high + reach });
}

bool
lb_range_is_single (LbValueRange range)
{
  return range.high - range.low <=
         1e-5f * lb_maxf (fabsf (range.low), fabsf (range.high));
}
