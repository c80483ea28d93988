/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the levels of a phone's depth map mean. */
#pragma once

#include "float-map.h"

typedef struct
{
  gboolean white_is_near;
  /* If these differ, levels are linear in distance from black to white.
   * Otherwise they are linear in 1/distance. */
  double near;
  double far;
} LbDepthLevels;

/* Turns levels from 0 to 1 into positions in 1/distance, stretched over those
 * that the map uses: 0 is the nearest and 1 the farthest. */
void lb_levels_to_depths (const LbDepthLevels *levels, LbFloatMap *map);
