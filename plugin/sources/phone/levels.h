/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the 256 levels of a phone's depth map mean. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

typedef struct
{
  gboolean white_is_near;
  /* If these differ, levels are linear in distance from black to white.
   * Otherwise they are linear in 1/distance. */
  double near;
  double far;
} LbLevels;

/* Each level's position in 1/distance, stretched over those that the map's
 * first channel uses: 0 is the nearest and 1 the farthest. */
void lb_levels_to_depths (const LbLevels *levels, const GdkPixbuf *map,
                          float depths[256]);
