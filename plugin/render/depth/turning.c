/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns a buffer block by block.  gdk-pixbuf has no floats, and GEGL's
 * transforms would change the format. */
#include "turning.h"

#include <string.h>

#include "lensblur-map.h"

static void
turn_block (GeglBuffer *stored, int orientation, const GeglRectangle *whole,
            const GeglRectangle *block, guint8 *out)
{
  const Babl *format = gegl_buffer_get_format (stored);
  const gsize size = babl_format_get_bytes_per_pixel (format);
  const gboolean swaps = lb_orientation_swaps (orientation);
  const gboolean mirrors_x = lb_orientation_mirrors_x (orientation);
  const gboolean mirrors_y = lb_orientation_mirrors_y (orientation);
  const int width = block->width, height = block->height;
  const int left = mirrors_x ? whole->width - block->x - width : block->x;
  const int top = mirrors_y ? whole->height - block->y - height : block->y;
  g_autofree guint8 *pixels = g_malloc (size * width * height);

  gegl_buffer_get (stored,
                   swaps ? GEGL_RECTANGLE (top, left, height, width)
                         : GEGL_RECTANGLE (left, top, width, height),
                   1, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++, out += size)
      {
        const gsize u = mirrors_x ? width - 1 - x : x;
        const gsize v = mirrors_y ? height - 1 - y : y;

        memcpy (out, pixels + size * (swaps ? u * height + v : v * width + u),
                size);
      }
}

GeglBuffer *
lb_buffer_turn (GeglBuffer *stored, int orientation)
{
  const GeglRectangle *size = gegl_buffer_get_extent (stored);
  const GeglRectangle whole =
      lb_orientation_swaps (orientation)
          ? (GeglRectangle){ 0, 0, size->height, size->width }
          : *size;
  GeglBuffer *upright =
      gegl_buffer_new (&whole, gegl_buffer_get_format (stored));
  GeglBufferIterator *iter = gegl_buffer_iterator_new (
      upright, &whole, 0, NULL, GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (iter))
    turn_block (stored, orientation, &whole, &iter->items[0].roi,
                iter->items[0].data);
  return upright;
}

GeglBuffer *
lb_buffer_new_upright (const void *pixels, const Babl *format, int width,
                       int height, int stride, int orientation)
{
  g_autoptr (GeglBuffer) stored =
      gegl_buffer_new (GEGL_RECTANGLE (0, 0, width, height), format);

  gegl_buffer_set (stored, NULL, 0, format, pixels, stride);
  return orientation == 1 ? g_steal_pointer (&stored)
                          : lb_buffer_turn (stored, orientation);
}
