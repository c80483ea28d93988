/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gives the reader of an editable blur any bytes: as a record, and as a strip's
 * residuals, which a record hides behind zlib's checksum. */
#include <gio/gio.h>
#include <string.h>

#include "render/stored/plane-code.h"
#include "render/stored/stored.h"
#include "target.h"

static void
check_plane (GeglBuffer *plane)
{
  const GeglRectangle *extent = gegl_buffer_get_extent (plane);
  const int count = MIN (extent->width, 256);
  float row[256];

  gegl_buffer_get (plane, GEGL_RECTANGLE (0, extent->height - 1, count, 1), 1,
                   babl_format ("Y float"), row, 0, GEGL_ABYSS_NONE);
  for (int x = 0; x < count; x++)
    g_assert_true (row[x] >= 0 && row[x] <= 1);
}

static void
read_as_record (const uint8_t *data, size_t size)
{
  g_autofree char *base64 = g_base64_encode (data, size);
  g_autofree char *text = g_strconcat ("lens-blur-disc/1:", base64, NULL);
  g_autoptr (GError) error = NULL;
  g_auto (LbStored) stored = { 0 };
  LbFingerprint layer = { .width = 24, .height = 16 };

  /* A record's own thumbnail always matches. */
  if (size >= 8 + sizeof layer.cells)
    memcpy (layer.cells, data + 8, sizeof layer.cells);
  g_assert_true (lb_stored_read (&stored, text, &layer, &error) == !error);
  if (stored.depth.buffer)
    check_plane (stored.depth.buffer);
  if (stored.subject.buffer)
    check_plane (stored.subject.buffer);
}

static void
read_as_residuals (const uint8_t *data, size_t size)
{
  g_autoptr (GZlibCompressor) zlib =
      g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, 0);
  g_autofree guint8 *packed = g_malloc (2 * size + 64);
  g_autoptr (GVariant) code = NULL;
  g_autoptr (GeglBuffer) plane = NULL;
  GVariant *strip;
  gsize n_read, n_packed;

  g_converter_convert (G_CONVERTER (zlib), data + 3, size - 3, packed,
                       2 * size + 64, G_CONVERTER_INPUT_AT_END, &n_read,
                       &n_packed, NULL);
  strip = g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, packed, n_packed, 1);
  code = g_variant_ref_sink (
      g_variant_new ("(iiq@aay)", data[0], data[1] % 70, data[2] * 257,
                     g_variant_new_array (NULL, &strip, 1)));
  plane = lb_plane_decode (code, 1 << 20);
  if (plane)
    check_plane (plane);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static gboolean is_started;

  if (!is_started)
    gegl_init (NULL, NULL);
  is_started = TRUE;
  if (size > 3)
    {
      read_as_record (data, size);
      read_as_residuals (data, size);
    }
  return 0;
}
