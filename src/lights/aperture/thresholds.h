/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How bright a pixel must be to stand out from what lies within a few radii
 * of it.  That is known on a coarse grid, anchored to the image, from a sample
 * of the rows; so splitting a light off needs no margin.
 *
 * With depth, a pixel is compared with those at its own depth or behind.  The
 * sky between sharp leaves is then no light, though the leaves are darker. */
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "base/team.h"
#include "plan/input.h"

/* The grid's cells are this many pixels wide, or a multiple. */
#define LB_THRESHOLD_GRID 16

/* On each side of the focus.  Smaller radii share the middle band. */
#define LB_BAND_OCTAVES 4

#define LB_UNKNOWN_THRESHOLD 1e30f

typedef struct
{
  float threshold;
  /* The part of the mean brightness that is in lights. */
  float crowding;
  /* The share that is transparent. */
  float transparency;
} LbAmbient;

typedef struct
{
  int cell_size;
  /* Depth is cut into bands, an octave of the radius each, from far to near. */
  int n_bands;
  float widest_radius;
  /* The corners of the cells, and a value for each band of each. */
  LbRect nodes;
  LbAmbient *ambients;
} LbThresholds;

/* Between 0 and n_bands - 1.  A float's bits are nearly its logarithm. */
static inline float
lb_thresholds_band (const LbThresholds *thresholds, float radius)
{
  const float ratio = fabsf (radius) / thresholds->widest_radius;
  int32_t bits;
  float octaves;

  memcpy (&bits, &ratio, sizeof bits);
  octaves = lb_clampf (127 - (float)bits / (1 << 23), 0, LB_BAND_OCTAVES);
  return radius < 0 ? 2 * LB_BAND_OCTAVES - octaves : octaves;
}

/* How far beyond its region a survey reads. */
int lb_thresholds_margin (double radius);

/* The most memory that a survey of the region takes, in bytes. */
size_t lb_thresholds_size (const LbPlan *plan, LbRect region);

bool lb_thresholds_survey (LbThresholds *thresholds, const LbTileInput *source,
                           LbRect region, LbTeam *team, LbArena *arena);

/* For a pixel of the region with that radius, as in light.h. */
LbAmbient lb_thresholds_at (const LbThresholds *thresholds, int x, int y,
                            float radius);

/* The least threshold in a rectangle that lies within one cell, for any radius
 * between two. */
float lb_thresholds_least (const LbThresholds *thresholds, LbRect rect,
                           float farthest, float nearest);
