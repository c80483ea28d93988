/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The steps that refine one tile of a map at full resolution. */
#pragma once

#include "grid.h"
#include "lensblur-matte.h"

/* A tile and its margin.  Arrays are row after row over `rect`. */
typedef struct
{
  LbRect rect;
  /* Linear red, green, blue and alpha. */
  const float *pixels;
  /* The map's, and as they were given. */
  float *values;
  const float *given;
  /* How many pixels on each side of a jump may be mixed. */
  int fringe;
  /* The distance to the nearest pixel at a jump, up to the fringe. */
  uint8_t *clearances;
} LbPatch;

static inline ptrdiff_t
lb_patch_index (const LbPatch *patch, int x, int y)
{
  return (ptrdiff_t)(y - patch->rect.y) * patch->rect.width +
         (x - patch->rect.x);
}

/* How far a hair is followed, in pixels. */
#define LB_STRAND_LENGTH 40

/* The pixels around a tile that unmixing it reads. */
static inline int
lb_patch_margin (int fringe)
{
  return 3 * fringe + 6;
}

/* Whether any pixel in the rectangle is within reach of a step. */
bool lb_grid_has_steps (const LbGrid *grid, LbRect rect);

/* Turns the grid's steps into jumps that lie on the photo's outlines. */
void lb_patch_snap (const LbPatch *patch, const LbGrid *grid);

/* Refines one tile, which is made of whole cells but where the layer ends. */
bool lb_refine_tile (const LbOutlineJob *job, const LbGrid *grid, LbRect tile,
                     LbArena *arena);

/* Fills the clearances, and says whether there is a jump. */
bool lb_patch_find_jumps (const LbPatch *patch, uint8_t *scratch);

/* Gives hairs that the map lacks the value of what they grow from.  It needs
 * the clearances, and leaves them stale if any has grown. */
bool lb_patch_grow_strands (const LbPatch *patch, const LbGrid *grid,
                            bool *has_grown, LbArena *arena);

/* For a pixel of the tile whose clearance is less than the fringe.  Returns the
 * value of the surface that covers most of it.  `mixed` gets the other one,
 * with a cover of 0 if there is none. */
float lb_patch_unmix (const LbPatch *patch, int x, int y, LbMixedPixel *mixed);
