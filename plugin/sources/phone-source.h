/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The depth map and the sharp original in the file that an image was opened
 * from, laid over one of the image's drawables. */
#pragma once

#include "sources/phone/photo.h"
#include "sources/source.h"

extern const LbSource lb_phone_source;

/* The request's photo, else the file that the target's image came from.  NULL
 * if that is not known. */
char *lb_phone_source_find_path (const LbSourceRequest *request);

/* Whether that file holds the picture as it was before the phone blurred it. */
gboolean lb_phone_source_has_original (const LbSourceRequest *request);

/* A stand-in for the target's buffer, of its size, format and transparency,
 * that shows the sharp original. */
GeglBuffer *lb_phone_source_load_original (const LbSourceRequest *request,
                                           GError **error);

/* Choices that stand where a depth map's drawable id does.  The second also
 * blurs the sharp original instead of the drawable's own pixels. */
#define LB_PHOTO_DEPTH (-2)
#define LB_PHOTO_DEPTH_AND_ORIGINAL (-3)

static inline gboolean
lb_is_photo_depth (gint32 depth_map)
{
  return depth_map == LB_PHOTO_DEPTH ||
         depth_map == LB_PHOTO_DEPTH_AND_ORIGINAL;
}

/* Quick, for it decodes nothing.  The photo lasts until two other files have
 * been opened.  LB_PHOTO_ERROR_NO_DEPTH is the ordinary failure; others are
 * worth showing. */
LbPhoto *lb_photo_depth_find (gint32 drawable, GError **error);

/* The same for any file. */
LbPhoto *lb_photo_depth_open (const char *path, GError **error);

/* The map at the size that the phone stored, turned as the image is.  Fails if
 * the image has been changed so that the map cannot be placed. */
gboolean lb_photo_depth_load (LbPlacedMap *source, gint32 drawable,
                              GError **error);

/* A stand-in for the drawable's buffer, of its size, format and transparency,
 * that shows the sharp original. */
GeglBuffer *lb_photo_depth_load_original (gint32 drawable, GError **error);
