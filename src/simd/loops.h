/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inner loops, built from one source for each instruction set. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Taps are stored for this many sums at a time, as the inner loops use them:
 * the tap of sum s and input i is at lb_taps_index() of taps.h. */
#define LB_TAP_GROUP 4

/* Both passes are symmetric: they work on the pairs of samples at -offset and
 * +offset.  Offset 0 is a pair too, so its taps are halved. */
typedef struct
{
  int reach_x;
  int reach_y;
  int rank;
  /* 0..reach_x in some order, starting with each term's pivot, ascending. */
  int *offsets;
  /* Horizontal pass: from the offsets after the pivots to the terms. */
  float *across;
  /* Vertical pass: from the terms to the offsets 0..reach_y. */
  float *down;
  /* For each group of those offsets, how many of the terms reach that far. */
  int *rank_reaching;

  /* NULL unless lb_spectral_init() has added them. */
  float *spectral;
  float *twiddles;
} LbTaps;

/* No variant's strips are wider. */
#define LB_MAX_STRIP_WIDTH 48

/* How many rows transpose() takes at once. */
#define LB_TRANSPOSE_ROWS 16

/* How many columns fft_columns() takes at once, and the most rows. */
#define LB_FFT_COLUMNS 16
#define LB_MAX_FFT 512

/* What split_pixels() has seen, as the bits of floats. */
typedef struct
{
  uint32_t any_color_bits;
  /* Of the colours, without their sign.  A NaN is the greatest of all. */
  int32_t greatest_magnitude;
  /* Zero while every alpha is 1. */
  uint32_t alpha_difference;
} LbPixelSummary;

/* Of a wide slice's weight: less is too like the kernel's ripple. */
#define LB_LEAST_REACHED 0.05f

/* See stamp.h. */
typedef struct
{
  double weight;
  /* From the light's own sample, in rows of the stamp's stride. */
  ptrdiff_t offset;
} LbStampEntry;

#define LB_NOISE_KNOTS 9

/* The strength of grain by brightness, as in LbNoise. */
typedef struct
{
  float strength[LB_NOISE_KNOTS];
} LbGrainCurve;

/* Nothing need be aligned, and outputs never overlap inputs.  "With slack"
 * means that the loop may read and write up to LB_ROW_SLACK floats more. */
typedef struct
{
  const char *name;

  /* The convolution works down strips of this many columns. */
  int strip_width;

  /* Both passes for one row of a strip.  Reads taps->reach_x floats either
   * side of the strip at `source`, and adds to the rows of `strip_width`
   * floats up to taps->reach_y either side of `sums`.  Rows nearer than
   * `first_offset` may be left out.  `scratch` has taps->reach_x + 1 rows. */
  void (*convolve_row) (const LbTaps *taps, const float *source, float *sums,
                        int first_offset, float *scratch);

  /* The weighted sum of rows that lie `stride` apart.  With slack. */
  void (*combine_rows) (float *out, const float *rows, ptrdiff_t stride,
                        const float *weights, int n_rows, int width);

  /* LB_TRANSPOSE_ROWS rows become `width` rows, rounded up to four. */
  void (*transpose) (float *out, ptrdiff_t out_stride, const float *in,
                     ptrdiff_t in_stride, int width);

  /* In place, on a power of two of rows that each hold LB_FFT_COLUMNS real
   * parts and then as many imaginary.  The spectrum is in bit-reversed order,
   * and neither direction is scaled.  `twiddles` has the cosine and the sine of
   * each multiple of a turn over LB_MAX_FFT. */
  void (*fft_columns) (float *rows, int length, const float *twiddles,
                       bool inverse);

  /* LB_FFT_COLUMNS of them, with zero for what is smaller than `least`. */
  void (*copy_columns) (float *out, ptrdiff_t out_stride, const float *in,
                        ptrdiff_t in_stride, int n_rows, float least);

  /* In place, each of two rows' values becomes the scaled, weighted sum of
   * itself and the n_taps - 1 after it.  With slack. */
  void (*filter_across) (float *re, float *im, const float *taps, int n_taps,
                         float scale, int width);

  /* Of rows at least LB_FFT_COLUMNS wide. */
  float (*greatest_magnitude) (const float *rows, ptrdiff_t stride, int width,
                               int height);

  /* Interleaved pixels, of 1 or 3 colours and alpha, to rows and back.
   * Joining raises colours to `least`. */
  void (*split_pixels) (float *const *colors, float *alpha, const float *pixels,
                        int n_colors, int width, LbPixelSummary *summary);
  void (*join_pixels) (float *pixels, const float *const *colors,
                       const float *alpha, int n_colors, int width,
                       float least);

  /* How much of each pixel is in a slice, and how much in or behind it. */
  void (*share_slice) (float *share, float *reached, const float *positions,
                       int slice, int width);

  /* What has reached a blurred slice, from its planes of those names, if a
   * painted backdrop stands in for `prior` of it where none has. */
  void (*add_prior) (float *out, const float *weight, const float *reached,
                     const float *present, const float *painted, float prior,
                     int width);

  /* The factors with which blend() lays that slice over a picture.  Where less
   * than `least` has reached it, it fades out. */
  void (*slice_opacity) (float *keep, float *gain, const float *weight,
                         const float *reached, float least, int width);

  /* out = a * b, where out may be a.  With slack. */
  void (*multiply) (float *out, const float *a, const float *b, int width);

  /* The same, cut to a range.  Without slack. */
  void (*scale_within) (float *out, const float *a, const float *b, float least,
                        float most, int width);

  /* sum = sum * keep + row * gain. */
  void (*blend) (float *sum, const float *keep, const float *row,
                 const float *gain, int width);

  /* Adds a light of four channels, times each entry's weight, to the sample at
   * its offset from `origin`. */
  void (*stamp) (double (*samples)[4], ptrdiff_t origin,
                 const LbStampEntry *entries, ptrdiff_t count,
                 const double light[4]);

  /* Of variance 1, and fixed by the position and a seed below 4. */
  void (*white_noise) (float *out, uint32_t seed, int x0, int y, int width);

  /* Adds a row of noise in brightness, and for three colours two more rows in
   * colour, each pixel's times its amount. */
  void (*add_grain) (float *const *colors, int n_colors,
                     const float *const *noise, const float *amounts,
                     const LbGrainCurve *curve, int width);
} LbLoops;

extern const LbLoops lb_loops_c;
extern const LbLoops lb_loops_sse2;
extern const LbLoops lb_loops_avx2;
extern const LbLoops lb_loops_avx512;
extern const LbLoops lb_loops_neon;
