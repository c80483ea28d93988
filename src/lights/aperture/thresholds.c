/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads thresholds between the grid's nodes, and between bands of depth. */
#include "thresholds.h"

static inline LbAmbient
mix (LbAmbient a, LbAmbient b, float share)
{
  return (LbAmbient){ a.threshold * (1 - share) + b.threshold * share,
                      a.crowding * (1 - share) + b.crowding * share,
                      a.transparency * (1 - share) + b.transparency * share };
}

static inline LbAmbient
band_at (const LbThresholds *thresholds, int x, int y, int band)
{
  const LbRect nodes = thresholds->nodes;
  const int size = thresholds->cell_size;
  const int shift = __builtin_ctz (size);
  const int column = x - nodes.x * size;
  const int row = y - nodes.y * size;
  const ptrdiff_t next = thresholds->n_bands;
  const LbAmbient *above =
      thresholds->ambients +
      ((ptrdiff_t)(row >> shift) * nodes.width + (column >> shift)) * next +
      band;
  const LbAmbient *below = above + nodes.width * next;
  const float right = ((column & (size - 1)) + 0.5f) / size;

  return mix (mix (above[0], above[next], right),
              mix (below[0], below[next], right),
              ((row & (size - 1)) + 0.5f) / size);
}

LbAmbient
lb_thresholds_at (const LbThresholds *thresholds, int x, int y, float radius)
{
  const float band =
      thresholds->n_bands > 1 ? lb_thresholds_band (thresholds, radius) : 0;
  const LbAmbient farther = band_at (thresholds, x, y, (int)band);

  if (band == (int)band)
    return farther;
  return mix (farther, band_at (thresholds, x, y, (int)band + 1),
              band - (int)band);
}

float
lb_thresholds_least (const LbThresholds *thresholds, LbRect rect,
                     float farthest, float nearest)
{
  const bool has_bands = thresholds->n_bands > 1;
  const int first =
      has_bands ? (int)lb_thresholds_band (thresholds, farthest) : 0;
  const int last =
      has_bands ? (int)ceilf (lb_thresholds_band (thresholds, nearest)) : 0;
  float least = LB_UNKNOWN_THRESHOLD;

  for (int band = first; band <= last; band++)
    for (int i = 0; i < 4; i++)
      least = lb_minf (least,
                       band_at (thresholds, rect.x + i % 2 * (rect.width - 1),
                                rect.y + i / 2 * (rect.height - 1), band)
                           .threshold);
  return least;
}
