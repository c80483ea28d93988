/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the file that an image came from, and the photo in it. */
#include "phone-source.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#include "file/exr.h"
#include "file/file-bytes.h"
#include "file/number-placing.h"
#include "host/drawable.h"
#include "host/image.h"
#include "i18n.h"
#include "phone-placing.h"

/* Saving as XCF makes GIMP forget the photo, but it proposes the same name. */
static char *
find_beside_xcf (const char *path)
{
  static const char *const endings[] = { ".jpg",  ".JPG",  ".jpeg",
                                         ".JPEG", ".heic", ".HEIC" };
  const char *ending = g_strrstr (path, ".xcf");
  g_autofree char *stem = NULL;

  if (!ending || strchr (ending, G_DIR_SEPARATOR))
    return NULL;
  stem = g_strndup (path, ending - path);
  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autofree char *photo = g_strconcat (stem, endings[i], NULL);

      if (g_file_test (photo, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer (&photo);
    }
  return NULL;
}

char *
lb_phone_source_find_path (const LbSourceRequest *request)
{
  g_autoptr (GFile) file = NULL;
  g_autofree char *path = NULL;
  char *beside;
  LbDrawableInfo info;

  if (request->photo)
    return g_strdup (request->photo);
  if (lb_drawable_describe (request->target, &info))
    file = lb_image_get_source_file (info.image);
  if (file && g_file_is_native (file))
    path = g_file_get_path (file);
  beside = path ? find_beside_xcf (path) : NULL;
  return beside ? beside : g_steal_pointer (&path);
}

typedef struct
{
  /* The file's size, time and path. */
  char *key;
  LbPhoto *photo;
} Recent;

/* An image's own file and one other are in use at a time. */
LbPhoto *
lb_phone_source_open (const char *path, GError **error)
{
  static Recent last, before;
  g_autofree char *key = NULL;
  GStatBuf status = { 0 };
  Recent found = before;

  g_stat (path, &status);
  key = g_strdup_printf ("%" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %s",
                         (gint64)status.st_size, (gint64)status.st_mtime, path);
  if (g_strcmp0 (key, last.key) == 0)
    return last.photo;
  if (g_strcmp0 (key, before.key) != 0)
    {
      found.photo = lb_photo_open (path, error);
      if (!found.photo)
        return NULL;
      found.key = g_steal_pointer (&key);
      g_free (before.key);
      g_clear_pointer (&before.photo, lb_photo_free);
    }
  before = last;
  last = found;
  return found.photo;
}

static LbPhoto *
open_with_part (const char *path, LbPhotoPart part, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) cause = NULL;
  LbPhoto *photo = lb_phone_source_open (path, &cause);

  if (photo && lb_photo_check_part (photo, part, &cause))
    return photo;
  if (part == LB_PHOTO_PART_MATTE &&
      g_error_matches (cause, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH))
    {
      g_clear_error (&cause);
      lb_refuse_no_matte (&cause);
    }
  g_propagate_prefixed_error (error, g_steal_pointer (&cause), "%s: ", name);
  return NULL;
}

static LbPhoto *
find_photo (const LbSourceRequest *request, LbPhotoPart part, GError **error)
{
  g_autofree char *path = lb_phone_source_find_path (request);

  if (path && g_file_test (path, G_FILE_TEST_EXISTS))
    return open_with_part (path, part, error);
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
               _ ("The file that this image came from is not known, or is "
                  "gone, so its depth cannot be read."));
  return NULL;
}

/* A file that the user names may be placed though it looks different. */
static gboolean
names_other_file (const LbSourceRequest *request)
{
  g_autofree char *own = lb_phone_source_find_path (
      &(LbSourceRequest){ .target = request->target });

  return request->photo && g_strcmp0 (own, request->photo) != 0;
}

static gboolean
place_photo (LbPlacedPhoto *placed, const LbSourceRequest *request,
             LbPhotoPart part, GError **error)
{
  LbPhoto *photo = find_photo (request, part, error);

  return photo && lb_photo_place (placed, photo, request->target,
                                  names_other_file (request), error);
}

/* The image's own file, if that is a render with depth, and the target still
 * has the shape in which GIMP opened it. */
static GBytes *
find_render (const LbSourceRequest *request, GeglRectangle *area)
{
  g_autofree char *path = request->role == LB_ROLE_DEPTH
                              ? lb_phone_source_find_path (request)
                              : NULL;
  g_autoptr (GBytes) bytes = path ? lb_file_bytes_open (path, NULL) : NULL;
  LbDrawableInfo target;

  if (!bytes || !lb_drawable_describe (request->target, &target))
    return NULL;
  *area =
      (GeglRectangle){ 0, 0, target.placement.width, target.placement.height };
  return lb_exr_has_depth_for (lb_span_of (bytes), area->width, area->height)
             ? g_steal_pointer (&bytes)
             : NULL;
}

static gboolean
is_available (const LbSourceRequest *request, GError **error)
{
  GeglRectangle area;
  g_autoptr (GBytes) render = find_render (request, &area);

  return render ||
         find_photo (request, lb_part_for_role (request->role), error);
}

static gboolean
load (const LbSourceRequest *request, LbPlacedMap *map, GError **error)
{
  const LbPhotoPart part = lb_part_for_role (request->role);
  GeglRectangle area;
  g_autoptr (GBytes) render = find_render (request, &area);
  LbPlacedPhoto placed;

  if (render)
    return lb_numbers_place (lb_exr_read, lb_span_of (render), area, map,
                             error);
  return place_photo (&placed, request, part, error) &&
         lb_placed_photo_get_map (&placed, part, map, error);
}

const LbSource lb_phone_source = { "phone", TRUE, is_available, load };

gboolean
lb_phone_source_has_original (const LbSourceRequest *request)
{
  return find_photo (request, LB_PHOTO_PART_ORIGINAL, NULL) != NULL;
}

GeglBuffer *
lb_phone_source_load_original (const LbSourceRequest *request, GError **error)
{
  LbPlacedPhoto placed;

  if (!place_photo (&placed, request, LB_PHOTO_PART_ORIGINAL, error))
    return NULL;
  return lb_placed_photo_get_original (&placed, request->target, error);
}

gboolean
lb_phone_source_get_focus (const LbSourceRequest *request,
                           GeglRectangle *region)
{
  LbPhoto *photo = find_photo (request, LB_PHOTO_PART_THUMBNAIL, NULL);
  LbDrawableInfo target;
  LbPlacedPhoto placed;
  LbFocusRegion focus;
  GeglRectangle at;

  if (!photo || !lb_photo_get_info (photo)->has_focus ||
      !lb_drawable_describe (request->target, &target) ||
      !lb_photo_place (&placed, photo, request->target, FALSE, NULL))
    return FALSE;
  focus = lb_photo_get_info (photo)->focus;
  lb_focus_region_turn (&focus, placed.orientation);
  at = placed.placement;
  return gegl_rectangle_intersect (
      region,
      GEGL_RECTANGLE (0, 0, target.placement.width, target.placement.height),
      GEGL_RECTANGLE (at.x + lround ((focus.x - focus.width / 2) * at.width),
                      at.y + lround ((focus.y - focus.height / 2) * at.height),
                      ceil (focus.width * at.width),
                      ceil (focus.height * at.height)));
}
