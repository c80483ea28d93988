/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An iPhone's JPEG lists further pictures in its Multi-Picture segment.  Only a
 * picture's own XMP tells the disparity map from a gain map or a matte. */
#include "jpeg-parts.h"
#include "refusals.h"
#include "tiff.h"

#define TAG_MP_ENTRY 0xb002
#define ENTRY_SIZE 16
/* An iPhone has up to eight. */
#define MAX_PICTURES 32
/* Previews, panoramas and stereo pairs have a type; Apple's maps have none. */
#define TYPE_MASK 0xffffff

static gboolean
is_disparity (const LbJpeg *jpeg)
{
  g_auto (LbXmp) xmp = { 0 };

  lb_xmp_read (&xmp, jpeg, FALSE);
  return g_strcmp0 (
             lb_xmp_get (&xmp, LB_XMP_APPLE_PIXELS, "AuxiliaryImageType"),
             "disparity") == 0;
}

/* For a listed picture that is gone, and so cannot say what it was. */
static gboolean
refuse_missing (const LbJpegFile *file, gsize n_pictures, GError **error)
{
  if (n_pictures == 2 && lb_xmp_declares (&file->xmp, LB_XMP_GAIN_MAP))
    return lb_refuse_no_depth (error);
  if (file->primary.whole.size == g_bytes_get_size (file->bytes))
    return lb_refuse_lost (error);
  return lb_refuse_cut_short (error);
}

gboolean
lb_find_iphone_disparity (const LbJpegFile *file, LbJpegParts *parts,
                          GError **error)
{
  const LbSpan mpf = file->primary.mpf, all = lb_span_of (file->bytes);
  const LbSpan entries = lb_tiff_get_bytes (mpf, TAG_MP_ENTRY);
  const gsize n_pictures = MIN (entries.size / ENTRY_SIZE, MAX_PICTURES);
  gboolean is_one_missing = FALSE;

  for (gsize i = 1; i < n_pictures; i++)
    {
      const LbSpan entry = lb_span_from (entries, i * ENTRY_SIZE);
      const guint64 offset = lb_tiff_number (mpf, entry, 8, 4);
      g_auto (LbJpeg) jpeg = { 0 };

      if (offset == 0 || lb_tiff_number (mpf, entry, 0, 4) & TYPE_MASK)
        continue;
      /* The stated sizes are not always right, so each is read to its end. */
      lb_jpeg_read (&jpeg, lb_span_from (all, mpf.data - all.data + offset));
      if (!jpeg.whole.data)
        is_one_missing = TRUE;
      else if (is_disparity (&jpeg))
        {
          parts->depth = lb_jpeg_file_share (file, jpeg.whole);
          parts->levels = (LbLevels){ .white_is_near = TRUE };
          return TRUE;
        }
    }
  return is_one_missing ? refuse_missing (file, n_pictures, error)
                        : lb_refuse_no_depth (error);
}
