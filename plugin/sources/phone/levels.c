/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Stretches a map's levels over 0 to 1.  A Pixel's may use as few as 20. */
#include "levels.h"

/* The share of pixels at each end that does not set the range. */
#define STRAYS 0.001

static void
count_levels (const GdkPixbuf *map, gint64 counts[256])
{
  const gsize stride = gdk_pixbuf_get_rowstride (map);
  const gsize step = gdk_pixbuf_get_n_channels (map);
  const gsize width = gdk_pixbuf_get_width (map);
  const gsize height = gdk_pixbuf_get_height (map);
  const guint8 *pixels = gdk_pixbuf_read_pixels (map);

  for (gsize y = 0; y < height; y++)
    for (gsize x = 0; x < width; x++)
      counts[pixels[y * stride + x * step]]++;
}

/* Going from `start` by `step`, the level that passes the strays. */
static int
find_end (const gint64 counts[256], int start, int step, double strays)
{
  int level = start;

  for (gint64 sum = counts[level]; sum <= strays && level != 255 - start;)
    {
      level += step;
      sum += counts[level];
    }
  return level;
}

/* Grows with the level, and is linear in 1/distance. */
static double
position (const LbLevels *levels, int level)
{
  /* A distance of 0 would squeeze all others together. */
  const double share = (levels->near > 0 ? level : MAX (level, 1)) / 255.0;

  if (levels->near == levels->far)
    return level;
  return -1 / (levels->near + share * (levels->far - levels->near));
}

void
lb_levels_to_depths (const LbLevels *levels, const GdkPixbuf *map,
                     float depths[256])
{
  const double strays =
      STRAYS * gdk_pixbuf_get_width (map) * gdk_pixbuf_get_height (map);
  gint64 counts[256] = { 0 };
  double low, high;

  count_levels (map, counts);
  low = position (levels, find_end (counts, 0, 1, strays));
  high = position (levels, find_end (counts, 255, -1, strays));
  if (!(high > low))
    {
      low = position (levels, 0);
      high = position (levels, 255);
    }
  for (int level = 0; level < 256; level++)
    {
      const double share = (position (levels, level) - low) / (high - low);
      const double depth = share > 0 ? MIN (share, 1) : 0;

      depths[level] = levels->white_is_near ? 1 - depth : depth;
    }
}
