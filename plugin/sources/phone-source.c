/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the file that an image came from, and the photo in it. */
#include "phone-source.h"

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

static char *
find_path (gint32 drawable)
{
  g_autoptr (GFile) file = NULL;
  g_autofree char *path = NULL;
  char *beside;
  LbDrawableInfo info;

  if (lb_drawable_describe (drawable, &info))
    file = lb_image_get_source_file (info.image);
  if (file && g_file_is_native (file))
    path = g_file_get_path (file);
  beside = path ? find_beside_xcf (path) : NULL;
  return beside ? beside : g_steal_pointer (&path);
}

LbPhoto *
lb_photo_depth_open (const char *path, GError **error)
{
  static GHashTable *photos;
  g_autofree char *name = g_filename_display_basename (path);
  LbPhoto *photo;

  if (!photos)
    photos = g_hash_table_new (g_str_hash, g_str_equal);
  photo = g_hash_table_lookup (photos, path);
  if (photo)
    return photo;
  photo = lb_photo_open (path, error);
  if (photo)
    g_hash_table_insert (photos, g_strdup (path), photo);
  else
    g_prefix_error (error, "%s: ", name);
  return photo;
}

LbPhoto *
lb_photo_depth_find (gint32 drawable, GError **error)
{
  g_autofree char *path = find_path (drawable);

  if (path && g_file_test (path, G_FILE_TEST_EXISTS))
    return lb_photo_depth_open (path, error);
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
               _ ("The file that this image came from is not known, or is "
                  "gone, so its depth cannot be read."));
  return NULL;
}

static gboolean
place_own_photo (LbPlacedPhoto *placed, gint32 drawable, GError **error)
{
  LbPhoto *photo = lb_photo_depth_find (drawable, error);

  return photo && lb_photo_place (placed, photo, drawable, FALSE, error);
}

gboolean
lb_photo_depth_load (LbPlacedMap *source, gint32 drawable, GError **error)
{
  LbPlacedPhoto placed;

  return place_own_photo (&placed, drawable, error) &&
         lb_placed_photo_get_depth (&placed, source, error);
}

GeglBuffer *
lb_photo_depth_load_original (gint32 drawable, GError **error)
{
  LbPlacedPhoto placed;

  if (!place_own_photo (&placed, drawable, error))
    return NULL;
  return lb_placed_photo_get_original (&placed, drawable, error);
}
