/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For test_readers.py: prints what the readers make of a file, as JSON, and
 * writes its depths (floats) and its original (a PNG) beside OUT. */
#include "sources/phone/photo.h"

static void
save_depths (const LbPhoto *photo, const GdkPixbuf *map, const char *path)
{
  const gsize width = gdk_pixbuf_get_width (map);
  const gsize count = width * gdk_pixbuf_get_height (map);
  float *depths = g_new (float, count);

  for (gsize i = 0; i < count; i++)
    depths[i] = lb_photo_get_depths (photo)[gdk_pixbuf_read_pixels (
        map)[i / width * gdk_pixbuf_get_rowstride (map) +
             i % width * gdk_pixbuf_get_n_channels (map)]];
  g_assert_true (g_file_set_contents_full (
      path, (const char *)depths, count * sizeof *depths,
      G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  g_free (depths);
}

static gboolean
read_photo (const char *path, const char *out, GError **error)
{
  g_autoptr (LbPhoto) photo = lb_photo_open (path, error);
  g_autofree char *depth_path = g_strconcat (out, ".depth", NULL);
  g_autofree char *original_path = g_strconcat (out, ".png", NULL);
  GdkPixbuf *map = NULL, *original = NULL;
  const LbPhotoInfo *info;

  if (!photo || !lb_photo_get_part (photo, LB_PHOTO_PART_THUMBNAIL, error))
    return FALSE;
  info = lb_photo_get_info (photo);
  map = lb_photo_get_part (photo, LB_PHOTO_PART_DEPTH, error);
  if (map && info->has_original)
    original = lb_photo_get_part (photo, LB_PHOTO_PART_ORIGINAL, error);
  if (*error ||
      (original && !gdk_pixbuf_save (original, original_path, "png", error,
                                     "compression", "0", NULL)))
    return FALSE;
  save_depths (photo, map, depth_path);
  g_print ("{\"size\": [%d, %d], \"orientation\": %d, \"map_width\": %d}\n",
           info->width, info->height, info->orientation,
           gdk_pixbuf_get_width (map));
  return TRUE;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (argc, ==, 3);
  if (read_photo (argv[1], argv[2], &error))
    return 0;
  g_printerr ("%s\n", error->message);
  return 1;
}
