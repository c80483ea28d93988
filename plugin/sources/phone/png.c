/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Walks a PNG's chunks, and decodes the 16 bits that gdk-pixbuf would cut to 8.
 */
#include "png.h"

#include "error.h"
#include "i18n.h"
#include "inflate.h"

#define SIGNATURE "\x89PNG\r\n\x1a\n"
#define MAX_MEGAPIXELS 2000
#define LAST_FILTER 4

/* A chunk is a length, a name, that many bytes, and a checksum. */
static LbSpan
first_chunk (LbSpan chunks)
{
  return lb_span_cut (chunks, 0,
                      (guint64)lb_span_big_endian (chunks, 0, 4) + 12);
}

static gboolean
is_named (LbSpan chunk, const char *name)
{
  return lb_span_after (lb_span_from (chunk, 4), name, 4).data != NULL;
}

gboolean
lb_png_read (LbPng *png, LbSpan bytes)
{
  /* By colour type. */
  static const int n_channels[8] = { 1, 1, 3, 1, 2, 1, 4, 1 };
  LbSpan rest = LB_SPAN_AFTER (bytes, SIGNATURE);

  *png = (LbPng){
    .width = lb_span_big_endian (rest, 8, 4),
    .height = lb_span_big_endian (rest, 12, 4),
    .bit_depth = lb_span_big_endian (rest, 16, 1),
    .n_channels = n_channels[lb_span_big_endian (rest, 17, 1) % 8],
    .is_interlaced = lb_span_big_endian (rest, 20, 1) != 0,
  };
  for (LbSpan chunk; !png->is_whole && (chunk = first_chunk (rest)).data;
       rest = lb_span_from (rest, chunk.size))
    {
      png->data_size += is_named (chunk, "IDAT") ? chunk.size - 12 : 0;
      png->is_whole = is_named (chunk, "IEND");
    }
  return rest.data != NULL;
}

gboolean
lb_png_holds_its_pixels (const LbPng *png)
{
  return (double)png->width * png->height * png->n_channels *
             MAX (png->bit_depth, 1) / 8 <=
         (double)png->data_size * LB_DEFLATE_MAX_RATIO;
}

/* Their names begin with a capital. */
GBytes *
lb_png_drop_metadata (LbSpan bytes)
{
  LbSpan rest = LB_SPAN_AFTER (bytes, SIGNATURE);
  GByteArray *copy = g_byte_array_append (g_byte_array_new (), bytes.data,
                                          bytes.size - rest.size);

  for (LbSpan chunk; (chunk = first_chunk (rest)).data;
       rest = lb_span_from (rest, chunk.size))
    if (g_ascii_isupper (chunk.data[4]))
      g_byte_array_append (copy, chunk.data, chunk.size);
  return g_byte_array_free_to_bytes (copy);
}

static GBytes *
inflate_rows (LbSpan bytes, gsize size)
{
  g_autoptr (GByteArray) packed = g_byte_array_new ();
  LbSpan rest = LB_SPAN_AFTER (bytes, SIGNATURE);

  for (LbSpan chunk; (chunk = first_chunk (rest)).data;
       rest = lb_span_from (rest, chunk.size))
    if (is_named (chunk, "IDAT"))
      g_byte_array_append (packed, chunk.data + 8, chunk.size - 12);
  return lb_inflate ((LbSpan){ packed->data, packed->len },
                     G_ZLIB_COMPRESSOR_FORMAT_ZLIB, size);
}

/* By the five filters of the PNG standard. */
static int
predict (int filter, int left, int above, int corner)
{
  const int to_left = ABS (above - corner), to_above = ABS (left - corner);
  const int to_corner = ABS (left + above - 2 * corner);
  const int paeth = to_left <= MIN (to_above, to_corner) ? left
                    : to_above <= to_corner              ? above
                                                         : corner;

  return (int[]){ 0, left, above, (left + above) / 2, paeth }[filter];
}

/* Replaces the first channel's bytes in the row above by those in this one. */
static void
unfilter (const guint8 *row, gsize step, gsize width, guint8 *above)
{
  guint8 corner[2] = { 0 };

  for (gsize i = 0; i < 2 * width; i++)
    {
      const int guess =
          predict (row[0], i < 2 ? 0 : above[i - 2], above[i], corner[i % 2]);

      corner[i % 2] = above[i];
      above[i] = row[1 + i / 2 * step + i % 2] + guess;
    }
}

gboolean
lb_png_decode_16_bits (LbSpan bytes, LbFloatMap *map)
{
  g_autoptr (GBytes) rows = NULL;
  gboolean is_sound = TRUE;
  guint8 *above;
  gsize step, stride;
  LbPng png;

  lb_png_read (&png, bytes);
  step = 2 * (gsize)png.n_channels;
  stride = 1 + step * png.width;
  rows = inflate_rows (bytes, stride * png.height);
  if (!rows || g_bytes_get_size (rows) < stride * png.height)
    return FALSE;
  *map = (LbFloatMap){ png.width, png.height,
                       g_new (float, (gsize)png.width *png.height) };
  above = g_malloc0_n (png.width, 2);
  for (gsize y = 0; is_sound && y < png.height; y++)
    {
      const guint8 *row = lb_span_of (rows).data + y * stride;

      is_sound = row[0] <= LAST_FILTER;
      if (is_sound)
        unfilter (row, step, png.width, above);
      for (gsize x = 0; x < png.width; x++)
        map->values[y * png.width + x] =
            (above[2 * x] << 8 | above[2 * x + 1]) / 65535.0f;
    }
  g_free (above);
  return is_sound;
}

gboolean
lb_png_check (LbSpan bytes, GError **error)
{
  LbPng png;

  if (!lb_png_read (&png, bytes))
    return TRUE;
  if ((double)png.width * png.height > MAX_MEGAPIXELS * 1e6)
    g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                 _ ("The PNG is too large, at %u × %u pixels: the limit is %d "
                    "megapixels."),
                 png.width, png.height, MAX_MEGAPIXELS);
  else if (!png.is_whole)
    g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                 _ ("The PNG is cut short. Copy or export it again."));
  else if (!lb_png_holds_its_pixels (&png))
    g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                 _ ("The PNG is damaged: it is too short for the %u × %u "
                    "pixels that it states."),
                 png.width, png.height);
  else
    return TRUE;
  return FALSE;
}
