/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Any layer, mask or channel of any image, or the depth in the photo's own
 * file, as the depth map of a drawable.  These functions call libgimp. */
#pragma once

#include "host/target.h"
#include "render/depth/depth-map.h"

/* Fills in all but the settings and the progress.  The buffer may be GIMP's
 * own: for another thread, replace it with a copy in the same format.  The
 * source may be closed either way. */
gboolean lb_depth_source_open (LbPlacedMap *source, gint32 drawable,
                               gint32 depth_map, GError **error);
void lb_depth_source_close (LbPlacedMap *source);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbPlacedMap, lb_depth_source_close)
