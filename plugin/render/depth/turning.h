/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns stored pixels upright. */
#pragma once

#include <gegl.h>

/* A new buffer of the same format, which may be any.  Both begin at 0, 0.
 * `orientation` is Exif's number. */
GeglBuffer *lb_buffer_turn (GeglBuffer *stored, int orientation);

/* The same for pixels in memory. */
GeglBuffer *lb_buffer_new_upright (const void *pixels, const Babl *format,
                                   int width, int height, int stride,
                                   int orientation);
