/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The convolution, resampling and per-pixel loops.  Compiled once for each
 * variant, with LB_VARIANT its name and LB_LANES the floats in its vectors. */
#include "loops.h"

#include <string.h>

#include "base/minmax.h"
#include "base/planes.h"

#if LB_LANES == 1
typedef float Vector;
#else
typedef float Vector
    __attribute__ ((vector_size (4 * LB_LANES), aligned (4), may_alias));
#endif

/* Specialises a loop for its constant arguments. */
#define INLINE static inline __attribute__ ((always_inline))
#define FOR_UNROLLED(i, count)                                                 \
  _Pragma ("GCC unroll 4") for (ptrdiff_t i = 0; (i) < (count); (i)++)

/* LB_TAP_GROUP sums of this many vectors, the vectors and a tap fill the
 * sixteen registers of x86-64. */
#define BLOCK 3

/* One block of the widest vectors, and several of narrow ones. */
#if LB_LANES == 16
#define STRIP_WIDTH LB_MAX_STRIP_WIDTH
#else
#define STRIP_WIDTH 24
#endif
#define STRIP_VECTORS ((ptrdiff_t)STRIP_WIDTH / LB_LANES)

_Static_assert(STRIP_WIDTH <= LB_ROW_SLACK && 4 * LB_LANES <= LB_ROW_SLACK,
               "the loops must not overrun a row's slack");

INLINE void
multiply_add (Vector sums[LB_TAP_GROUP][BLOCK], int n_sums, const float *taps,
              const Vector *inputs, int n_inputs)
{
  for (int i = 0; i < n_inputs; i++)
    {
      FOR_UNROLLED (s, n_sums)
        FOR_UNROLLED (v, BLOCK)
          sums[s][v] += taps[s] * inputs[v];
      taps += LB_TAP_GROUP;
      inputs += STRIP_VECTORS;
    }
}

/* Turns the pairs at the pivots of n_sums terms into those terms. */
INLINE void
pass_across (const LbTaps *taps, Vector *pairs, int term, int n_sums)
{
  int n_rest = taps->reach_x + 1 - taps->rank;
  Vector *terms = pairs + term * STRIP_VECTORS;
  Vector sums[LB_TAP_GROUP][BLOCK];

  FOR_UNROLLED (s, n_sums)
    FOR_UNROLLED (v, BLOCK)
      sums[s][v] = terms[s * STRIP_VECTORS + v];
  multiply_add (sums, n_sums, taps->across + (ptrdiff_t)term * n_rest,
                pairs + taps->rank * STRIP_VECTORS, n_rest);
  FOR_UNROLLED (s, n_sums)
    FOR_UNROLLED (v, BLOCK)
      terms[s * STRIP_VECTORS + v] = sums[s][v];
}

/* Sums the terms for n_sums offsets, and adds each sum above and below.
 * Scattering like this, the terms never leave the first-level cache. */
INLINE void
pass_down (const LbTaps *taps, const Vector *terms, Vector *out, int offset,
           int n_sums)
{
  const float *group = taps->down + (ptrdiff_t)offset * taps->rank;
  Vector sums[LB_TAP_GROUP][BLOCK];

  FOR_UNROLLED (s, n_sums)
    FOR_UNROLLED (v, BLOCK)
      sums[s][v] = group[s] * terms[v];
  multiply_add (sums, n_sums, group + LB_TAP_GROUP, terms + STRIP_VECTORS,
                taps->rank_reaching[offset / LB_TAP_GROUP] - 1);
  FOR_UNROLLED (s, n_sums)
    FOR_UNROLLED (v, BLOCK)
      {
        out[v - (offset + s) * STRIP_VECTORS] += sums[s][v];
        out[v + (offset + s) * STRIP_VECTORS] += sums[s][v];
      }
}

/* Calls a pass for first..end in whole groups, then for those left over. */
#define FOR_EACH_GROUP(first, end, pass, ...)                                  \
  do                                                                           \
    {                                                                          \
      int group = (first);                                                     \
                                                                               \
      for (; group + LB_TAP_GROUP <= (end); group += LB_TAP_GROUP)             \
        pass (__VA_ARGS__, group, LB_TAP_GROUP);                               \
      if (group + 3 == (end))                                                  \
        pass (__VA_ARGS__, group, 3);                                          \
      else if (group + 2 == (end))                                             \
        pass (__VA_ARGS__, group, 2);                                          \
      else if (group + 1 == (end))                                             \
        pass (__VA_ARGS__, group, 1);                                          \
    }                                                                          \
  while (0)

