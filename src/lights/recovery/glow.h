/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the glow round a clipped patch says of a lamp inside it. */
#pragma once

#include "patches.h"

/* All zero if the light never falls off.  Light is in units of the clip level.
 */
typedef struct
{
  /* The share of directions in which the light falls as a glow does. */
  float share;
  /* The light well inside the edge, and beyond the glow. */
  float inside;
  float ambient;
  /* The light well above the glow, less the ambient: a reflection on water runs
   * up towards its lamp. */
  float streak;
  /* Where the glow is seen to end, and where it alone would be at the clip
   * level. */
  float edge;
  float radius;
  /* The strongest channel is 1. */
  float color[3];
} LbGlow;

LbGlow lb_glow_measure (const LbOverview *overview, LbCircle patch);

typedef struct
{
  /* The most that the light falls just beyond it, but for a few directions. */
  float fall;
  /* Its longest reach from the centre, in radii of the patch. */
  float elongation;
  /* In the overview's pixels, with a margin. */
  LbRect bounds;
} LbPatchBorder;

/* For a patch that is not round, whose glow the rings would miss. */
LbPatchBorder lb_glow_follow_border (const LbOverview *overview,
                                     LbCircle patch);
