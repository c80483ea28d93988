/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Checks an embedded picture's claims, then has gdk-pixbuf decode it. */
#include "raster.h"

#include "i18n.h"
#include "jpeg.h"
#include "png.h"

/* A progressive JPEG has about 10, and each costs a pass over the picture. */
#define MAX_SCANS 64
/* A JPEG's block of 64 pixels takes a bit at least. */
#define JPEG_PIXELS_PER_BYTE 512
#define THUMBNAIL_SIDE 256

gboolean
lb_is_raster (LbSpan bytes)
{
  LbPng png;

  return lb_is_jpeg (bytes) || lb_png_read (&png, bytes);
}

gboolean
lb_raster_measure (LbSpan bytes, LbPhotoPart part, int *width, int *height,
                   GError **error)
{
  LbPng png;
  const gboolean is_png = lb_png_read (&png, bytes);
  g_auto (LbJpeg) jpeg = { 0 };
  gint64 columns, rows;

  if (!lb_is_raster (bytes))
    return lb_refuse_damaged (
        error, _ ("A picture in it is neither a JPEG nor a PNG."));
  lb_jpeg_read (&jpeg, bytes);
  if (is_png ? !png.is_whole : !jpeg.whole.data)
    return lb_refuse_cut_short (error);

  columns = is_png ? png.width : (guint32)jpeg.width;
  rows = is_png ? png.height : (guint32)jpeg.height;
  if (!lb_check_picture_size (columns, rows, part, error))
    return FALSE;
  if (is_png
          ? !lb_png_holds_its_pixels (&png)
          : columns * rows > (gint64)jpeg.whole.size * JPEG_PIXELS_PER_BYTE ||
                jpeg.n_scans > MAX_SCANS)
    return lb_refuse_damaged (
        error, _ ("A picture in it is not of the size that it states."));
  *width = columns;
  *height = rows;
  return TRUE;
}

/* libjpeg reduces by 2, 4 or 8 for less than a full decoding costs. */
static void
ask_for_thumbnail (GdkPixbufLoader *loader, int width, int height)
{
  int factor = 1;

  while (factor < 8 && MIN (width, height) >= 2 * factor * THUMBNAIL_SIDE)
    factor *= 2;
  gdk_pixbuf_loader_set_size (loader, (width + factor - 1) / factor,
                              (height + factor - 1) / factor);
}

static GdkPixbuf *
load (GdkPixbufLoader *loader, LbSpan bytes, GError **error)
{
  /* A failed write closes the loader. */
  if (!gdk_pixbuf_loader_write (loader, bytes.data, bytes.size, error) ||
      !gdk_pixbuf_loader_close (loader, error) ||
      !gdk_pixbuf_loader_get_pixbuf (loader))
    return NULL;
  return g_object_ref (gdk_pixbuf_loader_get_pixbuf (loader));
}

GdkPixbuf *
lb_raster_decode (LbSpan bytes, LbPhotoPart part, GError **error)
{
  g_autoptr (GdkPixbufLoader) loader = NULL;
  g_autoptr (GError) cause = NULL;
  g_autoptr (GBytes) plain = NULL;
  GdkPixbuf *picture;
  int width = 0, height = 0;

  if (!lb_raster_measure (bytes, part, &width, &height, error))
    return NULL;
  /* Naming the type keeps strangers' bytes from the other loaders. */
  loader = gdk_pixbuf_loader_new_with_type (lb_is_jpeg (bytes) ? "jpeg" : "png",
                                            error);
  if (!loader)
    return NULL;
  if (part == LB_PHOTO_PART_THUMBNAIL)
    ask_for_thumbnail (loader, width, height);
  /* A false ICC segment crashes gdk-pixbuf 2.42, and text in a PNG can unpack
   * to gigabytes. */
  plain = lb_is_jpeg (bytes) ? lb_jpeg_hide_metadata (bytes)
                             : lb_png_drop_metadata (bytes);
  picture = load (loader, lb_span_of (plain), &cause);
  if (!picture)
    lb_refuse_damaged (error, cause ? cause->message : "");
  return picture;
}
