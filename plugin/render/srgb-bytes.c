/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A table of the curve of IEC 61966-2-1. */
#include "srgb-bytes.h"

#include <string.h>

#include "lensblur-srgb.h"

gboolean
lb_srgb_bytes_suit (const Babl *from, const Babl *to)
{
  return to == babl_format ("RGBA float") &&
         (from == babl_format ("R'G'B' u8") ||
          from == babl_format ("R'G'B'A u8"));
}

static const float *
get_table (void)
{
  static float table[256];
  static gsize is_filled;

  if (g_once_init_enter (&is_filled))
    {
      for (int i = 0; i < 256; i++)
        table[i] = (float)lb_srgb_to_linear (i / 255.0);
      g_once_init_leave (&is_filled, 1);
    }
  return table;
}

static inline void
expand (const float *table, void *row, int width, int n_bytes)
{
  for (ptrdiff_t x = width - 1; x >= 0; x--)
    {
      const guint8 *in = (guint8 *)row + x * n_bytes;
      const float pixel[4] = { table[in[0]], table[in[1]], table[in[2]],
                               n_bytes == 4 ? in[3] / 255.0f : 1 };

      memcpy ((float *)row + 4 * x, pixel, sizeof pixel);
    }
}

void
lb_srgb_bytes_expand (const Babl *from, void *row, int width)
{
  if (babl_format_has_alpha (from))
    expand (get_table (), row, width, 4);
  else
    expand (get_table (), row, width, 3);
}
