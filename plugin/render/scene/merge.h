/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blends a result into its original as GIMP merges a plug-in's. */
#pragma once

#include <gegl.h>

/* In place.  With no selection, all is selected. */
void lb_merge (GeglBuffer *result, GeglBuffer *original, GeglBuffer *selection,
               const GeglRectangle *area, gboolean alpha_is_locked);
