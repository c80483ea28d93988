/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads a HEIC file's depth, matte and thumbnail through libheif. */
#include "heic.h"

#include "i18n.h"
#include "libheif.h"

/* An iPhone's thumbnail has 240 rows or more. */
#define MIN_THUMBNAIL_SIDE 200
#define MAX_BOXES 1024
#define MAX_AUXILIARIES 32
#define MATTE_TYPE "urn:com:apple:photo:2018:aux:portraiteffectsmatte"

struct LbHeic
{
  const LbLibheif *heif;
  LbHeifContext *context;
  LbHeifHandle *primary;
  LbHeifHandle *depth;
  guint32 depth_id;
  LbHeifHandle *matte;
  LbHeifHandle *thumbnail;
};

gboolean
lb_is_heic (LbSpan bytes)
{
  return LB_SPAN_AFTER (lb_span_from (bytes, 4), "ftyp").data != NULL;
}

/* A box's length counts its header.  0 means the rest, and 1 that a longer
 * number follows the name. */
static guint64
box_size (LbSpan box)
{
  const guint64 size = lb_span_big_endian (box, 0, 4);

  if (size == 1)
    return (guint64)lb_span_big_endian (box, 8, 4) << 32 |
           lb_span_big_endian (box, 12, 4);
  return size ? size : box.size;
}

gboolean
lb_heic_announces_parts (LbSpan rest, GError **error)
{
  gboolean has_part = FALSE;

  for (int i = 0; rest.size >= 8 && i < MAX_BOXES; i++)
    {
      const guint64 size = MAX (box_size (rest), 8);
      const LbSpan box = lb_span_cut (rest, 0, MIN (size, rest.size));

      if (LB_SPAN_AFTER (lb_span_from (box, 4), "meta").data)
        has_part |=
            LB_SPAN_FIND (box, MATTE_TYPE).data ||
            LB_SPAN_FIND (box, "urn:mpeg:hevc:2015:auxid:2").data ||
            LB_SPAN_FIND (box, "urn:mpeg:mpegB:cicp:systems:auxiliary:depth")
                .data;
      if (size > rest.size && has_part)
        return lb_refuse_cut_short (error);
      rest = lb_span_from (rest, size);
    }
  return has_part || lb_refuse_no_depth (error);
}

static gboolean
check (LbHeifStatus status, GError **error)
{
  if (status.code == 0)
    return TRUE;
  if (status.subcode != LB_HEIF_SUBCODE_UNSUPPORTED_CODEC &&
      status.code != LB_HEIF_CODE_PLUGIN_LOADING)
    return lb_refuse_damaged (error, status.message ? status.message : "");
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_LIBHEIF,
               _ ("The library libheif has no decoder for this file. Install "
                  "its HEVC plug-in, libde265."));
  return FALSE;
}

static gboolean
check_size (const LbHeic *heic, const LbHeifHandle *handle, LbPhotoPart part,
            GError **error)
{
  return lb_check_picture_size (heic->heif->image_handle_get_width (handle),
                                heic->heif->image_handle_get_height (handle),
                                part, error);
}

static LbHeifHandle *
find_matte (const LbLibheif *heif, const LbHeifHandle *primary)
{
  guint32 ids[MAX_AUXILIARIES];
  const int count = heif->image_handle_get_list_of_auxiliary_image_IDs (
      primary, 0, ids, MAX_AUXILIARIES);

  for (int i = 0; i < count; i++)
    {
      LbHeifHandle *handle = NULL;
      const char *type = NULL;
      gboolean is_matte;

      if (heif->image_handle_get_auxiliary_image_handle (primary, ids[i],
                                                         &handle)
              .code != 0)
        continue;
      heif->image_handle_get_auxiliary_type (handle, &type);
      is_matte = g_strcmp0 (type, MATTE_TYPE) == 0;
      heif->image_handle_free_auxiliary_types (handle, &type);
      if (is_matte)
        return handle;
      heif->image_handle_release (handle);
    }
  return NULL;
}

static gboolean
find_pictures (LbHeic *heic, GError **error)
{
  const LbLibheif *heif = heic->heif;
  guint32 id;

  if (!check (heif->context_get_primary_image_handle (heic->context,
                                                      &heic->primary),
              error))
    return FALSE;
  if (heif->image_handle_get_list_of_depth_image_IDs (heic->primary,
                                                      &heic->depth_id, 1) > 0 &&
      !check (heif->image_handle_get_depth_image_handle (
                  heic->primary, heic->depth_id, &heic->depth),
              error))
    return FALSE;
  if (heif->image_handle_get_list_of_thumbnail_IDs (heic->primary, &id, 1) > 0)
    heif->image_handle_get_thumbnail (heic->primary, id, &heic->thumbnail);
  heic->matte = find_matte (heif, heic->primary);
  return check_size (heic, heic->primary, LB_PHOTO_PART_THUMBNAIL, error) &&
         (!heic->depth ||
          check_size (heic, heic->depth, LB_PHOTO_PART_DEPTH, error)) &&
         (!heic->matte ||
          check_size (heic, heic->matte, LB_PHOTO_PART_MATTE, error));
}

