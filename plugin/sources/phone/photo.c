/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds a photo's parts, whatever its kind, and decodes each once. */
#include "photo.h"

#include <gio/gio.h>
#include <math.h>

#include "heic.h"
#include "i18n.h"
#include "jpeg-parts.h"
#include "raster.h"
#include "refusals.h"
#include "tiff.h"

/* How far a part's aspect ratio may be from the main picture's. */
#define SHAPE_TOLERANCE 0.05

struct LbPhoto
{
  GBytes *file;
  LbPhotoInfo info;
  LbHeic *heic;
  LbJpegParts parts;
  GBytes *profile;

  /* Held while a part is decoded. */
  GMutex mutex;
  GdkPixbuf *decoded[LB_PHOTO_N_PARTS];
  GError *errors[LB_PHOTO_N_PARTS];
  float depths[256];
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
    lb_find_iphone_disparity,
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

static gboolean
read_jpeg (LbPhoto *photo, GError **error)
{
  const LbSpan bytes = lb_span_of (photo->file);
  LbJpegFile file = { .bytes = photo->file };
  int width = 0, height = 0;
  gboolean found;

  lb_jpeg_read (&file.primary, bytes);
  lb_xmp_read (&file.xmp, &file.primary, TRUE);
  found = find_parts (&file, &photo->parts, error);
  photo->info.orientation = lb_tiff_get_orientation (file.primary.exif);
  photo->info.has_original = photo->parts.original != NULL;
  if (photo->parts.original)
    photo->profile = find_profile (&file, photo->parts.original);
  lb_xmp_clear (&file.xmp);
  lb_jpeg_clear (&file.primary);

  return found &&
         lb_raster_measure (bytes, LB_PHOTO_PART_THUMBNAIL, &photo->info.width,
                            &photo->info.height, error) &&
         lb_raster_measure (lb_span_of (photo->parts.depth),
                            LB_PHOTO_PART_DEPTH, &width, &height, error) &&
         check_shape (photo, width, height, error);
}

static gboolean
read_heic (LbPhoto *photo, GError **error)
{
  photo->parts.levels.white_is_near = TRUE;
  photo->heic = lb_heic_new (lb_span_of (photo->file), &photo->info.width,
                             &photo->info.height, error);
  return photo->heic != NULL;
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
  LbPhoto *photo;

  if (!check_kind (bytes, bytes.size, error))
    return NULL;
  photo = g_new0 (LbPhoto, 1);
  photo->file = g_bytes_ref (file);
  photo->info.orientation = 1;
  g_mutex_init (&photo->mutex);
  if (!(lb_is_jpeg (bytes) ? read_jpeg : read_heic) (photo, error))
    g_clear_pointer (&photo, lb_photo_free);
  return photo;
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
  for (int part = 0; part < LB_PHOTO_N_PARTS; part++)
    {
      g_clear_object (&photo->decoded[part]);
      g_clear_error (&photo->errors[part]);
    }
  g_clear_pointer (&photo->heic, lb_heic_free);
  g_bytes_unref (photo->parts.depth);
  g_bytes_unref (photo->parts.original);
  g_bytes_unref (photo->profile);
  g_bytes_unref (photo->file);
  g_mutex_clear (&photo->mutex);
  g_free (photo);
}

const LbPhotoInfo *
lb_photo_get_info (const LbPhoto *photo)
{
  return &photo->info;
}

static GdkPixbuf *
decode (LbPhoto *photo, LbPhotoPart part, GError **error)
{
  GBytes *const sources[LB_PHOTO_N_PARTS] = {
    [LB_PHOTO_PART_DEPTH] = photo->parts.depth,
    [LB_PHOTO_PART_THUMBNAIL] = photo->file,
    [LB_PHOTO_PART_ORIGINAL] = photo->parts.original,
  };
  g_autoptr (GdkPixbuf) picture = NULL;

  if (part == LB_PHOTO_PART_ORIGINAL && !photo->info.has_original)
    g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
                 _ ("The file holds no sharp original."));
  else if (photo->heic)
    picture = lb_heic_decode (photo->heic, part, error);
  else
    picture = lb_raster_decode (lb_span_of (sources[part]), part, error);

  if (!picture || !check_shape (photo, gdk_pixbuf_get_width (picture),
                                gdk_pixbuf_get_height (picture), error))
    return NULL;
  if (part == LB_PHOTO_PART_DEPTH)
    lb_levels_to_depths (&photo->parts.levels, picture, photo->depths);
  return g_steal_pointer (&picture);
}

GdkPixbuf *
lb_photo_get_part (LbPhoto *photo, LbPhotoPart part, GError **error)
{
  g_mutex_lock (&photo->mutex);
  if (!photo->decoded[part] && !photo->errors[part])
    photo->decoded[part] = decode (photo, part, &photo->errors[part]);
  g_mutex_unlock (&photo->mutex);

  if (!photo->decoded[part])
    g_propagate_error (error, g_error_copy (photo->errors[part]));
  return photo->decoded[part];
}

const float *
lb_photo_get_depths (const LbPhoto *photo)
{
  return photo->depths;
}

GBytes *
lb_photo_get_profile (const LbPhoto *photo)
{
  return photo->profile;
}
