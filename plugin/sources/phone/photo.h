/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The depth map and the sharp original inside a phone's photo: Google's GDepth
 * and Dynamic Depth, and the iPhone's JPEG and HEIC.  Any bytes are safe. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#define LB_PHOTO_ERROR (g_quark_from_static_string ("lens-blur-photo-error"))

/* Messages are translated, and do not name the file. */
typedef enum
{
  LB_PHOTO_ERROR_NO_DEPTH, /* an ordinary picture, or no picture at all */
  LB_PHOTO_ERROR_LOST,     /* it was saved again without its depth */
  LB_PHOTO_ERROR_DAMAGED,
  LB_PHOTO_ERROR_TOO_LARGE,
  LB_PHOTO_ERROR_NO_LIBHEIF
} LbPhotoError;

typedef struct LbPhoto LbPhoto;

typedef enum
{
  LB_PHOTO_PART_DEPTH,     /* its first channel indexes lb_photo_get_depths() */
  LB_PHOTO_PART_THUMBNAIL, /* the main picture, at least some 200 pixels high */
  LB_PHOTO_PART_ORIGINAL,
  LB_PHOTO_N_PARTS
} LbPhotoPart;

typedef struct
{
  /* Of the main picture as it is stored.  Every part lies that way. */
  int width;
  int height;
  /* Exif's number, 1 to 8, for what makes the parts upright. */
  int orientation;
  gboolean has_original;
} LbPhotoInfo;

/* These find the parts and decode none. */
LbPhoto *lb_photo_new (GBytes *file, GError **error);
LbPhoto *lb_photo_open (const char *path, GError **error);

/* No other thread may be using it. */
void lb_photo_free (LbPhoto *photo);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbPhoto, lb_photo_free)

const LbPhotoInfo *lb_photo_get_info (const LbPhoto *photo);

/* Decodes on first use, on any thread.  The photo owns the result. */
GdkPixbuf *lb_photo_get_part (LbPhoto *photo, LbPhotoPart part, GError **error);

/* What each of the decoded map's 256 levels means: the position in 1/distance
 * from the nearest thing in the picture (0) to the farthest (1). */
const float *lb_photo_get_depths (const LbPhoto *photo);

/* The original's ICC profile; NULL for sRGB. */
GBytes *lb_photo_get_profile (const LbPhoto *photo);