LbHeic *
lb_heic_new (LbSpan bytes, int *width, int *height, GError **error)
{
  const LbLibheif *heif = lb_libheif_get (error);
  LbHeic *heic;

  if (!heif)
    return NULL;
  heic = g_new (LbHeic, 1);
  *heic = (LbHeic){ .heif = heif, .context = heif->context_alloc () };
  if (!check (heif->context_read_from_memory_without_copy (
                  heic->context, bytes.data, bytes.size, NULL),
              error) ||
      !find_pictures (heic, error))
    {
      lb_heic_free (heic);
      return NULL;
    }
  *width = heif->image_handle_get_width (heic->primary);
  *height = heif->image_handle_get_height (heic->primary);
  return heic;
}

void
lb_heic_free (LbHeic *heic)
{
  g_clear_pointer (&heic->thumbnail, heic->heif->image_handle_release);
  g_clear_pointer (&heic->matte, heic->heif->image_handle_release);
  g_clear_pointer (&heic->depth, heic->heif->image_handle_release);
  g_clear_pointer (&heic->primary, heic->heif->image_handle_release);
  heic->heif->context_free (heic->context);
  g_free (heic);
}

gboolean
lb_heic_has_part (const LbHeic *heic, LbPhotoPart part)
{
  return (part == LB_PHOTO_PART_DEPTH ? heic->depth : heic->matte) != NULL;
}

/* All but one of HEVC's representations grow with 1/distance. */
LbDepthLevels
lb_heic_get_levels (const LbHeic *heic)
{
  const LbHeifDepthInfo *info = NULL;
  LbDepthLevels levels = { .white_is_near = TRUE };

  if (!heic->heif->image_handle_get_depth_image_representation_info (
          heic->depth, heic->depth_id, &info) ||
      !info)
    return levels;
  levels.white_is_near = info->type != LB_HEIF_DEPTH_UNIFORM_Z;
  if (!levels.white_is_near && info->has_z_near && info->has_z_far &&
      info->z_near >= 0 && info->z_far > info->z_near)
    levels = (LbDepthLevels){ .near = info->z_near, .far = info->z_far };
  heic->heif->depth_representation_info_free (info);
  return levels;
}

static void
release_image (guchar *pixels, gpointer image)
{
  lb_libheif_get (NULL)->image_release (image);
}

static GdkPixbuf *
decode (const LbLibheif *heif, const LbHeifHandle *handle, LbPhotoPart part,
        GError **error)
{
  const int channel = LB_HEIF_CHANNEL_INTERLEAVED;
  LbHeifImage *image = NULL;
  const guint8 *pixels;
  int width, height, stride = 0;

  if (!check (heif->decode_image (handle, &image, LB_HEIF_COLORSPACE_RGB,
                                  LB_HEIF_CHROMA_INTERLEAVED_RGB, NULL),
              error))
    return NULL;
  pixels = heif->image_get_plane_readonly (image, channel, &stride);
  width = pixels ? heif->image_get_width (image, channel) : 0;
  height = heif->image_get_height (image, channel);
  if (lb_check_picture_size (width, height, part, error))
    return gdk_pixbuf_new_from_data (pixels, GDK_COLORSPACE_RGB, FALSE, 8,
                                     width, height, stride, release_image,
                                     image);
  heif->image_release (image);
  return NULL;
}

/* The main picture takes a second or two to decode. */
static gboolean
has_good_thumbnail (const LbHeic *heic)
{
  return heic->thumbnail &&
         check_size (heic, heic->thumbnail, LB_PHOTO_PART_DEPTH, NULL) &&
         MIN (heic->heif->image_handle_get_width (heic->thumbnail),
              heic->heif->image_handle_get_height (heic->thumbnail)) >=
             MIN_THUMBNAIL_SIDE;
}

GdkPixbuf *
lb_heic_decode (LbHeic *heic, LbPhotoPart part, GError **error)
{
  if (part == LB_PHOTO_PART_DEPTH)
    return decode (heic->heif, heic->depth, part, error);
  if (part == LB_PHOTO_PART_MATTE)
    return decode (heic->heif, heic->matte, part, error);
  return decode (heic->heif,
                 has_good_thumbnail (heic) ? heic->thumbnail : heic->primary,
                 part, error);
}
