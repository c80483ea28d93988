/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A piece of picture as the blur sees it: planes that are each blurred alone,
 * and whose ratios are the result. */
#pragma once

#include "arena.h"
#include "rect.h"

#define LB_MAX_COLORS 3

/* Every plane is multiplied by the weight, and colours by alpha as well. */
enum
{
  LB_PLANE_COLOR = 0,
  /* Out-of-gamut values, negated.  Kept apart so that the kernel's ripple can
   * be clipped at zero while they survive. */
  LB_PLANE_NEGATIVE = LB_PLANE_COLOR + LB_MAX_COLORS,
  LB_PLANE_ALPHA = LB_PLANE_NEGATIVE + LB_MAX_COLORS,
  /* How much a pixel counts: less than 1 if it is outside the layer, not
   * finite, unselected or at another depth. */
  LB_PLANE_WEIGHT,
  LB_N_PICTURE_PLANES,
  /* Depth slices only: the weight of this slice and all behind it. */
  LB_PLANE_REACHED = LB_N_PICTURE_PLANES,
  /* Slices in front of the focus only: the weight at any depth. */
  LB_PLANE_PRESENT,
  LB_N_PLANES
};

static inline bool
lb_plane_is_negative (int plane)
{
  return plane >= LB_PLANE_NEGATIVE && plane < LB_PLANE_ALPHA;
}

/* Rows may be read this many floats past their end, and the rows of a whole
 * plane written that far, so the inner loops have no tails. */
#define LB_ROW_SLACK 64

#define LB_CACHE_LINE_FLOATS 16

typedef struct
{
  LbRect rect;
  ptrdiff_t stride;
  int n_colors;
  /* The alpha plane is unused because it would equal the weight. */
  bool opaque;
  /* A plane without data is its constant everywhere, and costs nothing. */
  float *data[LB_N_PLANES];
  float constant[LB_N_PLANES];
} LbPlanes;

/* Opaque, with every plane the constant zero. */
LbPlanes lb_planes_empty (LbRect rect, int n_colors);

/* The same constants and channels over another rectangle, with no data. */
LbPlanes lb_planes_like (const LbPlanes *model, LbRect rect);

/* Gives one plane uninitialised data. */
bool lb_planes_allocate (LbPlanes *planes, int plane, LbArena *arena);

/* Gives a constant plane data that holds its value. */
bool lb_planes_materialize (LbPlanes *planes, int plane, LbArena *arena);

void lb_planes_fill (const LbPlanes *planes, int plane, LbRect rect,
                     float value);

/* Whether the plane's data has one value throughout the rectangle. */
bool lb_planes_is_uniform (const LbPlanes *planes, int plane, LbRect rect);

static inline bool
lb_planes_is_zero (const LbPlanes *planes, int plane)
{
  return !planes->data[plane] && planes->constant[plane] == 0;
}

/* The plane that holds this one's values. */
static inline int
lb_planes_stand_in (const LbPlanes *planes, int plane)
{
  return plane == LB_PLANE_ALPHA && planes->opaque ? LB_PLANE_WEIGHT : plane;
}

static inline ptrdiff_t
lb_planes_offset (const LbPlanes *planes, int x, int y)
{
  return (y - planes->rect.y) * planes->stride + (x - planes->rect.x);
}

static inline float *
lb_planes_at (const LbPlanes *planes, int plane, int x, int y)
{
  return planes->data[plane] + lb_planes_offset (planes, x, y);
}

/* Room for a row and its slack. */
ptrdiff_t lb_row_stride (int width);

/* A row, with slack, that holds one value. */
float *lb_row_new (int width, float value, LbArena *arena);

/* The rows of a small part of a plane lie too far apart for the processor to
 * foresee.  Does nothing below the plane's last row, or if it has no data. */
static inline void
lb_planes_prefetch (const LbPlanes *planes, int plane, int x, int y, int width)
{
  if (planes->data[plane] && y < planes->rect.y + planes->rect.height)
    for (int i = 0; i < width; i += LB_CACHE_LINE_FLOATS)
      __builtin_prefetch (lb_planes_at (planes, plane, x + i, y));
}
