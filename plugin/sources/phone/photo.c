/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds a photo's parts, whatever its kind, and decodes them. */
#include "photo.h"

#include <gio/gio.h>
#include <math.h>

#include "heic.h"
#include "i18n.h"
#include "jpeg-parts.h"
#include "lensblur-map.h"
#include "png.h"
#include "raster.h"
#include "tiff.h"

/* How far a part's aspect ratio may be from the main picture's. */
#define SHAPE_TOLERANCE 0.05

#define TAG_MAKE 0x010f
#define MAX_MAKER_LENGTH 40

struct LbPhoto
{
  GBytes *file;
  LbPhotoInfo info;
  LbHeic *heic;
  LbJpegParts parts;
  GBytes *profile;
  /* Why there is no depth. */
  GError *lack;
};

static gboolean
check_shape (const LbPhoto *photo, int width, int height, GError **error)
{
  const double ratio =
      (double)width * photo->info.height / height / photo->info.width;

  if (fabs (log (ratio)) <= SHAPE_TOLERANCE + 1.0 / MIN (width, height))
    return TRUE;
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_DAMAGED,
               _ ("A picture in the file, of %d × %d pixels, does not have the "
                  "shape of the photo, of %d × %d. The photo may have been "
                  "cropped or turned after it was taken."),
               width, height, photo->info.width, photo->info.height);
  return FALSE;
}

/* A file can announce depth in several ways, and any that works will do. */
static gboolean
find_parts (const LbJpegFile *file, LbJpegParts *parts, GError **error)
{
  static gboolean (*const finders[]) (const LbJpegFile *, LbJpegParts *,
                                      GError **) = {
    lb_find_gdepth,
    lb_find_google_container,
    lb_find_dynamic_depth,
    lb_find_iphone_depth,
  };
  g_autoptr (GError) reason = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (finders); i++)
    {
      if (g_error_matches (reason, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH))
        g_clear_error (&reason);
      if (finders[i](file, parts, reason ? NULL : &reason))
        return TRUE;
    }
  g_propagate_error (error, g_steal_pointer (&reason));
  return FALSE;
}

/* An original without a profile has the main picture's. */
static GBytes *
find_profile (const LbJpegFile *file, GBytes *original)
{
  g_auto (LbJpeg) jpeg = { 0 };

  lb_jpeg_read (&jpeg, lb_span_of (original));
  return lb_jpeg_join_profile (jpeg.profile->len ? &jpeg : &file->primary);
}

/* GDepth allows a map of any shape.  But one that lies sideways, or that was
 * made for a picture of another shape, shows that the photo has been edited. */
static gboolean
check_depth_shape (LbPhoto *photo, GError **error)
{
  const LbJpegParts *parts = &photo->parts;
  int width = 0, height = 0;

  if (!lb_raster_measure (lb_span_of (parts->depth), LB_PHOTO_PART_DEPTH,
                          &width, &height, error))
    return FALSE;
  if (!parts->may_be_stretched || check_shape (photo, width, height, NULL) ||
      lb_lies_sideways (
          (LbRect){ 0, 0, width, height },
          (LbRect){ 0, 0, photo->info.width, photo->info.height }))
    return check_shape (photo, width, height, error);
  photo->info.is_depth_stretched = TRUE;
  width = parts->stated_width;
  height = parts->stated_height;
  if (parts->original)
    lb_raster_measure (lb_span_of (parts->original), LB_PHOTO_PART_ORIGINAL,
                       &width, &height, NULL);
  return width < 1 || height < 1 || check_shape (photo, width, height, error);
}

static gboolean
read_jpeg (LbPhoto *photo, GError **error)
{
  const LbSpan bytes = lb_span_of (photo->file);
  LbJpegFile file = { .bytes = photo->file };
  LbPhotoInfo *info = &photo->info;

  lb_jpeg_read (&file.primary, bytes);
  lb_xmp_read (&file.xmp, &file.primary, TRUE);
  info->has_depth = find_parts (&file, &photo->parts, &photo->lack);
  photo->parts.matte = lb_find_iphone_matte (&file);
  info->orientation = lb_tiff_get_orientation (file.primary.exif);
  info->has_matte = photo->parts.matte != NULL;
  info->has_original = photo->parts.original != NULL;
  info->has_focus = lb_focus_region_find (&file.xmp, &info->focus);
  if (photo->parts.original)
    photo->profile = find_profile (&file, photo->parts.original);
  lb_xmp_clear (&file.xmp);
  lb_jpeg_clear (&file.primary);

  if (!lb_raster_measure (bytes, LB_PHOTO_PART_THUMBNAIL, &info->width,
                          &info->height, error))
    return FALSE;
  info->has_depth = info->has_depth && check_depth_shape (photo, &photo->lack);
  return TRUE;
}

