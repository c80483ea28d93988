/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Has GIMP load a file, and reduces the image to one layer. */
#include "picture-file.h"

#include "error.h"
#include "file-bytes.h"
#include "gimp-loader.h"
#include "host/drawable.h"
#include "host/image.h"
#include "i18n.h"
#include "sources/phone/jpeg.h"
#include "sources/phone/png.h"
#include "sources/phone/tiff.h"

/* To a script, GIMP gives every page of a TIFF as a layer, the first lowest. */
static void
remove_thumbnails (gint32 image, LbSpan file)
{
  g_autoptr (GArray) layers = lb_image_list_layers (image);
  gboolean is_thumbnail[LB_TIFF_MAX_PAGES];
  const int n_pages = lb_tiff_list_pages (file, is_thumbnail);
  int n_thumbnails = 0;

  for (int i = 0; i < n_pages; i++)
    n_thumbnails += is_thumbnail[i];
  if (n_pages != (int)layers->len || n_thumbnails == n_pages)
    return;
  for (int i = 0; i < n_pages; i++)
    if (is_thumbnail[i])
      lb_gimp_loader_remove_layer (
          image, g_array_index (layers, gint32, n_pages - 1 - i));
}

static gint32
only_layer (gint32 image)
{
  g_autoptr (GArray) layers = lb_image_list_layers (image);
  LbDrawableInfo info;

  if (layers->len == 1 &&
      lb_drawable_describe (g_array_index (layers, gint32, 0), &info) &&
      !info.is_group)
    return g_array_index (layers, gint32, 0);
  return lb_gimp_loader_merge_layers (image);
}

gint32
lb_picture_file_open (const char *path, gint32 *layer, GError **error)
{
  g_autoptr (GBytes) bytes = lb_file_bytes_open (path, error);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *reason = NULL;
  gint32 image;

  if (!bytes || !lb_png_check (lb_span_of (bytes), error))
    return -1;
  image = lb_gimp_loader_load (file, &reason);
  if (image < 0)
    {
      g_set_error_literal (error, LB_ERROR, LB_ERROR_SETTINGS, reason);
      return -1;
    }
  remove_thumbnails (image, lb_span_of (bytes));
  *layer = only_layer (image);
  if (*layer > 0)
    return image;
  lb_picture_file_close (image);
  g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
               _ ("It has no visible layer."));
  return -1;
}

void
lb_picture_file_close (gint32 image)
{
  lb_gimp_loader_delete (image);
}

int
lb_picture_file_get_orientation (const char *path)
{
  g_autoptr (GBytes) bytes = lb_file_bytes_open (path, NULL);
  g_auto (LbJpeg) jpeg = { 0 };

  if (bytes)
    lb_jpeg_read (&jpeg, lb_span_of (bytes));
  return lb_tiff_get_orientation (jpeg.exif);
}
