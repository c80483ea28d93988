/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A photo's parts, the limits on them, and the errors that several readers
 * report.  Each function returns FALSE when it sets the error. */
#pragma once

#include <glib.h>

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

typedef enum
{
  LB_PHOTO_PART_DEPTH,
  LB_PHOTO_PART_MATTE,     /* of a person */
  LB_PHOTO_PART_THUMBNAIL, /* the main picture, at least some 200 pixels high */
  LB_PHOTO_PART_ORIGINAL,
  LB_PHOTO_N_PARTS
} LbPhotoPart;

#define LB_PHOTO_MAX_FILE_MB 256
#define LB_PHOTO_MAX_XMP_MB 64
#define LB_PHOTO_MAX_MEGAPIXELS 256
#define LB_PHOTO_MAX_DEPTH_MEGAPIXELS 64

gboolean lb_refuse_no_depth (GError **error);
gboolean lb_refuse_no_matte (GError **error);
gboolean lb_refuse_lost (GError **error);
gboolean lb_refuse_cut_short (GError **error);

/* `cause` is a translated sentence. */
gboolean lb_refuse_damaged (GError **error, const char *cause);

gboolean lb_check_file_size (guint64 size, GError **error);
gboolean lb_check_picture_size (gint64 width, gint64 height, LbPhotoPart part,
                                GError **error);