static void
convolve_row (const LbTaps *shared_taps, const float *source, float *sums,
              int first_offset, float *scratch)
{
  /* A copy, which the compiler knows that the stores cannot change. */
  const LbTaps taps = *shared_taps;

  for (ptrdiff_t block = 0; block < STRIP_VECTORS; block += BLOCK)
    {
      const float *centre = source + block * LB_LANES;
      Vector *pairs = (Vector *)scratch + block;

      for (int i = 0; i <= taps.reach_x; i++)
        {
          const Vector *left = (const Vector *)(centre - taps.offsets[i]);
          const Vector *right = (const Vector *)(centre + taps.offsets[i]);

          FOR_UNROLLED (v, BLOCK)
            pairs[i * STRIP_VECTORS + v] = left[v] + right[v];
        }
      if (taps.rank <= taps.reach_x)
        FOR_EACH_GROUP (0, taps.rank, pass_across, &taps, pairs);
      FOR_EACH_GROUP (first_offset - first_offset % LB_TAP_GROUP,
                      taps.reach_y + 1, pass_down, &taps, pairs,
                      (Vector *)sums + block);
    }
}

static void
combine_rows (float *out, const float *rows, ptrdiff_t stride,
              const float *weights, int n_rows, int width)
{
  for (int x = 0; x < width; x += 4 * LB_LANES)
    {
      Vector sums[4] = { 0 };

      for (int i = 0; i < n_rows; i++)
        FOR_UNROLLED (v, 4)
          sums[v] += weights[i] * ((const Vector *)(rows + i * stride + x))[v];
      FOR_UNROLLED (v, 4)
        ((Vector *)(out + x))[v] = sums[v];
    }
}

INLINE void
transpose_4x4 (float *out, ptrdiff_t out_stride, const float *in,
               ptrdiff_t in_stride)
{
#if LB_LANES == 1
  for (int i = 0; i < 16; i++)
    out[i / 4 * out_stride + i % 4] = in[i % 4 * in_stride + i / 4];
#else
  typedef float Quad __attribute__ ((vector_size (16), aligned (4), may_alias));
  Quad rows[4];

  FOR_UNROLLED (i, 4)
    rows[i] = *(const Quad *)(in + i * in_stride);
  /* Interleaving twice is a transposition. */
  FOR_UNROLLED (round, 2)
    {
      Quad a = rows[0], b = rows[1], c = rows[2], d = rows[3];

      rows[0] = (Quad){ a[0], c[0], a[1], c[1] };
      rows[1] = (Quad){ a[2], c[2], a[3], c[3] };
      rows[2] = (Quad){ b[0], d[0], b[1], d[1] };
      rows[3] = (Quad){ b[2], d[2], b[3], d[3] };
    }
  FOR_UNROLLED (i, 4)
    *(Quad *)(out + i * out_stride) = rows[i];
#endif
}

static void
transpose (float *out, ptrdiff_t out_stride, const float *in,
           ptrdiff_t in_stride, int width)
{
  for (ptrdiff_t x = 0; x < width; x += 4)
    FOR_UNROLLED (y, LB_TRANSPOSE_ROWS / 4)
      transpose_4x4 (out + x * out_stride + 4 * y, out_stride,
                     in + 4 * y * in_stride + x, in_stride);
}

static void
stamp (double (*samples)[4], ptrdiff_t origin, const LbStampEntry *entries,
       ptrdiff_t count, const double light[4])
{
  /* Narrower processors split it in two. */
  typedef double Sums __attribute__ ((vector_size (4 * sizeof (double)),
                                      aligned (8), may_alias));
  const Sums whole = { light[0], light[1], light[2], light[3] };

  for (const LbStampEntry *entry = entries; entry < entries + count; entry++)
    *(Sums *)samples[origin + entry->offset] += entry->weight * whole;
}

#include "loops-grain.inc"
#include "loops-pixels.inc"
#include "loops-spectral.inc"

#define DEFINE_LOOPS(variant) DEFINE_EXPANDED (variant)
#define DEFINE_EXPANDED(variant)                                               \
  const LbLoops lb_loops_##variant = {                                         \
    .name = #variant,                                                          \
    .strip_width = STRIP_WIDTH,                                                \
    .convolve_row = convolve_row,                                              \
    .combine_rows = combine_rows,                                              \
    .transpose = transpose,                                                    \
    .fft_columns = fft_columns,                                                \
    .copy_columns = copy_columns,                                              \
    .filter_across = filter_across,                                            \
    .greatest_magnitude = greatest_magnitude,                                  \
    .split_pixels = split_pixels,                                              \
    .join_pixels = join_pixels,                                                \
    .share_slice = share_slice,                                                \
    .add_prior = add_prior,                                                    \
    .slice_opacity = slice_opacity,                                            \
    .multiply = multiply,                                                      \
    .scale_within = scale_within,                                              \
    .blend = blend,                                                            \
    .stamp = stamp,                                                            \
    .white_noise = white_noise,                                                \
    .add_grain = add_grain,                                                    \
  }

DEFINE_LOOPS (LB_VARIANT);
