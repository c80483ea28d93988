/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The limits on a photo, and the errors that several readers report.  Each
 * function returns FALSE when it sets the error. */
#pragma once

#include "photo.h"

#define LB_PHOTO_MAX_FILE_MB 256
#define LB_PHOTO_MAX_XMP_MB 64
#define LB_PHOTO_MAX_MEGAPIXELS 256
#define LB_PHOTO_MAX_DEPTH_MEGAPIXELS 64

gboolean lb_refuse_no_depth (GError **error);
gboolean lb_refuse_lost (GError **error);
gboolean lb_refuse_cut_short (GError **error);

/* `cause` is a translated sentence. */
gboolean lb_refuse_damaged (GError **error, const char *cause);

gboolean lb_check_file_size (guint64 size, GError **error);
gboolean lb_check_picture_size (gint64 width, gint64 height, LbPhotoPart part,
                                GError **error);
