/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The sRGB curve.  The core uses it whatever the image's own, so that a level
 * means the same in a linear image as in a perceptual one. */
#ifndef LENSBLUR_SRGB_H
#define LENSBLUR_SRGB_H

#include <math.h>

static inline double
lb_srgb_to_linear (double value)
{
  return value <= 0.04045 ? value / 12.92 : pow ((value + 0.055) / 1.055, 2.4);
}

static inline double
lb_srgb_from_linear (double value)
{
  return value <= 0.04045 / 12.92 ? value * 12.92
                                  : 1.055 * pow (value, 1 / 2.4) - 0.055;
}

#endif
