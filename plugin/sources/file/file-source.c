/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the reader for a file, and lays what it gives over the target. */
#include "file-source.h"

#include "file-bytes.h"
#include "host/appearance.h"
#include "host/drawable.h"
#include "i18n.h"
#include "lensblur-map.h"
#include "picture-file.h"
#include "sources/phone-placing.h"
#include "sources/phone-source.h"
#include "sources/phone/jpeg.h"
#include "sources/phone/tiff.h"
#include "turning.h"

static gboolean
load_from_phone (const LbSourceRequest *request, LbPhoto *photo,
                 LbPlacedMap *map, GError **error)
{
  LbPlacedPhoto placed;

  if (!lb_photo_place (&placed, photo, request->target, TRUE, error) ||
      !lb_placed_photo_get_depth (&placed, map, error))
    return FALSE;
  if (placed.is_doubtful)
    map->note = _ ("The image does not look like the photo that the depth "
                   "map comes from. If it has been cropped or turned, the "
                   "map will not line up.");
  return TRUE;
}

static gboolean
load_picture (const LbSourceRequest *request, LbPlacedMap *map, GError **error)
{
  g_autoptr (GeglBuffer) pixels = NULL;
  const Babl *format;
  gint32 layer;
  const gint32 image = lb_picture_file_open (request->path, &layer, error);

  if (image < 0)
    return FALSE;
  pixels = lb_drawable_get_shown_buffer (layer);
  if (!pixels)
    pixels = lb_drawable_get_buffer (layer);
  format = gegl_buffer_get_format (pixels);
  map->format =
      request->role == LB_ROLE_SUBJECT || lb_drawable_is_gamma_1_png (layer)
          ? lb_depth_stored_format (format)
          : lb_depth_format (format);
  map->extent = *gegl_buffer_get_extent (pixels);
  map->buffer = gegl_buffer_new (&map->extent, format);
  gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, map->buffer, NULL);
  g_clear_object (&pixels);
  lb_picture_file_close (image);
  return TRUE;
}

/* Estimators that ignore Exif give a map that lies as the photo's stored pixels
 * do.  Only its shape can show that. */
static void
turn_with_photo (const LbSourceRequest *request, LbPlacedMap *map)
{
  g_autofree char *path = lb_phone_source_find_path (request);
  g_autoptr (GBytes) bytes = path ? lb_file_bytes_open (path, NULL) : NULL;
  const LbRect target = lb_rect_from_gegl (&map->placement);
  g_autoptr (GeglBuffer) stored = NULL;
  g_auto (LbJpeg) photo = { 0 };
  int orientation;

  if (!bytes || !lb_lies_sideways (lb_rect_from_gegl (&map->extent), target))
    return;
  lb_jpeg_read (&photo, lb_span_of (bytes));
  orientation = lb_tiff_get_orientation (photo.exif);
  if (!lb_orientation_swaps (orientation) ||
      !lb_lies_sideways ((LbRect){ 0, 0, photo.width, photo.height }, target))
    return;
  stored = map->buffer;
  map->buffer = lb_buffer_turn (stored, orientation);
  map->extent = *gegl_buffer_get_extent (map->buffer);
  map->note = _ ("The depth map lay sideways, as the photo is stored, and was "
                 "turned with it.");
}

static gboolean
is_available (const LbSourceRequest *request, GError **error)
{
  g_autofree char *name = g_filename_display_name (request->path);
  g_autoptr (GBytes) bytes = lb_file_bytes_open (request->path, error);

  if (!bytes)
    g_prefix_error (error, "%s: ", name);
  return bytes != NULL;
}

static gboolean
load (const LbSourceRequest *request, LbPlacedMap *map, GError **error)
{
  g_autofree char *name = g_filename_display_name (request->path);
  LbPhoto *photo = request->role == LB_ROLE_DEPTH
                       ? lb_photo_depth_open (request->path, NULL)
                       : NULL;
  LbDrawableInfo target = { 0 };

  if (photo)
    return load_from_phone (request, photo, map, error);
  lb_drawable_describe (request->target, &target);
  *map = (LbPlacedMap){ .placement = { 0, 0, target.placement.width,
                                       target.placement.height } };
  if (!load_picture (request, map, error))
    {
      g_prefix_error (error, "%s: ", name);
      return FALSE;
    }
  turn_with_photo (request, map);
  return TRUE;
}

const LbSource lb_file_source = { "file", FALSE, is_available, load };
