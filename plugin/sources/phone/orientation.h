/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Exif's eight orientations, as what they do to the stored picture: swap its
 * axes, then mirror the result. */
#pragma once

#include <glib.h>

#define LB_N_ORIENTATIONS 8

static inline gboolean
lb_orientation_swaps (int orientation)
{
  return orientation >= 5;
}

static inline gboolean
lb_orientation_mirrors_x (int orientation)
{
  return orientation % 4 >= 2;
}

static inline gboolean
lb_orientation_mirrors_y (int orientation)
{
  return (orientation - 1) % 4 >= 2;
}
