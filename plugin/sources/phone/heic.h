/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The disparity map in an iPhone's HEIC file.  libheif makes every picture
 * upright as it decodes it. */
#pragma once

#include "photo.h"
#include "span.h"

typedef struct LbHeic LbHeic;

/* By its first eight bytes, which other ISO media files share. */
gboolean lb_is_heic (LbSpan bytes);

/* The bytes must outlast the result.  Gives the main picture's size. */
LbHeic *lb_heic_new (LbSpan bytes, int *width, int *height, GError **error);
void lb_heic_free (LbHeic *heic);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbHeic, lb_heic_free)

/* The depth or the thumbnail. */
GdkPixbuf *lb_heic_decode (LbHeic *heic, LbPhotoPart part, GError **error);
