/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An iPhone's JPEG lists further pictures in its Multi-Picture segment.  Only a
 * picture's own XMP tells the depth map from a gain map or a matte. */
#include "jpeg-parts.h"
#include "refusals.h"
#include "tiff.h"

#define TAG_MP_ENTRY 0xb002
#define ENTRY_SIZE 16
/* An iPhone has up to eight. */
#define MAX_PICTURES 32
/* Previews, panoramas and stereo pairs have a type; Apple's maps have none. */
#define TYPE_MASK 0xffffff

typedef enum
{
  DISPARITY,
  DISTANCE,
  MATTE,
  OTHER,
  N_KINDS
} Kind;

/* The last picture of each kind. */
typedef struct
{
  LbSpan pictures[N_KINDS];
  LbDepthLevels distances;
  gsize n_listed;
  gboolean is_one_missing;
} Listing;

static Kind
kind_of (const LbXmp *xmp)
{
  const char *type =
      lb_xmp_get (xmp, LB_XMP_APPLE_PIXELS, "AuxiliaryImageType");
  const char *subtype =
      lb_xmp_get (xmp, LB_XMP_APPLE_PIXELS, "AuxiliaryImageSubType");

  if (!type)
    return OTHER;
  if (g_str_has_suffix (subtype ? subtype : type, "portraiteffectsmatte"))
    return MATTE;
  if (g_str_equal (type, "disparity"))
    return DISPARITY;
  return g_str_equal (type, "depth") && !subtype ? DISTANCE : OTHER;
}

static void
note_picture (Listing *listing, const LbJpeg *jpeg)
{
  g_auto (LbXmp) xmp = { 0 };
  double near, far;

  lb_xmp_read (&xmp, jpeg, FALSE);
  listing->pictures[kind_of (&xmp)] = jpeg->whole;
  near = lb_xmp_get_number (&xmp, LB_XMP_APPLE_PIXELS, "FloatMinValue", -1);
  far = lb_xmp_get_number (&xmp, LB_XMP_APPLE_PIXELS, "FloatMaxValue", -1);
  if (kind_of (&xmp) == DISTANCE && near >= 0 && far > near)
    listing->distances = (LbDepthLevels){ .near = near, .far = far };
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

static Listing
list_pictures (const LbJpegFile *file)
{
  const LbSpan mpf = file->primary.mpf, all = lb_span_of (file->bytes);
  const LbSpan entries = lb_tiff_get_bytes (mpf, TAG_MP_ENTRY);
  Listing listing = { .n_listed =
                          MIN (entries.size / ENTRY_SIZE, MAX_PICTURES) };

  for (gsize i = 1; i < listing.n_listed; i++)
    {
      const LbSpan entry = lb_span_from (entries, i * ENTRY_SIZE);
      const guint64 offset = lb_tiff_number (mpf, entry, 8, 4);
      g_auto (LbJpeg) jpeg = { 0 };

      if (offset == 0 || lb_tiff_number (mpf, entry, 0, 4) & TYPE_MASK)
        continue;
      /* The stated sizes are not always right, so each is read to its end. */
      lb_jpeg_read (&jpeg, lb_span_from (all, mpf.data - all.data + offset));
      if (jpeg.whole.data)
        note_picture (&listing, &jpeg);
      else
        listing.is_one_missing = TRUE;
    }
  return listing;
}

gboolean
lb_find_iphone_depth (const LbJpegFile *file, LbJpegParts *parts,
                      GError **error)
{
  const Listing listing = list_pictures (file);
  const Kind kind = listing.pictures[DISPARITY].data ? DISPARITY : DISTANCE;

  if (!listing.pictures[kind].data)
    return listing.is_one_missing
               ? refuse_missing (file, listing.n_listed, error)
               : lb_refuse_no_depth (error);
  parts->depth = lb_jpeg_file_share (file, listing.pictures[kind]);
  parts->levels = kind == DISPARITY ? (LbDepthLevels){ .white_is_near = TRUE }
                                    : listing.distances;
  return TRUE;
}

GBytes *
lb_find_iphone_matte (const LbJpegFile *file)
{
  const LbSpan matte = list_pictures (file).pictures[MATTE];

  return matte.data ? lb_jpeg_file_share (file, matte) : NULL;
}
