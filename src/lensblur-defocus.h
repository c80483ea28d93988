/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How far each pixel is blurred, for hosts that show it. */
#ifndef LENSBLUR_DEFOCUS_H
#define LENSBLUR_DEFOCUS_H

#include "lensblur.h"

/* The radii in a rectangle of a layer with those bounds, row after row;
 * negative in front of the focus.  `depths` is the map over the rectangle, and
 * may be `radii` itself.  If it is NULL, the focus shape decides, if any. */
void lb_blur_radii (const LbOptics *optics, LbRect bounds, LbRect rect,
                    const float *depths, float *radii);

#endif
