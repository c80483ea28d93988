/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How what GIMP shows of a drawable differs from its stored pixels.  GIMP 3 has
 * appearance-3.c and GIMP 2.10 appearance-2.c.  The ids must pass
 * lb_drawable_describe(). */
#pragma once

#include <gegl.h>

/* As lb_drawable_get_buffer(), but through its non-destructive filters, and
 * only for reading. The image does not change.  NULL if GIMP cannot apply them.
 */
GeglBuffer *lb_drawable_get_shown_buffer (gint32 drawable);

/* Whether it is a layer of a PNG tagged with gamma 1, which GIMP shows brighter
 * than its numbers. */
gboolean lb_drawable_is_gamma_1_png (gint32 drawable);
