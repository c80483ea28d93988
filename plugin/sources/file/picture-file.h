/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Any picture that GIMP can load, as an image of one layer. */
#pragma once

#include <gio/gio.h>

/* Upright, without a TIFF's thumbnail, and with its visible layers merged.  A
 * PNG that is cut short or absurdly large is refused before GIMP sees it.  The
 * error does not name the file.  Gives the image, to be closed, or -1. */
gint32 lb_picture_file_open (const char *path, gint32 *layer, GError **error);
void lb_picture_file_close (gint32 image);

/* A JPEG's Exif orientation, 1 to 8; 1 for any other file. */
int lb_picture_file_get_orientation (const char *path);
