/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A band of rows in which stamps' differences are added up, and then summed
 * along each row into the picture.  In double, what is left beside a disc is
 * 1e-16 of it. */
#pragma once

#include "light.h"

typedef struct
{
  int first;
  int last;
} LbTouched;

typedef struct
{
  /* Samples of one level: those that the picture needs, and room on both sides
   * for any stamp that reaches them. */
  LbRect band;
  int level;
  ptrdiff_t stride;
  /* All zero but in the touched columns of each row. */
  double (*samples)[LB_LIGHT_CHANNELS];
  LbTouched *touched;
  /* A row in samples and in pixels, and then each channel of it apart. */
  float (*summed)[LB_LIGHT_CHANNELS];
  float (*enlarged)[LB_LIGHT_CHANNELS];
  float *channels[LB_LIGHT_CHANNELS];
} LbRowSums;

/* What the lights hold besides positive colours. */
typedef struct
{
  bool negatives;
  bool cover;
} LbLightExtras;

/* For bands of up to that size, and a picture that is no wider. */
bool lb_row_sums_init (LbRowSums *sums, int width, int n_rows, LbArena *arena);

/* The samples of a level that an area's pixels are interpolated from. */
LbRect lb_row_sums_needed (LbRect area, int level);

/* Notes that stamps may be added within a rectangle of samples.  Returns
 * whether any of it is in the band. */
bool lb_row_sums_touch (const LbRowSums *sums, LbRect rect);

/* Adds each light's channels, times their gains. */
void lb_row_sums_stamp (const LbRowSums *sums, const LbStamp *stamp,
                        const LbLight *lights, int count, const float *gains);

/* Adds the band to each of the pictures, which cover the first and have every
 * plane that `extras` calls for, and clears it.  Shaded stamps are summed
 * twice. */
void lb_row_sums_flush (const LbRowSums *sums, bool shaded,
                        LbLightExtras extras, const LbPlanes *const *pictures,
                        int n_pictures);
