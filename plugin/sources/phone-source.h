/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The depth, the matte, the sharp original and the focus in the file that an
 * image was opened from, laid over one of the image's drawables. */
#pragma once

#include "sources/phone/photo.h"
#include "sources/source.h"

extern const LbSource lb_phone_source;

/* The request's photo, else the file that the target's image came from.  NULL
 * if that is not known. */
char *lb_phone_source_find_path (const LbSourceRequest *request);

/* Any file.  The photo lasts until two other files have been opened, and the
 * error does not name it. */
LbPhoto *lb_phone_source_open (const char *path, GError **error);

static inline LbPhotoPart
lb_part_for_role (LbRole role)
{
  return role == LB_ROLE_DEPTH ? LB_PHOTO_PART_DEPTH : LB_PHOTO_PART_MATTE;
}

/* Where the camera focused, or else the largest face, in the target's
 * coordinates.  FALSE if the image's file does not say. */
gboolean lb_phone_source_get_focus (const LbSourceRequest *request,
                                    GeglRectangle *region);

/* Whether that file holds the picture as it was before the phone blurred it. */
gboolean lb_phone_source_has_original (const LbSourceRequest *request);

/* A stand-in for the target's buffer, of its size, format and transparency,
 * that shows the sharp original. */
GeglBuffer *lb_phone_source_load_original (const LbSourceRequest *request,
                                           GError **error);
