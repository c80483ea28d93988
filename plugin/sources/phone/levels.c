/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Stretches a map's levels over 0 to 1.  A Pixel's may use as few as 20. */
#include "levels.h"

#include "lensblur-map.h"

/* Grows with the level, and is linear in 1/distance. */
static double
position (const LbDepthLevels *levels, double level)
{
  /* A distance of 0 would squeeze all others together. */
  const double share = levels->near > 0 ? level : MAX (level, 1 / 255.0);

  if (levels->near == levels->far)
    return level;
  return -1 / (levels->near + share * (levels->far - levels->near));
}

void
lb_levels_to_depths (const LbDepthLevels *levels, LbFloatMap *map)
{
  const int count = map->width * map->height;
  g_autofree float *copy = g_memdup2 (map->values, count * sizeof *copy);
  const LbValueRange used = lb_range_trimmed (copy, count);
  const gboolean is_flat =
      !(position (levels, used.high) > position (levels, used.low));
  const double low = position (levels, is_flat ? 0 : used.low);
  const double high = position (levels, is_flat ? 1 : used.high);

  for (int i = 0; i < count; i++)
    {
      const double share =
          (position (levels, map->values[i]) - low) / (high - low);
      const double depth = share > 0 ? MIN (share, 1) : 0;

      map->values[i] = levels->white_is_near ? 1 - depth : depth;
    }
}
