/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Compares thumbnails by the correlation of their slopes' signs, which a curve
 * leaves alone and a shift by half a cell does not. */
#include "fingerprint.h"

#include <math.h>

#define SIDE LB_FINGERPRINT_SIDE

/* In levels: a slope of this much counts half. */
#define FAINT_SLOPE 2.0
#define MIN_CORRELATION 0.75

/* Alike from either end, so that a flip only reorders the cells. */
static int
cell_of (gint64 position, gint64 length)
{
  return (int)((2 * position + 1) * SIDE / (2 * length));
}

void
lb_fingerprint_init (LbFingerprint *print, GeglBuffer *layer,
                     const GeglRectangle *bounds)
{
  const Babl *format =
      babl_format_with_space ("YaA float", gegl_buffer_get_format (layer));
  GeglBufferIterator *iter = gegl_buffer_iterator_new (
      layer, bounds, 0, format, GEGL_ACCESS_READ, GEGL_ABYSS_NONE, 1);
  g_autofree double *sums = g_new0 (double, sizeof print->cells);
  g_autofree double *counts = g_new0 (double, sizeof print->cells);
  g_autofree guint8 *columns = g_malloc (bounds->width);

  for (int x = 0; x < bounds->width; x++)
    columns[x] = cell_of (x, bounds->width);
  while (gegl_buffer_iterator_next (iter))
    {
      const GeglRectangle *roi = &iter->items[0].roi;
      const float *pixel = iter->items[0].data;

      for (int y = 0; y < roi->height; y++)
        {
          const int row = cell_of (roi->y - bounds->y + y, bounds->height);

          for (int x = 0; x < roi->width; x++, pixel += 2)
            {
              const int cell = row * SIDE + columns[roi->x - bounds->x + x];

              sums[cell] += *pixel > 0 ? MIN (*pixel, 1) : 0;
              counts[cell]++;
            }
        }
    }
  print->width = bounds->width;
  print->height = bounds->height;
  for (gsize i = 0; i < sizeof print->cells; i++)
    print->cells[i] = lrint (255 * sqrt (sums[i] / MAX (counts[i], 1)));
}

static int
turned_cell (const LbFingerprint *print, LbTurn turn, int x, int y)
{
  x = turn.flips_x ? SIDE - 1 - x : x;
  y = turn.flips_y ? SIDE - 1 - y : y;
  return print->cells[turn.transposes ? x * SIDE + y : y * SIDE + x];
}

static double
slope_sign (const LbFingerprint *print, LbTurn turn, int x, int y, int down)
{
  const int slope = turned_cell (print, turn, x + !down, y + down) -
                    turned_cell (print, turn, x, y);

  return slope / (ABS (slope) + FAINT_SLOPE);
}

/* Without its sign, for a negative is the same picture.  Two blank layers are
 * alike. */
static double
correlation (const LbFingerprint *before, LbTurn turn, const LbFingerprint *now)
{
  double product = 0, first = 0, second = 0;

  for (int down = 0; down <= 1; down++)
    for (int y = 0; y < SIDE - down; y++)
      for (int x = 0; x < SIDE - !down; x++)
        {
          const double a = slope_sign (before, turn, x, y, down);
          const double b = slope_sign (now, (LbTurn){ 0 }, x, y, down);

          product += a * b;
          first += a * a;
          second += b * b;
        }
  return (fabs (product) + 1) / sqrt ((first + 1) * (second + 1));
}

gboolean
lb_fingerprint_match (const LbFingerprint *before, const LbFingerprint *now,
                      LbTurn *turn)
{
  double best = MIN_CORRELATION;

  /* In a tie the first wins, which is no turn. */
  for (int i = 0; i < 8; i++)
    {
      const LbTurn tried = { i >> 2, i & 1, i >> 1 & 1 };
      const gboolean fits =
          now->width == (tried.transposes ? before->height : before->width) &&
          now->height == (tried.transposes ? before->width : before->height);
      const double score = fits ? correlation (before, tried, now) : 0;

      if (score > best + 1e-9)
        {
          best = score;
          *turn = tried;
        }
    }
  return best > MIN_CORRELATION;
}
