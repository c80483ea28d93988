/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Copies a buffer in strips of whole tiles. */
#include "buffer-copy.h"

#define STRIP_BYTES 3e6
#define TILE_HEIGHT 128

void
lb_buffer_copy_start (LbBufferCopy *copy, GeglBuffer *from,
                      const GeglRectangle *extent)
{
  copy->from = g_object_ref (from);
  copy->to = gegl_buffer_new (extent, gegl_buffer_get_format (from));
  copy->rest = *extent;
}

GeglBuffer *
lb_buffer_copy_step (LbBufferCopy *copy)
{
  const double row_bytes =
      (double)copy->rest.width *
      babl_format_get_bytes_per_pixel (gegl_buffer_get_format (copy->from));
  const int n_tiles = MAX (1, STRIP_BYTES / (row_bytes * TILE_HEIGHT));
  GeglRectangle strip = copy->rest;

  strip.height = MIN (strip.height, n_tiles * TILE_HEIGHT);
  gegl_buffer_copy (copy->from, &strip, GEGL_ABYSS_NONE, copy->to, &strip);
  copy->rest.y += strip.height;
  copy->rest.height -= strip.height;
  if (copy->rest.height > 0)
    return NULL;
  g_clear_object (&copy->from);
  return g_steal_pointer (&copy->to);
}

void
lb_buffer_copy_clear (LbBufferCopy *copy)
{
  g_clear_object (&copy->from);
  g_clear_object (&copy->to);
}
