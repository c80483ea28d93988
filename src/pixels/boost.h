/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Highlight boost.  A camera clips lamps that were far brighter than white, so
 * they are expanded before the blur and the same curve is undone after it.
 * Both directions scale all channels of a pixel alike, which keeps its hue. */
#pragma once

#include "lensblur-highlights.h"

/* The curve and its inverse in place, for a row of each of one or three
 * colours. */
void lb_boost_expand (const LbBoost *curve, float *const *colors, int n_colors,
                      int width);
void lb_boost_compress (const LbBoost *curve, float *const *colors,
                        int n_colors, int width);
