/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Google's three ways.  GDepth keeps the pictures in the XMP, as base64.
 * Dynamic Depth appends them to the primary and lists their lengths in the XMP.
 * Newer Pixels list them in the container of Ultra HDR as well. */
#include <math.h>

#include "i18n.h"
#include "jpeg-parts.h"
#include "raster.h"
#include "refusals.h"

/* For depth that the XMP announces, but does not lead to. */
static gboolean
refuse_missing (const LbJpegFile *file, GError **error)
{
  if (!file->primary.whole.data)
    return lb_refuse_cut_short (error);
  if (!file->xmp.fault)
    return lb_refuse_lost (error);
  g_propagate_error (error, g_error_copy (file->xmp.fault));
  return FALSE;
}

static gboolean
has_value (const LbXmp *xmp, LbXmpSchema schema, const char *name,
           const char *value)
{
  return g_strcmp0 (lb_xmp_get (xmp, schema, name), value) == 0;
}

static gboolean
read_levels (const LbXmp *xmp, LbXmpSchema schema, LbDepthLevels *levels,
             GError **error)
{
  *levels = (LbDepthLevels){ 0 };
  if (!has_value (xmp, schema, "Format", "RangeLinear") ||
      has_value (xmp, schema, "Units", "Diopters"))
    return TRUE;
  levels->near = lb_xmp_get_number (xmp, schema, "Near", -1);
  levels->far = lb_xmp_get_number (xmp, schema, "Far", -1);
  if (levels->near >= 0 && levels->far > levels->near)
    return TRUE;
  return lb_refuse_damaged (
      error, _ ("Its nearest and farthest distances make no sense."));
}

static GBytes *
decode_base64 (const char *text)
{
  gsize size;
  guchar *data;

  if (!text || !*text)
    return NULL;
  data = g_base64_decode (text, &size);
  return g_bytes_new_take (data, size);
}

gboolean
lb_find_gdepth (const LbJpegFile *file, LbJpegParts *parts, GError **error)
{
  const LbXmp *xmp = &file->xmp;
  const char *depth = lb_xmp_get (xmp, LB_XMP_GDEPTH, "Data");

  if (!depth && !lb_xmp_get (xmp, LB_XMP_GDEPTH, "Mime") &&
      !lb_xmp_get (xmp, LB_XMP_GDEPTH, "Format"))
    return lb_refuse_no_depth (error);
  if (!depth || !*depth || xmp->fault)
    return refuse_missing (file, error);
  if (!read_levels (xmp, LB_XMP_GDEPTH, &parts->levels, error))
    return FALSE;
  parts->may_be_stretched = TRUE;
  parts->stated_width =
      MIN (fabs (lb_xmp_get_number (xmp, LB_XMP_GDEPTH, "ImageWidth", 0)),
           G_MAXUINT16);
  parts->stated_height =
      MIN (fabs (lb_xmp_get_number (xmp, LB_XMP_GDEPTH, "ImageHeight", 0)),
           G_MAXUINT16);
  parts->depth = decode_base64 (depth);
  parts->original = decode_base64 (lb_xmp_get (xmp, LB_XMP_GIMAGE, "Data"));
  return TRUE;
}

/* One entry of a container's directory. */
typedef struct
{
  gboolean is_wanted;
  /* From the end of the primary. */
  guint64 offset;
  guint64 length;
  guint64 padding;
} Item;

/* Saturates, so that sums cannot overflow. */
static guint64
parse_size (const char *text)
{
  const guint64 size = g_ascii_strtoull (text, NULL, 10);

  return MIN (size, G_MAXUINT32);
}

/* The first entry whose property `key` has the value, if `is_wanted` says that
 * there is one.  The directory begins with the primary. */
static Item
find_item (const LbXmp *xmp, LbXmpSchema schema, const char *key,
           const char *value)
{
  Item item = { 0 };
  guint current = 0;
  int index = -1;

  for (guint i = 0; i < xmp->properties->len; i++)
    {
      const LbXmpProperty *property =
          &g_array_index (xmp->properties, LbXmpProperty, i);

      if (property->schema != schema)
        continue;
      if (property->item != current)
        {
          if (item.is_wanted)
            break;
          item = (Item){ .offset = item.offset + item.length + item.padding };
          current = property->item;
          index++;
        }
      if (g_str_equal (property->name, "Length") && index > 0)
        item.length = parse_size (property->value);
      else if (g_str_equal (property->name, "Padding"))
        item.padding = parse_size (property->value);
      else if (g_str_equal (property->name, key) && index > 0)
        item.is_wanted = g_str_equal (property->value, value);
    }
  return item;
}

