/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads a picture of depth, and fits it to a layer. */
#ifndef LENSBLUR_MAP_H
#define LENSBLUR_MAP_H

#include "lensblur.h"

/* One map, in each form in which it may have to be read. */
typedef struct
{
  LbRect extent;
  /* A float a pixel: grey as it is seen, and the number that is stored. */
  LbReader gray;
  LbReader numbers;
  /* Unless it is grey, four bytes a pixel: sRGB, and if those differ, the
   * stored colours too. */
  LbReader colors[2];
  bool may_exceed_one;

  LbDepthEncoding encoding;
  bool stretch;
  /* It is known not to lie sideways, whatever its shape. */
  bool is_upright;
  /* Nothing may be inferred from the pixels: distances run from 1 to infinity,
   * and the rest is taken as it is. */
  bool is_partial;
} LbMapSource;

typedef struct
{
  LbMapSource map;
  /* Where the map lies, in the layer's coordinates.  It is scaled if this is
   * another size than extent, and its border continues beyond. */
  LbRect placement;

  /* The layer, as four perceptual bytes a pixel, guides the map's edges. */
  LbReader guide;
  LbRect bounds;

  /* A float for each pixel of the layer; some may be written twice. */
  LbWriter result;
  LbScheduler scheduler;
} LbMapJob;

typedef struct
{
  float least;
  float greatest;
  /* In the result, which is so only if the map has no finite value. */
  bool has_holes;
} LbMapSummary;

/* How a map was read. */
typedef struct
{
  /* Never automatic. */
  LbDepthEncoding encoding;
  /* A coloured picture, and the name of its scale if that is known. */
  bool is_colored;
  const char *scale;
  /* The values or distances that became 0 and 1. */
  bool is_stretched;
  float low;
  float high;
  /* By its shape; and the quarter turns clockwise that it was given. */
  bool is_sideways;
  int turn;
} LbMapReading;

/* Whether the map has much more nearly the placement's shape when turned. */
bool lb_lies_sideways (LbRect extent, LbRect placement);

/* Gives each pixel of a layer a depth in 0..1. */
LbStatus lb_fit_map (const LbMapJob *job, LbMapSummary *summary,
                     LbMapReading *reading);

#endif
