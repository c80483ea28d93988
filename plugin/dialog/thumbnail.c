/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Asks GIMP for a thumbnail, which it has in a fraction of the time that the
 * pixels take to arrive. */
#include "thumbnail.h"

#include "preview/proxy.h"
#include "toolkit.h"

GeglBuffer *
lb_thumbnail_new (gint32 drawable, const GeglRectangle *bounds,
                  const Babl *format)
{
  const GeglRectangle size = lb_proxy_thumbnail_size (bounds);
  static const char *const formats[] = { "Y' u8", "Y'A u8", "R'G'B' u8",
                                         "R'G'B'A u8" };
  g_autoptr (GBytes) pixels = NULL;
  gpointer data;
  gsize n_bytes;
  int n_channels;

  /* Those of linear images are too coarse in the shadows. */
  if (lb_proxy_step (bounds) == 1 ||
      babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR)
    return NULL;
  pixels = lb_drawable_get_thumbnail (drawable, size.width, size.height,
                                      &n_channels);
  if (!pixels ||
      g_bytes_get_size (pixels) != (gsize)size.width * size.height * n_channels)
    return NULL;
  data = g_bytes_unref_to_data (g_steal_pointer (&pixels), &n_bytes);
  return gegl_buffer_linear_new_from_data (
      data, babl_format_with_space (formats[n_channels - 1], format), &size,
      GEGL_AUTO_ROWSTRIDE, g_free, data);
}
