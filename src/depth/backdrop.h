/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A guess at what near objects hide.  The blurred edge of a near object is
 * see-through, but the picture does not show what lies behind it; this takes
 * the colour of the closest pixels that are markedly farther away.
 *
 * It is a pyramid of averages in which farther pixels count far more, so one
 * pyramid serves every depth. */
#pragma once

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
  /* Its reciprocal. */
  float per_pixel;
  float *sums;
} LbBackdropLevel;

typedef struct
{
  const LbPlan *plan;
  /* An oval's longer radius, over the circle's. */
  float stretch;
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
void lb_backdrop_finish (const LbBackdrop *backdrop);

/* Paints the guess wherever a near object covers `picture`, which holds the
 * slices behind the focus. */
void lb_backdrop_paint (const LbBackdrop *backdrop, const LbDepthTile *depth,
                        const LbPlanes *picture);

/* What a cell holds: sums over its pixels, divided by its area. */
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
  /* Of the defocus in front of the focus, unweighted. */
  LB_SUM_NEARNESS,
  LB_N_SUMS
};

/* The square root of how much a pixel counts.  All that is not in front of the
 * focus counts fully; half the defocus counts up to 64 times as much. */
static inline float
lb_backdrop_root_preference (float defocus)
{
  float inverse = 1 / (1 + lb_maxf (-defocus, 0));

  return inverse * inverse * inverse;
}

/* A pixel this near trusts cells of this size fully, and of twice this size
 * not at all.  The constant gets it past the cells on its own outline. */
static inline float
lb_backdrop_reach (const LbBackdrop *backdrop, float nearness)
{
  return nearness * backdrop->stretch + 8;
}

static inline float *
lb_backdrop_cell (const LbBackdropLevel *level, int x, int y)
{
  return level->sums + ((ptrdiff_t)(y - level->cells.y) * level->cells.width +
                        (x - level->cells.x)) *
                           LB_N_SUMS;
}
