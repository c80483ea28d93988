/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurring planes with one disc.  A large disc is blurred at low resolution,
 * where it always has the same radius, so the cost falls as it grows. */
#pragma once

#include "reduce.h"
#include "taps.h"

/* Pixels per low-resolution sample, at most. */
#define LB_MAX_FACTOR 40

typedef struct
{
  double radius;
  /* Height over width, at equal area. */
  double aspect;
  /* A soft disc has an edge nearly twice as wide, and costs a quarter. */
  bool soft;
  /* Darker outside, for lights a thousand times brighter than white, at up to
   * four times the cost. */
  bool strict;
} LbDisc;

typedef struct
{
  /* Low-resolution planes are stored transposed, and so are their taps. */
  bool reduced;
  LbAxis x;
  LbAxis y;
  LbTaps taps;
  /* How far a pixel's light can travel. */
  int margin_x;
  int margin_y;
} LbBlur;

/* A blurred area, read row by row: the last step of expansion is left until
 * then, so that its result is still in the cache when it is used. */
typedef struct
{
  LbPlanes planes;
  bool reduced;
  LbResampler expander;
  float *rows[LB_N_PLANES];
  /* If slices were composited for grain: see lb_grain_surviving().  Row after
   * row over the area. */
  const float *surviving_noise;
} LbBlurred;

bool lb_blur_init (LbBlur *blur, const LbKernel *kernel, LbDisc disc,
                   LbArena *arena);

/* The margins alone, which is quicker. */
void lb_blur_init_geometry (LbBlur *blur, const LbKernel *kernel, LbDisc disc);

/* `in` must cover the area and the margins. */
bool lb_blur_planes (const LbBlur *blur, const LbPlanes *in, LbRect area,
                     LbBlurred *out, LbArena *arena);
bool lb_blur_source (const LbBlur *blur, const LbPlaneSource *source,
                     LbRect area, LbBlurred *out, LbArena *arena);

/* The two halves of a reduced blur, for sources too large to hold at once.
 * Rectangles of samples are transposed. */
LbRect lb_blur_samples_touched (const LbBlur *blur, LbRect pixels);
LbRect lb_blur_samples_needed (const LbBlur *blur, LbRect area);
/* Pixels outside the source count as zero, so pieces can be added up. */
bool lb_blur_reduce (const LbBlur *blur, const LbPlaneSource *in,
                     LbRect samples, LbPlanes *low, LbArena *arena);
bool lb_blur_reduced (const LbBlur *blur, const LbPlanes *low, LbRect area,
                      LbBlurred *out, LbArena *arena);

/* Presents finished planes as a blurred area. */
bool lb_blurred_init (LbBlurred *blurred, const LbPlanes *planes,
                      LbArena *arena);

/* A row of the area, with slack, valid until that plane's next row is read. */
const float *lb_blurred_row (const LbBlurred *blurred, int plane, int y);

#define LB_BLURRED_RUN_STEP 64

/* Part of such a row.  It starts a multiple of that step in. */
const float *lb_blurred_run (const LbBlurred *blurred, int plane,
                             LbInterval columns, int y);
