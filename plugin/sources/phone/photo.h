/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The depth map, the person's matte, the sharp original and the focus inside a
 * phone's photo: Google's GDepth and Dynamic Depth, and the iPhone's JPEG and
 * HEIC.  Any bytes are safe. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "float-map.h"
#include "focus-region.h"
#include "refusals.h"

typedef struct LbPhoto LbPhoto;

typedef struct
{
  /* Of the main picture as it is stored.  Every part lies that way. */
  int width;
  int height;
  /* Exif's number, 1 to 8, for what makes the parts upright. */
  int orientation;
  gboolean has_depth;
  gboolean has_matte;
  gboolean has_original;
  gboolean has_focus;
  LbFocusRegion focus;
  /* The depth map has another shape, and is to be stretched over the photo. */
  gboolean is_depth_stretched;
} LbPhotoInfo;

/* These find the parts and decode none.  They fail, as for lack of depth,
 * unless there is depth, a matte or a focus. */
LbPhoto *lb_photo_new (GBytes *file, GError **error);
LbPhoto *lb_photo_open (const char *path, GError **error);

/* No other thread may be using it. */
void lb_photo_free (LbPhoto *photo);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbPhoto, lb_photo_free)

const LbPhotoInfo *lb_photo_get_info (const LbPhoto *photo);

/* Says why a part is not there. */
gboolean lb_photo_check_part (const LbPhoto *photo, LbPhotoPart part,
                              GError **error);

/* The thumbnail or the original, decoded anew. */
GdkPixbuf *lb_photo_read_picture (const LbPhoto *photo, LbPhotoPart part,
                                  GError **error);

/* The matte's coverage; or the depth, as the position in 1/distance from the
 * nearest thing in the picture (0) to the farthest (1).  Clear it either way.
 */
gboolean lb_photo_read_map (const LbPhoto *photo, LbPhotoPart part,
                            LbFloatMap *map, GError **error);

/* The original's ICC profile; NULL for sRGB. */
GBytes *lb_photo_get_profile (const LbPhoto *photo);

/* The maker of the camera, from any JPEG's or HEIC's Exif; or NULL. */
char *lb_photo_find_maker (LbSpan file);
