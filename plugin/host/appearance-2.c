/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP 2.10 shows the stored pixels: it has no non-destructive filters, and
 * ignores a PNG's gamma. */
#include "appearance.h"

#include "drawable.h"

GeglBuffer *
lb_drawable_get_shown_buffer (gint32 drawable)
{
  return lb_drawable_get_buffer (drawable);
}

gboolean
lb_drawable_is_gamma_1_png (gint32 drawable)
{
  return FALSE;
}
