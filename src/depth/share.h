/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A slice's share of a tile's planes, with the planes that only slices have. */
#pragma once

#include "convolve/reduce.h"
#include "plan/slices.h"

typedef struct
{
  const LbDepthTile *depth;
  int slice;
  const LbPlanes *planes;
} LbShare;

/* Over a rectangle within both the depth and the planes.  The share must
 * outlive the source. */
LbPlaneSource lb_share_source (const LbShare *share, LbRect rect);
