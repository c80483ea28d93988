/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The JPEGs and PNGs inside a photo. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "refusals.h"
#include "span.h"

/* By its signature alone. */
gboolean lb_is_raster (LbSpan bytes);

/* Fails unless the picture is whole, within the part's limits, and of a size
 * that its bytes can hold. */
gboolean lb_raster_measure (LbSpan bytes, LbPhotoPart part, int *width,
                            int *height, GError **error);

/* Measures first.  A thumbnail is reduced while it is decoded. */
GdkPixbuf *lb_raster_decode (LbSpan bytes, LbPhotoPart part, GError **error);
