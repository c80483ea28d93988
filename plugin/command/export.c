/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses an encoding that is no coarser than the original's. */
#include "export.h"

#include <gio/gio.h>

#include "exporter.h"
#include "lensblur-map.h"
#include "sources/file/file-bytes.h"
#include "sources/file/picture-file.h"
#include "sources/phone/span.h"

/* Below this a blur's smooth tones break into blocks. */
#define MIN_QUALITY 90
#define MAX_HEIF_HEADER 65536

static LbFileFormat
find_format (const char *path)
{
  static const char *const extensions[] = {
    [LB_FORMAT_JPEG] = "jpg|jpeg|jpe",
    [LB_FORMAT_PNG] = "png",
    [LB_FORMAT_TIFF] = "tiff?",
    [LB_FORMAT_WEBP] = "webp",
    [LB_FORMAT_PSD] = "psd",
    [LB_FORMAT_HEIC] = "hei[cf]",
    [LB_FORMAT_AVIF] = "avif",
    [LB_FORMAT_JPEG_XL] = "jxl",
    [LB_FORMAT_WITHOUT_PROFILE] = "bmp|pnm|ppm|tga",
  };

  for (guint format = 1; format < G_N_ELEMENTS (extensions); format++)
    {
      g_autofree char *pattern =
          g_strdup_printf ("\\.(%s)$", extensions[format]);

      if (g_regex_match_simple (pattern, path, G_REGEX_CASELESS, 0))
        return format;
    }
  return LB_FORMAT_OTHER;
}

/* GIMP's JPEG loader notes a colour space, the quality, the number of
 * components and that of the file's own tables, then each component's sampling.
 * If there are such tables, it rounds the quality down. */
static void
follow_jpeg (LbEncoding *encoding, gint32 image, const char *original)
{
  g_autoptr (GBytes) parasite =
      lb_exporter_get_parasite (image, "jpeg-settings");
  guint8 noted[8] = { 0 };
  int x, y;

  for (gsize i = 0; i < sizeof noted; i++)
    noted[i] = lb_span_big_endian (lb_span_of (parasite), i, 1);
  encoding->quality = CLAMP (noted[1] + (noted[3] > 0), MIN_QUALITY, 100);
  if (noted[2] != 3 || noted[6] == 0 || noted[7] == 0)
    return;
  x = noted[4] / noted[6];
  y = noted[5] / noted[7];
  /* Halved one way, a turned picture's colour would end up halved both ways. */
  if (MIN (x, y) >= 1 && MAX (x, y) == 2 &&
      (x == y ||
       !lb_orientation_swaps (lb_picture_file_get_orientation (original))))
    {
      encoding->subsampling_x = x;
      encoding->subsampling_y = y;
    }
}

static gboolean
has_at (LbSpan file, guint64 offset, const char code[4])
{
  return lb_span_after (lb_span_from (file, offset), code, 4).data != NULL;
}

static gboolean
is_lossless_webp (LbSpan file)
{
  guint64 chunk = 12;

  while (has_at (file, chunk, "VP8X") || has_at (file, chunk, "ICCP"))
    chunk += 8 + (lb_span_number (file, chunk + 4, 4, TRUE) + 1ULL) / 2 * 2;
  return has_at (file, 8, "WEBP") && has_at (file, chunk, "VP8L");
}

/* GIMP opens both 10 and 12 bits of HEIC and AVIF as 16. */
static int
find_deep_bits (LbSpan file)
{
  for (int at = 0; has_at (file, 4, "ftyp") && at < MAX_HEIF_HEADER; at++)
    if (has_at (file, at, "pixi"))
      return MAX ((int)lb_span_big_endian (file, at + 9, 1), 10);
  return 16;
}

gboolean
lb_export_like (const char *original, gint32 image, gint32 layer,
                const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = lb_file_bytes_open (original, NULL);
  const LbSpan file = bytes ? lb_span_of (bytes) : (LbSpan){ 0 };
  LbEncoding encoding = { .format = find_format (path),
                          .subsampling_x = 1,
                          .subsampling_y = 1,
                          .is_lossless = is_lossless_webp (file),
                          .deep_bits = find_deep_bits (file) };
  g_autofree char *reason = NULL;

  follow_jpeg (&encoding, image, original);
  reason = lb_exporter_run (image, layer, path, &encoding);
  if (reason)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, reason);
  return !reason;
}
