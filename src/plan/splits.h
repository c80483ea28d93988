/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The mixed pixels of a tile.  Each enters the slices as two samples: it is
 * placed whole at the map's depth, and then part of it is moved. */
#pragma once

#include "slices.h"

struct LbSplit
{
  int x;
  int y;
  /* Where the part goes; see lb_plan_place(). */
  float depth;
  float position;
  /* That of the whole pixel. */
  float origin;
  /* The part's share of the pixel's area, and of each colour's light.  Shares
   * still hold after the light has been recovered, boosted or weighted. */
  float cover;
  float shares[LB_MAX_COLORS];
};

/* Adds the layer's mixed pixels to a tile that has none yet. */
bool lb_splits_load (LbDepthTile *tile, const LbMixedReader *reader,
                     LbArena *arena);

/* Corrects a slice's share of the source, which has whole pixels so far. */
void lb_splits_move (const LbDepthTile *tile, int slice, const LbPlanes *source,
                     const LbPlanes *share);
