/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For test_readers.py: prints what the readers make of a file, as JSON, and
 * writes its depth and matte (floats) and its original (a PNG) beside OUT. */
#include "sources/phone/photo.h"

static gboolean
save_map (const LbPhoto *photo, LbPhotoPart part, const char *out,
          const char *name, GError **error)
{
  g_autofree char *path = g_strconcat (out, ".", name, NULL);
  g_auto (LbFloatMap) map = { 0 };

  if (!lb_photo_read_map (photo, part, &map, error))
    return FALSE;
  g_print ("\"%s\": %d, ", name, map.width);
  return g_file_set_contents_full (path, (const char *)map.values,
                                   sizeof (float) * map.width * map.height,
                                   G_FILE_SET_CONTENTS_NONE, 0600, error);
}

static gboolean
save_original (const LbPhoto *photo, const char *out, GError **error)
{
  g_autofree char *path = g_strconcat (out, ".png", NULL);
  g_autoptr (GdkPixbuf) original =
      lb_photo_read_picture (photo, LB_PHOTO_PART_ORIGINAL, error);

  return original && gdk_pixbuf_save (original, path, "png", error,
                                      "compression", "0", NULL);
}

static gboolean
read_photo (const char *path, const char *out, GError **error)
{
  g_autoptr (LbPhoto) photo = lb_photo_open (path, error);
  g_autoptr (GdkPixbuf) thumbnail =
      photo ? lb_photo_read_picture (photo, LB_PHOTO_PART_THUMBNAIL, error)
            : NULL;
  const LbPhotoInfo *info = photo ? lb_photo_get_info (photo) : NULL;

  g_print ("{");
  if (!thumbnail ||
      (info->has_depth &&
       !save_map (photo, LB_PHOTO_PART_DEPTH, out, "depth", error)) ||
      (info->has_matte &&
       !save_map (photo, LB_PHOTO_PART_MATTE, out, "matte", error)) ||
      (info->has_original && !save_original (photo, out, error)))
    return FALSE;
  if (info->has_focus)
    g_print ("\"focus\": [%g, %g, %g, %g], ", info->focus.x, info->focus.y,
             info->focus.width, info->focus.height);
  g_print ("\"size\": [%d, %d], \"orientation\": %d}\n", info->width,
           info->height, info->orientation);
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
