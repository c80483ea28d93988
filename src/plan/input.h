/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The first steps of a tile: reading the host's pixels into planes, and its
 * depths into slices. */
#pragma once

#include "base/fetch.h"
#include "slices.h"

/* What all tiles of a render read. */
typedef struct
{
  const LbPlan *plan;
  LbFetcher pixels;
  /* The same with their clipped lights recovered, which is what is blurred. */
  LbReader recovered;
  /* These have no read function where they play no part. */
  LbFetcher selection;
  LbFetcher depths;
  bool selection_only;
  LbMixedReader mixed;
} LbTileInput;

LbTileInput lb_input_new (const LbJob *job, const LbPlan *plan);

static inline bool
lb_input_has_depth (const LbTileInput *source)
{
  return source->depths.reader.read != NULL;
}

/* The rectangles may reach beyond the layer. */
bool lb_input_load_planes (const LbTileInput *source, LbRect rect,
                           LbPlanes *planes, LbArena *arena);
bool lb_input_load_depth (const LbTileInput *source, LbRect rect,
                          LbDepthTile *depth, LbArena *arena);
