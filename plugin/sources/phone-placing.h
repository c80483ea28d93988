/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where a photo lies over a drawable, and its parts laid there. */
#pragma once

#include "render/depth/depth-map.h"
#include "sources/phone/photo.h"

typedef struct
{
  LbPhoto *photo;
  /* Exif's number for what turns the stored parts as the image is turned. */
  int orientation;
  /* In the drawable's coordinates. */
  GeglRectangle placement;
  /* The shape fits, but no layer looks like the photo. */
  gboolean is_doubtful;
} LbPlacedPhoto;

/* Only a photo other than the image's own may be placed doubtfully. */
gboolean lb_photo_place (LbPlacedPhoto *placed, LbPhoto *photo, gint32 drawable,
                         gboolean is_other, GError **error);

/* The depth or the matte, at the size that the phone stored, turned as the
 * image is. */
gboolean lb_placed_photo_get_map (const LbPlacedPhoto *placed, LbPhotoPart part,
                                  LbPlacedMap *map, GError **error);

/* As lb_phone_source_load_original(). */
GeglBuffer *lb_placed_photo_get_original (const LbPlacedPhoto *placed,
                                          gint32 drawable, GError **error);
