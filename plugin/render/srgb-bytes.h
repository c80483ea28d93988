/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Decodes 8-bit sRGB exactly.  babl picks among approximations by timing them,
 * and matting would magnify the difference from one run to the next. */
#pragma once

#include <gegl.h>

/* Whether `from` is such a format, and `to` is "RGBA float". */
gboolean lb_srgb_bytes_suit (const Babl *from, const Babl *to);

/* In place: the bytes lie at the start of the row. */
void lb_srgb_bytes_expand (const Babl *from, void *row, int width);
