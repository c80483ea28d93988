/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How much of a prepared scene is blurred, and where it is sharp.  A rectangle
 * lies in the picture scaled by `scale`, and gets floats row after row. */
#pragma once

#include "render/scene/scene.h"

/* The share of the radius that each pixel gets, times how much of the pixel is
 * blurred at all. */
float *lb_blur_map_new (const LbPrepared *prepared, const GeglRectangle *rect,
                        double scale);

/* For a scene with a map: from 0 for near to 1 for far. */
float *lb_depth_view_new (const LbPrepared *prepared, const GeglRectangle *rect,
                          double scale);

/* A sharp point near the middle of all that is sharp, in 0..1 of the picture.
 */
void lb_find_sharp_point (const LbPrepared *prepared, double *x, double *y);
