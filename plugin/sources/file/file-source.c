/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the reader for a file, and lays what it gives over the target. */
#include "file-source.h"

#include "exr.h"
#include "file-bytes.h"
#include "host/appearance.h"
#include "host/drawable.h"
#include "host/image.h"
#include "i18n.h"
#include "number-placing.h"
#include "pfm.h"
#include "picture-file.h"
#include "render/depth/turning.h"
#include "sources/phone-placing.h"
#include "sources/phone-source.h"
#include "sources/phone/jpeg.h"
#include "sources/phone/tiff.h"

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

/* Exif's number for the target's own file, if that is stored sideways and the
 * target has been turned upright; else 0. */
static int
photo_orientation (LbSpan file, const GeglRectangle *target)
{
  g_auto (LbJpeg) photo = { 0 };

  lb_jpeg_read (&photo, file);
  return photo.width > 0 && photo.height > 0 &&
                 lb_lies_sideways ((LbRect){ 0, 0, photo.width, photo.height },
                                   lb_rect_from_gegl (target))
             ? lb_tiff_get_orientation (photo.exif)
             : 0;
}

/* The fit turns a depth map, once it has seen whether that shows the photo too.
 */
static void
turn_matte (LbPlacedMap *map)
{
  g_autoptr (GeglBuffer) stored = NULL;

  if (!lb_orientation_swaps (map->photo_orientation) ||
      !lb_lies_sideways (lb_rect_from_gegl (&map->extent),
                         lb_rect_from_gegl (&map->placement)))
    return;
  stored = map->buffer;
  map->buffer = lb_buffer_turn (stored, map->photo_orientation);
  map->extent = *gegl_buffer_get_extent (map->buffer);
}

static const char *
name_maker (LbSpan bytes)
{
  g_autofree char *maker = lb_photo_find_maker (bytes);
  /* Translators: %s is the maker of a camera or phone. */
  g_autofree char *text =
      maker ? g_strdup_printf (_ ("This file from %s holds no depth of a kind "
                                  "that can be read."),
                               maker)
            : NULL;

  return g_intern_string (text);
}

static void
relate_to_photo (const LbSourceRequest *request, LbSpan bytes, LbPlacedMap *map)
{
  g_autofree char *path = lb_phone_source_find_path (request);
  g_autoptr (GBytes) photo = path ? lb_file_bytes_open (path, NULL) : NULL;
  const LbSpan own = photo ? lb_span_of (photo) : (LbSpan){ 0 };

  map->photo_orientation = photo_orientation (own, &map->placement);
  if (request->role == LB_ROLE_SUBJECT)
    turn_matte (map);
  if (map->kind == LB_MAP_PICTURE && own.size == bytes.size &&
      lb_span_after (own, (const char *)bytes.data, bytes.size).data)
    map->kind = LB_MAP_OWN_PHOTO;
}

static gboolean
load_plain (const LbSourceRequest *request, LbSpan bytes, LbPlacedMap *map,
            GError **error)
{
  const LbNumberReader read = lb_number_reader_for (bytes);
  LbDrawableInfo target = { 0 };

  lb_drawable_describe (request->target, &target);
  *map = (LbPlacedMap){ .placement = { 0, 0, target.placement.width,
                                       target.placement.height } };
  /* A render's matte is its alpha. */
  if (!read || (read == lb_exr_read && request->role == LB_ROLE_SUBJECT))
    return load_picture (request, map, error);
  return lb_numbers_place (read, bytes, map->placement, map, error);
}

/* A map that was painted over a phone's photo inherits its metadata, and so
 * seems to have lost its depth. */
static gboolean
load_bytes (const LbSourceRequest *request, LbSpan bytes, LbPlacedMap *map,
            GError **error)
{
  const LbPhotoPart part = lb_part_for_role (request->role);
  g_autoptr (GError) lack = NULL;
  LbPhoto *photo = lb_phone_source_open (request->path, &lack);
  LbPlacedPhoto placed;
  gboolean is_lost;

  if (photo && lb_photo_check_part (photo, part, &lack))
    return lb_photo_place (&placed, photo, request->target, TRUE, error) &&
           lb_placed_photo_get_map (&placed, part, map, error);
  is_lost = g_error_matches (lack, LB_PHOTO_ERROR, LB_PHOTO_ERROR_LOST);
  if ((photo && part == LB_PHOTO_PART_MATTE &&
       lb_photo_get_info (photo)->has_depth) ||
      !(is_lost ||
        g_error_matches (lack, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH)))
    {
      g_propagate_error (error, g_steal_pointer (&lack));
      return FALSE;
    }
  if (!load_plain (request, bytes, map, error))
    return FALSE;
  map->why_no_depth =
      is_lost ? g_intern_string (lack->message) : name_maker (bytes);
  relate_to_photo (request, bytes, map);
  if (part == LB_PHOTO_PART_DEPTH || map->kind != LB_MAP_OWN_PHOTO ||
      babl_format_has_alpha (gegl_buffer_get_format (map->buffer)))
    return TRUE;
  lb_placed_map_clear (map);
  return lb_refuse_no_matte (error);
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
  g_autoptr (GBytes) bytes = lb_file_bytes_open (request->path, error);

  if (bytes && load_bytes (request, lb_span_of (bytes), map, error))
    return TRUE;
  g_prefix_error (error, "%s: ", name);
  return FALSE;
}

const LbSource lb_file_source = { "file", FALSE, is_available, load };

/* The layer that GIMP loaded stays the lowest. */
static GBytes *
find_file_of_layer (gint32 drawable)
{
  g_autofree char *path =
      lb_phone_source_find_path (&(LbSourceRequest){ .target = drawable });
  g_autoptr (GArray) layers = NULL;
  LbDrawableInfo info;

  if (!path || !lb_drawable_describe (drawable, &info))
    return NULL;
  layers = lb_image_list_layers (info.image);
  return layers->len > 0 &&
                 g_array_index (layers, gint32, layers->len - 1) == drawable
             ? lb_file_bytes_open (path, NULL)
             : NULL;
}

gboolean
lb_file_source_complete (const LbSourceRequest *request, LbPlacedMap *map,
                         GError **error)
{
  g_autoptr (GBytes) file = request->role == LB_ROLE_DEPTH
                                ? find_file_of_layer (request->drawable)
                                : NULL;
  const LbSpan bytes = file ? lb_span_of (file) : (LbSpan){ 0 };

  map->why_no_depth = name_maker (bytes);
  if (lb_is_pfm (bytes))
    map->kind = LB_MAP_NUMBERS;
  if (!lb_exr_has_depth_for (bytes, map->extent.width, map->extent.height))
    return TRUE;
  lb_placed_map_clear (map);
  return lb_numbers_place (lb_exr_read, bytes, map->placement, map, error);
}
