/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where a blurred foreground interrupts what is sharp, around one piece of a
 * tile, and which way the edges beside it run. */
#pragma once

#include <stdint.h>

#include "plan/slices.h"

/* Slices by their index. */
typedef struct
{
  /* Sharp enough to be copied. */
  int first_sharp;
  int last_sharp;
  /* Blurred enough to be seen through. */
  int first_veil;
  /* How far a guess may read, in pixels; 0 if there is none to make. */
  int reach;
} LbGapRules;

/* The sums of gx gx, gy gy and gx gy. */
typedef struct
{
  float xx;
  float yy;
  float xy;
} LbStructureTensor;

/* In `distances`, a pixel that is neither sharp nor in front. */
#define LB_GAP_BLOCKED 255

typedef struct
{
  /* The piece, grown by the reach. */
  LbRect rect;
  /* From each pixel to the nearest that is not in front, by king's moves.  0 is
   * a sharp pixel. */
  uint8_t *distances;
  /* How much of each pixel is in front, of 255. */
  uint8_t *covers;
  int cell_size;
  LbRect cells;
  LbStructureTensor *tensors;
} LbGaps;

LbGapRules lb_gap_rules (const LbPlan *plan);

bool lb_gaps_init (LbGaps *gaps, const LbGapRules *rules,
                   const LbDepthTile *depth, const LbPlanes *source,
                   LbRect piece, LbArena *arena);

static inline ptrdiff_t
lb_gaps_index (const LbGaps *gaps, int x, int y)
{
  return (ptrdiff_t)(y - gaps->rect.y) * gaps->rect.width + (x - gaps->rect.x);
}

/* At a pixel of the piece. */
LbStructureTensor lb_gaps_tensor (const LbGaps *gaps, int x, int y);
