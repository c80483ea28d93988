/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads a picture of depth, and fits it to a layer. */
#ifndef LENSBLUR_MAP_H
#define LENSBLUR_MAP_H

#include "lensblur.h"

/* What is known of a map from where it came. */
typedef enum
{
  LB_MAP_PICTURE,
  /* From a format that does not say what its numbers mean. */
  LB_MAP_NUMBERS,
  LB_MAP_DISTANCES,
  /* The very file that the layer came from. */
  LB_MAP_OWN_PHOTO
} LbMapKind;

/* One map, in each form in which it may have to be read. */
typedef struct
{
  LbRect extent;
  /* A float a pixel: grey as it is seen, the number that is stored, and alpha
   * if it has any. */
  LbReader gray;
  LbReader numbers;
  LbReader alpha;
  /* Unless it is grey, four bytes a pixel: sRGB, and if those differ, the
   * stored colours too. */
  LbReader colors[2];
  bool may_exceed_one;
  LbMapKind kind;
  /* Exif's number for how the photo is stored, or 0. */
  int photo_orientation;

  LbDepthEncoding encoding;
  bool stretch;
  /* It is not compared with the layer, to find a turn or a photo in it. */
  bool is_in_place;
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
  /* Instead, a map smaller than the layer is written as it is before it is
   * enlarged, from 0, 0. */
  bool keeps_size;
  LbScheduler scheduler;
} LbMapJob;

typedef struct
{
  float least;
  float greatest;
  /* In the result, which is so only if the map has no finite value. */
  bool has_holes;
} LbMapSummary;

/* Where in the picture the map was found. */
typedef enum
{
  LB_MAP_WHOLE,
  LB_MAP_BESIDE_PHOTO,
  LB_MAP_IN_ALPHA
} LbMapLayout;

/* Why a picture is no map.  The encoding `picture` overrides each. */
typedef enum
{
  LB_MAP_USABLE,
  LB_MAP_IS_PHOTO,
  LB_MAP_IS_PACKED
} LbMapFault;

typedef struct
{
  float low;
  float high;
} LbValueRange;

/* How a map was read. */
typedef struct
{
  /* With a fault, nothing is written. */
  LbMapFault fault;
  LbMapLayout layout;
  /* Never automatic; but it may have been assumed from the values. */
  LbDepthEncoding encoding;
  bool is_assumed;
  /* A coloured picture, and the name of its scale if that is known. */
  bool is_colored;
  const char *scale;
  /* The values or distances that became 0 and 1. */
  bool is_stretched;
  LbValueRange range;
  /* By its shape; and Exif's number for the turn that it was given. */
  bool is_sideways;
  int orientation;
  /* What is usually far came out nearer than what is usually near. */
  bool looks_inverted;
  /* What was written, and where that lies in the layer's coordinates. */
  LbRect extent;
  LbRect placement;
} LbMapReading;

/* Gives each pixel of a layer a depth in 0..1. */
LbStatus lb_fit_map (const LbMapJob *job, LbMapSummary *summary,
                     LbMapReading *reading);

/* Whether the map has much more nearly the placement's shape when turned. */
bool lb_lies_sideways (LbRect extent, LbRect placement);

/* Without 0.1% of the values at each end, unless that leaves only one value.
 * Ignores those that are not finite, reorders the others, and gives 0..0 if
 * there are none. */
LbValueRange lb_range_trimmed (float *values, int count);

/* Exif's eight orientations, as what they do to the stored picture: swap its
 * axes, then mirror the result. */
#define LB_N_ORIENTATIONS 8

static inline bool
lb_orientation_swaps (int orientation)
{
  return orientation >= 5;
}

static inline bool
lb_orientation_mirrors_x (int orientation)
{
  return orientation % 4 >= 2;
}

static inline bool
lb_orientation_mirrors_y (int orientation)
{
  return (orientation - 1) % 4 >= 2;
}

#endif
