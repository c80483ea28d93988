/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The depth map and the matte in an iPhone's HEIC file.  libheif makes every
 * picture upright as it decodes it. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "levels.h"
#include "refusals.h"
#include "span.h"

typedef struct LbHeic LbHeic;

/* By its first eight bytes, which other ISO media files share. */
gboolean lb_is_heic (LbSpan bytes);

/* Without libheif, so that a file with neither part is never refused. */
gboolean lb_heic_announces_parts (LbSpan bytes, GError **error);

/* The bytes must outlast the result.  Gives the main picture's size. */
LbHeic *lb_heic_new (LbSpan bytes, int *width, int *height, GError **error);
void lb_heic_free (LbHeic *heic);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbHeic, lb_heic_free)

gboolean lb_heic_has_part (const LbHeic *heic, LbPhotoPart part);

/* These need the part to be there. */
LbDepthLevels lb_heic_get_levels (const LbHeic *heic);
GdkPixbuf *lb_heic_decode (LbHeic *heic, LbPhotoPart part, GError **error);
