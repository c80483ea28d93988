/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the file that an image came from, and the photo in it. */
#include "phone-source.h"

#include <glib/gstdio.h>
#include <string.h>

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
lb_photo_depth_open (const char *path, GError **error)
{
  static Recent last, before;
  g_autofree char *name = g_filename_display_basename (path);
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
        {
          g_prefix_error (error, "%s: ", name);
          return NULL;
        }
      found.key = g_steal_pointer (&key);
      g_free (before.key);
      g_clear_pointer (&before.photo, lb_photo_free);
    }
  before = last;
  last = found;
  return found.photo;
}

static LbPhoto *
find_photo (const LbSourceRequest *request, GError **error)
{
  g_autofree char *path = lb_phone_source_find_path (request);

  if (path && g_file_test (path, G_FILE_TEST_EXISTS))
    return lb_photo_depth_open (path, error);
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
               _ ("The file that this image came from is not known, or is "
                  "gone, so its depth cannot be read."));
  return NULL;
}

static gboolean
place_own_photo (LbPlacedPhoto *placed, const LbSourceRequest *request,
                 GError **error)
{
  LbPhoto *photo = find_photo (request, error);

  return photo && lb_photo_place (placed, photo, request->target, FALSE, error);
}

static gboolean
is_available (const LbSourceRequest *request, GError **error)
{
  if (request->role == LB_ROLE_DEPTH)
    return find_photo (request, error) != NULL;
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
               _ ("The file holds no matte of a person."));
  return FALSE;
}

static gboolean
load (const LbSourceRequest *request, LbPlacedMap *map, GError **error)
{
  LbPlacedPhoto placed;

  return is_available (request, error) &&
         place_own_photo (&placed, request, error) &&
         lb_placed_photo_get_depth (&placed, map, error);
}

const LbSource lb_phone_source = { "phone", TRUE, is_available, load };

gboolean
lb_phone_source_has_original (const LbSourceRequest *request)
{
  const LbPhoto *photo = find_photo (request, NULL);

  return photo && lb_photo_get_info (photo)->has_original;
}

GeglBuffer *
lb_phone_source_load_original (const LbSourceRequest *request, GError **error)
{
  LbPlacedPhoto placed;

  if (!place_own_photo (&placed, request, error))
    return NULL;
  return lb_placed_photo_get_original (&placed, request->target, error);
}

LbPhoto *
lb_photo_depth_find (gint32 drawable, GError **error)
{
  return find_photo (&(LbSourceRequest){ .target = drawable }, error);
}

gboolean
lb_photo_depth_load (LbPlacedMap *source, gint32 drawable, GError **error)
{
  return load (&(LbSourceRequest){ .target = drawable }, source, error);
}

GeglBuffer *
lb_photo_depth_load_original (gint32 drawable, GError **error)
{
  return lb_phone_source_load_original (
      &(LbSourceRequest){ .target = drawable }, error);
}
