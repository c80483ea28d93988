/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An aperture hardly larger than a pixel.  The light may lie anywhere in its
 * own pixel, which here matters as much as the aperture does: the least defocus
 * spills some of it into the neighbours. */
#pragma once

#include "stamp-layout.h"

/* From this radius on, a light is taken for a point. */
#define LB_TINY_RADIUS 1.5f

/* As lb_stamp_rasterize(). */
void lb_tiny_stamp_rasterize (LbStamp *stamp, const LbAperture *aperture,
                              LbStampPose pose);
