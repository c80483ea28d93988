/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One aperture at one size, anti-aliased, as the few differences from which
 * summing along each row gives it back.  Drawing a light then costs its disc's
 * perimeter, not its area. */
#pragma once

#include "base/arena.h"
#include "stamp-layout.h"

/* How many samples from its light a stamp's entries may lie, given an extent
 * from aperture.h. */
static inline int
lb_stamp_reach (float extent, float radius)
{
  return (int)(extent * radius) + 4;
}

/* Makes room for any radius up to `radius`, in about that many bytes. */
size_t lb_stamp_size (const LbAperture *aperture, float radius);
bool lb_stamp_init (LbStamp *stamp, const LbAperture *aperture, float radius,
                    ptrdiff_t stride, LbArena *arena);

void lb_stamp_rasterize (LbStamp *stamp, const LbAperture *aperture,
                         LbStampPose pose);

/* Only those rows, for a stamp that few lights share.  Its light is then 1 only
 * to a few parts in 1000, but the same whichever rows are asked for. */
void lb_stamp_rasterize_rows (LbStamp *stamp, const LbAperture *aperture,
                              LbStampPose pose, int first_row, int last_row);
