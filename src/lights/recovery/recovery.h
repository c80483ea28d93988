/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Highlight recovery: the light that a camera cut off, estimated once for a
 * whole layer, and added to clipped pixels as they are read.
 */
#pragma once

#include "base/team.h"
#include "plan/plan.h"

/* Both are multiplied by the share of the cell that is clipped, so that cells
 * without lights have no say between their neighbours. */
typedef struct
{
  float lost[LB_MAX_COLORS];
  float share;
} LbLostLight;

/* In the layer's pixels, from its corner. */
typedef struct
{
  float x;
  float y;
  /* Its core is a cubic B-spline with knots this far apart. */
  int core_size;
  /* Summed over the core. */
  float light[LB_MAX_COLORS];
} LbLamp;

typedef struct
{
  int count;
  LbLamp *items;
} LbLamps;

/* All zero has not been estimated. */
typedef struct
{
  bool estimated;
  /* The linear value at which the camera clipped. */
  float level;
  /* The layer, in square cells of `step` pixels from its corner. */
  LbRect bounds;
  int step;
  int width;
  int height;
  /* Row after row; NULL if nothing is clipped. */
  LbLostLight *cells;
  /* Where light has been taken from the cells, and gathered in a core. */
  LbLamps lamps;
} LbRecovery;

/* Reads the whole layer.  The result lives in the arena. */
bool lb_recovery_estimate (LbRecovery *recovery, const LbLayer *layer,
                           LbTeam *team, LbArena *arena);

/* See lb_recover_lights(). */
void lb_recovery_add (const LbRecovery *recovery, LbRect rect, int n_colors,
                      float *pixels);

/* What a reader of recovered pixels draws on. */
typedef struct
{
  const LbRecovery *recovery;
  const LbPlan *plan;
  LbReader pixels;
  /* Without a read function if the plan has one slice. */
  LbReader depths;
} LbRecoveredLayer;

/* Gives the pixels with as much of their lost light as their blur calls for.
 * The layer must outlive the reader. */
LbReader lb_recovered_reader (LbRecoveredLayer *layer);
