/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For scripts/run: prints "yes" if the file MAP holds depth, and "no" if it is
 * an ordinary picture.  Fails with a message if its depth cannot be used. */
#include <locale.h>

#include "i18n.h"
#include "sources/phone/raster.h"

/* Of a JPEG's rounding, in levels. */
#define GREY_TOLERANCE 3

static gboolean
is_grey (const char *path)
{
  g_autofree char *bytes = NULL;
  g_autoptr (GdkPixbuf) picture = NULL;
  gsize size;

  if (g_file_get_contents (path, &bytes, &size, NULL))
    picture = lb_raster_decode ((LbSpan){ (const guint8 *)bytes, size },
                                LB_PHOTO_PART_THUMBNAIL, NULL);
  for (int y = 0; picture && y < gdk_pixbuf_get_height (picture); y++)
    {
      const guint8 *pixel = gdk_pixbuf_read_pixels (picture) +
                            (gsize)y * gdk_pixbuf_get_rowstride (picture);

      for (int x = gdk_pixbuf_get_width (picture); x > 0; x--)
        {
          if (ABS (pixel[0] - pixel[1]) > GREY_TOLERANCE ||
              ABS (pixel[2] - pixel[1]) > GREY_TOLERANCE)
            return FALSE;
          pixel += gdk_pixbuf_get_n_channels (picture);
        }
    }
  return picture != NULL;
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LbPhoto) photo = NULL;

  setlocale (LC_ALL, "");
  lb_i18n_bind (NULL);
  if (argc != 3)
    {
      g_printerr ("Usage: %s MAP PICTURE\n", argv[0]);
      return 2;
    }
  photo = lb_photo_open (argv[1], &error);
  /* A map that was painted over a phone's photo inherits its metadata. */
  if (photo ||
      g_error_matches (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH) ||
      (g_error_matches (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_LOST) &&
       !g_str_equal (argv[1], argv[2]) && is_grey (argv[1])))
    {
      g_print ("%s\n", photo ? "yes" : "no");
      return 0;
    }
  g_printerr ("%s\n", error->message);
  return 1;
}
