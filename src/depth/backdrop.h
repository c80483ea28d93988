/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A guess at what near objects hide.  The blurred edge of a near object is
 * see-through, but the picture does not show what lies behind it; this takes
 * the colour of the closest pixels that are markedly farther away.
 *
 * It is the pull-push of Gortler et al., "The Lumigraph" (1996), on averages in
 * which farther pixels count far more, so one pyramid serves every depth. */
#pragma once

#include "base/ramp.h"
#include "base/team.h"
#include "plan/slices.h"

#define LB_BACKDROP_MAX_LEVELS 10
#define LB_BACKDROP_MIN_CELL 4

/* Tiles that are added must have their corners on a grid of this size, but
 * where the region ends. */
#define LB_BACKDROP_MAX_CELL 64

typedef struct
{
  LbRect cells;
  int cell_size;
  float *sums;
} LbBackdropLevel;

typedef struct
{
  const LbPlan *plan;
  /* An oval's longer radius, over the circle's. */
  float stretch;
  /* Of the finest cells. */
  int least_size;
  /* The pixels that must be added. */
  LbRect region;
  /* Zero if nothing is in front of the focus. */
  int n_levels;
  LbBackdropLevel levels[LB_BACKDROP_MAX_LEVELS];
} LbBackdrop;

/* Lays out the backdrop of an area of the layer, and returns the bytes that
 * lb_backdrop_allocate() will take. */
size_t lb_backdrop_lay_out (LbBackdrop *backdrop, const LbPlan *plan,
                            LbRect area);
bool lb_backdrop_allocate (LbBackdrop *backdrop, LbArena *arena);

/* Threads may add different tiles at once.  The source and the depth cover the
 * same rectangle. */
void lb_backdrop_add (const LbBackdrop *backdrop, const LbPlanes *source,
                      const LbDepthTile *depth);
/* Turns the averages into guesses. */
bool lb_backdrop_finish (const LbBackdrop *backdrop, LbTeam *team);

/* A plane of the picture, zero at first: how surely each pixel was painted. */
#define LB_PLANE_PAINTED LB_PLANE_PRESENT

/* Paints the guess wherever a near object covers `picture`, which holds the
 * slices behind the focus. */
void lb_backdrop_paint (const LbBackdrop *backdrop, const LbDepthTile *depth,
                        const LbPlanes *picture);

/* What a cell holds at first: sums over its pixels, divided by its area. */
enum
{
  /* Weighted by preference, and less where brighter than white, lest a lamp be
   * copied into the guess. */
  LB_SUM_COLOR = 0,
  LB_SUM_ALPHA = LB_SUM_COLOR + LB_MAX_COLORS,
  LB_SUM_COLOR_WEIGHT,
  LB_SUM_PREFERENCE,
  LB_SUM_ROOT_PREFERENCE,
  /* Of the defocus behind the focus, weighted by preference. */
  LB_SUM_DEFOCUS,
  /* No sum, but the greatest defocus in front of the focus. */
  LB_SUM_NEARNESS,
  LB_N_SUMS
};

/* And once it is finished: colours and alpha as before, and these. */
enum
{
  /* The weight of those. */
  LB_GUESS_TOTAL = LB_SUM_COLOR_WEIGHT,
  LB_GUESS_CONFIDENCE,
  /* The part of the total that is in surfaces blurred widely enough to have
   * reached the cell by themselves, discs and all. */
  LB_GUESS_ALREADY_THERE,
  LB_N_GUESS_VALUES
};

/* How far a drop in defocus within a cell of this size hides anything.  A
 * gentle slope does not, and no edge is see-through farther in than its discs
 * reach.
 * The two finest sizes both serve the least drops. */
static inline float
lb_backdrop_hiding (const LbBackdrop *backdrop, float drop, int cell_size)
{
  return lb_ramp (drop * backdrop->stretch /
                      lb_max (cell_size - backdrop->least_size * 3 / 2,
                              backdrop->least_size / 4),
                  0.5f, 0.7f);
}

static inline float *
lb_backdrop_cell (const LbBackdropLevel *level, int x, int y)
{
  return level->sums + ((ptrdiff_t)(y - level->cells.y) * level->cells.width +
                        (x - level->cells.x)) *
                           LB_N_SUMS;
}