/* A HEIC's metadata lie in it as plain bytes. */
static LbSpan
find_heic_exif (LbSpan bytes)
{
  const LbSpan big = LB_SPAN_FIND (bytes, "Exif\0\0MM\0*");

  return lb_span_from (big.data ? big : LB_SPAN_FIND (bytes, "Exif\0\0II*\0"),
                       6);
}

/* libheif turns the pictures upright, as Exif says that the region must be. */
static gboolean
read_heic (LbPhoto *photo, GError **error)
{
  const LbSpan bytes = lb_span_of (photo->file);
  LbPhotoInfo *info = &photo->info;
  g_auto (LbXmp) xmp = { 0 };

  lb_xmp_search (&xmp, bytes);
  info->has_focus = lb_focus_region_find (&xmp, &info->focus);
  if (info->has_focus)
    lb_focus_region_turn (&info->focus,
                          lb_tiff_get_orientation (find_heic_exif (bytes)));
  if (!lb_heic_announces_parts (bytes, &photo->lack) && !info->has_focus)
    return FALSE;
  photo->heic = lb_heic_new (bytes, &info->width, &info->height, error);
  if (!photo->heic)
    return FALSE;
  info->has_depth =
      !photo->lack && (lb_heic_has_part (photo->heic, LB_PHOTO_PART_DEPTH) ||
                       lb_refuse_no_depth (&photo->lack));
  info->has_matte = lb_heic_has_part (photo->heic, LB_PHOTO_PART_MATTE);
  if (info->has_depth)
    photo->parts.levels = lb_heic_get_levels (photo->heic);
  return TRUE;
}

static gboolean
check_kind (LbSpan head, guint64 size, GError **error)
{
  if (!lb_is_jpeg (head) && !lb_is_heic (head))
    return lb_refuse_no_depth (error);
  return lb_check_file_size (size, error);
}

LbPhoto *
lb_photo_new (GBytes *file, GError **error)
{
  const LbSpan bytes = lb_span_of (file);
  g_autoptr (LbPhoto) photo = NULL;
  g_autoptr (GError) fault = NULL;

  if (!check_kind (bytes, bytes.size, error))
    return NULL;
  photo = g_new0 (LbPhoto, 1);
  photo->file = g_bytes_ref (file);
  photo->info.orientation = 1;
  if ((lb_is_jpeg (bytes) ? read_jpeg : read_heic) (photo, &fault) &&
      (photo->info.has_depth || photo->info.has_matte || photo->info.has_focus))
    return g_steal_pointer (&photo);
  g_propagate_error (error, g_error_copy (photo->lack ? photo->lack : fault));
  return NULL;
}

/* Before all of it is read.  Opening a pipe would wait for ever. */
static gboolean
check_file (GFile *file, GError **error)
{
  g_autoptr (GFileInfo) info = g_file_query_info (
      file, G_FILE_ATTRIBUTE_STANDARD_TYPE "," G_FILE_ATTRIBUTE_STANDARD_SIZE,
      G_FILE_QUERY_INFO_NONE, NULL, error);
  g_autoptr (GFileInputStream) stream = NULL;
  guint8 head[8];
  gsize size;

  if (!info)
    return FALSE;
  if (g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR)
    return lb_refuse_no_depth (error);
  stream = g_file_read (file, NULL, error);
  return stream &&
         g_input_stream_read_all (G_INPUT_STREAM (stream), head, sizeof head,
                                  &size, NULL, error) &&
         check_kind ((LbSpan){ head, size }, g_file_info_get_size (info),
                     error);
}

LbPhoto *
lb_photo_open (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GBytes) bytes = check_file (file, error)
                                 ? g_file_load_bytes (file, NULL, NULL, error)
                                 : NULL;

  return bytes ? lb_photo_new (bytes, error) : NULL;
}

void
lb_photo_free (LbPhoto *photo)
{
  g_clear_error (&photo->lack);
  g_bytes_unref (photo->parts.matte);
  g_clear_pointer (&photo->heic, lb_heic_free);
  g_bytes_unref (photo->parts.depth);
  g_bytes_unref (photo->parts.original);
  g_bytes_unref (photo->profile);
  g_bytes_unref (photo->file);
  g_free (photo);
}