/* A directory that omits the gain map would lead to it. */
static gboolean
is_gain_map (LbSpan picture)
{
  g_auto (LbJpeg) jpeg = { 0 };
  g_auto (LbXmp) xmp = { 0 };

  lb_jpeg_read (&jpeg, picture);
  lb_xmp_read (&xmp, &jpeg, FALSE);
  return lb_xmp_get (&xmp, LB_XMP_GAIN_MAP, "GainMapMax") != NULL ||
         (lb_xmp_declares (&xmp, LB_XMP_GAIN_MAP) &&
          !lb_xmp_declares (&xmp, LB_XMP_GCONTAINER_ITEM));
}

/* Counts forward from the primary, since unlisted bytes may end the file. */
static gboolean
take_items (const LbJpegFile *file, Item depth, Item original,
            LbJpegParts *parts, GError **error)
{
  const LbSpan trailer =
      lb_span_from (lb_span_of (file->bytes), file->primary.whole.size);
  const LbSpan map = lb_span_cut (trailer, depth.offset, depth.length);
  const LbSpan sharp = lb_span_cut (trailer, original.offset, original.length);

  if (!depth.is_wanted || !file->primary.whole.data || trailer.size == 0)
    return refuse_missing (file, error);
  if (!map.data || (original.is_wanted && !sharp.data))
    return lb_refuse_cut_short (error);
  if (!lb_is_raster (map) || is_gain_map (map))
    return lb_refuse_damaged (
        error, _ ("The depth map is not where the file says it is."));
  if (!read_levels (&file->xmp, LB_XMP_DYNAMIC_DEPTH, &parts->levels, error))
    return FALSE;
  parts->depth = lb_jpeg_file_share (file, map);
  if (original.is_wanted && original.length > 0)
    parts->original = lb_jpeg_file_share (file, sharp);
  return TRUE;
}

/* Dynamic Depth can also hold a mask of the subject. */
static gboolean
is_segmentation (const LbXmp *xmp)
{
  return has_value (xmp, LB_XMP_DYNAMIC_DEPTH, "ItemSemantic", "Segmentation");
}

gboolean
lb_find_google_container (const LbJpegFile *file, LbJpegParts *parts,
                          GError **error)
{
  const LbXmp *xmp = &file->xmp;
  const Item depth =
      find_item (xmp, LB_XMP_GCONTAINER_ITEM, "Semantic", "Depth");

  if (!depth.is_wanted || is_segmentation (xmp))
    return lb_refuse_no_depth (error);
  return take_items (
      file, depth,
      find_item (xmp, LB_XMP_GCONTAINER_ITEM, "Semantic", "Original"), parts,
      error);
}

gboolean
lb_find_dynamic_depth (const LbJpegFile *file, LbJpegParts *parts,
                       GError **error)
{
  const LbXmp *xmp = &file->xmp;
  const char *depth_uri = lb_xmp_get (xmp, LB_XMP_DYNAMIC_DEPTH, "DepthURI");
  const char *image_uri = lb_xmp_get (xmp, LB_XMP_DYNAMIC_IMAGE, "ItemURI");
  const Item depth = find_item (xmp, LB_XMP_DYNAMIC_ITEM, "DataURI",
                                depth_uri ? depth_uri : "android/depthmap");

  if (!(depth.is_wanted || lb_xmp_declares (xmp, LB_XMP_DYNAMIC_DEPTH)) ||
      is_segmentation (xmp))
    return lb_refuse_no_depth (error);
  if (!image_uri ||
      !has_value (xmp, LB_XMP_DYNAMIC_IMAGE, "ItemSemantic", "Original"))
    image_uri = "android/original_image";
  return take_items (file, depth,
                     find_item (xmp, LB_XMP_DYNAMIC_ITEM, "DataURI", image_uri),
                     parts, error);
}
