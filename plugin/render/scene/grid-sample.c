/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads only the rows that have samples. */
#include "grid-sample.h"

#include <string.h>

GeglRectangle
lb_grid_size (const GeglRectangle *bounds, int step)
{
  return (GeglRectangle){ 0, 0, (bounds->width + step - 1) / step,
                          (bounds->height + step - 1) / step };
}

gpointer
lb_grid_sample (GeglBuffer *buffer, const Babl *format,
                const GeglRectangle *bounds, int step)
{
  const GeglRectangle grid = lb_grid_size (bounds, step);
  const size_t size = babl_format_get_bytes_per_pixel (format);
  char *samples = g_malloc_n ((size_t)grid.width * grid.height, size);
  char *row = g_malloc_n (bounds->width, size);
  char *next = samples;

  for (int y = 0; y < grid.height; y++)
    {
      const int middle = MIN (y * step + step / 2, bounds->height - 1);

      gegl_buffer_get (
          buffer,
          GEGL_RECTANGLE (bounds->x, bounds->y + middle, bounds->width, 1), 1,
          format, row, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      for (int x = 0; x < grid.width; x++, next += size)
        memcpy (next, row + size * MIN (x * step + step / 2, bounds->width - 1),
                size);
    }
  g_free (row);
  return samples;
}
