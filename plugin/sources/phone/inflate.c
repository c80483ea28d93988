/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Has GIO inflate a stream, up to a size that the caller has checked. */
#include "inflate.h"

GBytes *
lb_inflate (LbSpan packed, GZlibCompressorFormat format, gsize size)
{
  g_autoptr (GZlibDecompressor) zlib = g_zlib_decompressor_new (format);
  g_autoptr (GInputStream) source =
      g_memory_input_stream_new_from_data (packed.data, packed.size, NULL);
  g_autoptr (GInputStream) stream =
      g_converter_input_stream_new (source, G_CONVERTER (zlib));
  g_autofree guint8 *data = NULL;

  size = MIN (size, (guint64)packed.size * LB_DEFLATE_MAX_RATIO);
  data = g_try_malloc (size);
  if (!data || !g_input_stream_read_all (stream, data, size, &size, NULL, NULL))
    return NULL;
  return g_bytes_new_take (g_steal_pointer (&data), size);
}
