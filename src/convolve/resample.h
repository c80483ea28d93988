/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* B-spline reduction and expansion by any factor, down the rows of a plane.
 * The other axis is reached by transposing.  Sample i lies on pixel
 * i * factor, so every tile of an image uses the same grid. */
#pragma once

#include "base/planes.h"

/* Quintic: the spline spans this many samples. */
#define LB_SPLINE_ORDER 6

typedef struct
{
  int first;
  int count;
} LbInterval;

/* For each output row, the input rows that it sums and their weights. */
typedef struct
{
  LbInterval outputs;
  LbInterval *inputs;
  float *weights;
  ptrdiff_t weights_stride;
} LbResampler;

/* The samples that some pixels add to, which are also those they expand from.
 */
LbInterval lb_resample_footprint (double factor, LbInterval pixels);

/* Pixels outside `pixels` count as zero.  A factor of 1 copies. */
bool lb_resampler_init_reduce (LbResampler *resampler, double factor,
                               LbInterval pixels, LbInterval samples,
                               LbArena *arena);
bool lb_resampler_init_expand (LbResampler *resampler, double factor,
                               LbInterval pixels, LbArena *arena);

/* The input rows that some of the outputs read. */
LbInterval lb_resampler_inputs (const LbResampler *resampler,
                                LbInterval outputs);

/* What an output row is if every input is 1. */
float lb_resampler_gain (const LbResampler *resampler, int row);

/* Some columns of an output row, or all of them; with slack. */
void lb_resample_run (const LbResampler *resampler, const LbPlanes *in,
                      int plane, LbInterval columns, int row, float *out);
void lb_resample_row (const LbResampler *resampler, const LbPlanes *in,
                      int plane, int row, float *out);

/* Some output rows, as columns from `out` on.  That must lie in a plane from
 * lb_columns_allocate(), which has room for the overrun of transposing.
 * `scratch` is from lb_resample_scratch(), for the input's width or more. */
void lb_resample_into_columns (const LbResampler *resampler, const LbPlanes *in,
                               int plane, LbInterval outputs, float *scratch,
                               float *out, ptrdiff_t out_stride);
bool lb_columns_allocate (LbPlanes *planes, int plane, LbArena *arena);
float *lb_resample_scratch (int width, LbArena *arena);

/* Every output row, as the columns of `out`, whose rectangle must be that of
 * the resampled plane, transposed. */
bool lb_resample_transposed (const LbResampler *resampler, const LbPlanes *in,
                             LbPlanes *out, int plane, LbArena *arena);
