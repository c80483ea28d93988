/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A first pass over a large block of the image, for all that reaches too far
 * for a tile's margin: the coarse slices, at low resolution, and the backdrop.
 * It lets every source pixel be read once, whatever the radius. */
#pragma once

#include <stdatomic.h>

#include "backdrop.h"

typedef struct
{
  const LbPlan *plan;
  /* The pixels that must be added; empty if the plan needs no prepass. */
  LbRect region;
  /* One for each slice; only those of coarse slices are used. */
  LbPlanes *slices;
  LbBackdrop backdrop;
  atomic_bool has_negatives;
  atomic_bool has_transparency;
} LbPrepass;

/* The most memory that a prepass for this block can use, in bytes. */
size_t lb_prepass_size (const LbPlan *plan, LbRect block);

/* Call lb_prepass_free() even if it fails. */
bool lb_prepass_init (LbPrepass *prepass, const LbPlan *plan, LbRect block,
                      LbArena *arena);

/* Adds one tile of the grid, cut to the region.  `depth` is NULL if the plan
 * has one slice.  Threads may add tiles that are not neighbours at once. */
bool lb_prepass_add (LbPrepass *prepass, const LbPlanes *source,
                     const LbDepthTile *depth, LbArena *arena);

/* A coarse slice's planes, once every tile is added. */
LbPlanes lb_prepass_slice (const LbPrepass *prepass, int slice);

void lb_prepass_free (LbPrepass *prepass);