const LbPhotoInfo *
lb_photo_get_info (const LbPhoto *photo)
{
  return &photo->info;
}

gboolean
lb_photo_check_part (const LbPhoto *photo, LbPhotoPart part, GError **error)
{
  if (part == LB_PHOTO_PART_DEPTH && !photo->info.has_depth)
    g_propagate_error (error, g_error_copy (photo->lack));
  else if (part == LB_PHOTO_PART_MATTE && !photo->info.has_matte)
    lb_refuse_no_matte (error);
  else if (part == LB_PHOTO_PART_ORIGINAL && !photo->info.has_original)
    g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
                 _ ("The file holds no sharp original."));
  else
    return TRUE;
  return FALSE;
}

GdkPixbuf *
lb_photo_read_picture (const LbPhoto *photo, LbPhotoPart part, GError **error)
{
  GBytes *const sources[LB_PHOTO_N_PARTS] = {
    [LB_PHOTO_PART_DEPTH] = photo->parts.depth,
    [LB_PHOTO_PART_MATTE] = photo->parts.matte,
    [LB_PHOTO_PART_THUMBNAIL] = photo->file,
    [LB_PHOTO_PART_ORIGINAL] = photo->parts.original,
  };
  const gboolean is_stretched =
      part == LB_PHOTO_PART_DEPTH && photo->info.is_depth_stretched;
  GdkPixbuf *picture;

  if (!lb_photo_check_part (photo, part, error))
    return NULL;
  picture = photo->heic
                ? lb_heic_decode (photo->heic, part, error)
                : lb_raster_decode (lb_span_of (sources[part]), part, error);
  if (picture && !is_stretched &&
      !check_shape (photo, gdk_pixbuf_get_width (picture),
                    gdk_pixbuf_get_height (picture), error))
    g_clear_object (&picture);
  return picture;
}

static gboolean
has_16_bits (const LbPhoto *photo, LbPhotoPart part)
{
  LbPng png;

  return part == LB_PHOTO_PART_DEPTH && photo->info.has_depth && !photo->heic &&
         lb_png_read (&png, lb_span_of (photo->parts.depth)) &&
         png.bit_depth == 16 && !png.is_interlaced;
}

/* Its first channel, from 0 to 1. */
static gboolean
read_levels (const LbPhoto *photo, LbPhotoPart part, LbFloatMap *map,
             GError **error)
{
  g_autoptr (GdkPixbuf) picture = NULL;
  const guint8 *pixels;
  gsize stride, step;

  if (has_16_bits (photo, part))
    return lb_png_decode_16_bits (lb_span_of (photo->parts.depth), map) ||
           lb_refuse_damaged (error, _ ("A picture in it cannot be unpacked."));
  picture = lb_photo_read_picture (photo, part, error);
  if (!picture)
    return FALSE;
  pixels = gdk_pixbuf_read_pixels (picture);
  stride = gdk_pixbuf_get_rowstride (picture);
  step = gdk_pixbuf_get_n_channels (picture);
  map->width = gdk_pixbuf_get_width (picture);
  map->height = gdk_pixbuf_get_height (picture);
  map->values = g_new (float, (gsize)map->width * map->height);
  for (gssize y = 0; y < map->height; y++)
    for (gssize x = 0; x < map->width; x++)
      map->values[y * map->width + x] = pixels[y * stride + x * step] / 255.0f;
  return TRUE;
}

gboolean
lb_photo_read_map (const LbPhoto *photo, LbPhotoPart part, LbFloatMap *map,
                   GError **error)
{
  if (!read_levels (photo, part, map, error))
    return FALSE;
  if (part == LB_PHOTO_PART_DEPTH)
    lb_levels_to_depths (&photo->parts.levels, map);
  return TRUE;
}

GBytes *
lb_photo_get_profile (const LbPhoto *photo)
{
  return photo->profile;
}

char *
lb_photo_find_maker (LbSpan file)
{
  g_auto (LbJpeg) jpeg = { 0 };
  g_autofree char *maker = NULL;
  LbSpan text;

  lb_jpeg_read (&jpeg, file);
  text = lb_tiff_get_bytes (
      lb_is_heic (file) ? find_heic_exif (file) : jpeg.exif, TAG_MAKE);
  if (!text.data)
    return NULL;
  maker = g_strstrip (
      g_strndup ((const char *)text.data, MIN (text.size, MAX_MAKER_LENGTH)));
  for (char *at = maker; *at; at++)
    *at = g_ascii_isprint (*at) ? *at : '?';
  return *maker ? g_steal_pointer (&maker) : NULL;
}
