/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where the camera focused, or found a face. */
#pragma once

#include "xmp.h"

/* Its centre and size, from 0 to 1 of the picture. */
typedef struct
{
  double x;
  double y;
  double width;
  double height;
} LbFocusRegion;

/* The focus, else the largest face, in the picture as it is stored. */
gboolean lb_focus_region_find (const LbXmp *xmp, LbFocusRegion *region);

/* `orientation` is Exif's number. */
void lb_focus_region_turn (LbFocusRegion *region, int orientation);
