/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Weights of the quintic B-spline, and sums of rows under them. */
#include "resample.h"

#include <math.h>

#include "simd/cpu.h"

#define HALF_SPAN (LB_SPLINE_ORDER / 2.0)

static float
fifth_power_if_positive (float x)
{
  x = lb_maxf (x, 0);
  return x * x * (x * x) * x;
}

/* The quintic B-spline, times 120. */
static float
spline (float x)
{
  x = fabsf (x);
  return fifth_power_if_positive (3 - x) - 6 * fifth_power_if_positive (2 - x) +
         15 * fifth_power_if_positive (1 - x);
}

/* The integers strictly between two numbers. */
static LbInterval
span_between (double low, double high)
{
  int first = (int)floor (low) + 1;

  return (LbInterval){ first, (int)ceil (high) - first };
}

LbInterval
lb_resample_footprint (double factor, LbInterval pixels)
{
  if (factor == 1)
    return pixels;
  return span_between (pixels.first / factor - HALF_SPAN,
                       (pixels.first + pixels.count - 1) / factor + HALF_SPAN);
}

static bool
allocate (LbResampler *resampler, LbInterval outputs, int max_inputs,
          LbArena *arena)
{
  resampler->outputs = outputs;
  resampler->weights_stride = max_inputs;
  resampler->inputs = lb_arena_take (arena, outputs.count, sizeof (LbInterval));
  resampler->weights =
      lb_arena_take (arena, outputs.count, max_inputs * sizeof (float));
  return resampler->inputs && resampler->weights;
}

/* Samples the spline at start + i * step.  The weights are multiples of 2^-24
 * that add up to exactly 1, so a plane of ones stays exactly uniform and the
 * convolution can skip it. */
static void
sample_spline (float *weights, int count, double start, double step)
{
  const float unit = 0x1p24f;
  double sum = 0;
  float scale;
  float rest = 1;

  for (int i = 0; i < count; i++)
    sum += weights[i] = spline ((float)(start + i * step));
  scale = (float)(unit / sum);
  for (int i = 0; i < count; i++)
    rest -= weights[i] = (int)(weights[i] * scale) / unit;
  weights[count / 2] += rest;
}

bool
lb_resampler_init_reduce (LbResampler *resampler, double factor,
                          LbInterval pixels, LbInterval samples, LbArena *arena)
{
  if (!allocate (resampler, samples, (int)(LB_SPLINE_ORDER * factor) + 2,
                 arena))
    return false;

  for (int i = 0; i < samples.count; i++)
    {
      int sample = samples.first + i;
      float *weights = resampler->weights + i * resampler->weights_stride;
      LbInterval all = factor == 1
                           ? (LbInterval){ sample, 1 }
                           : span_between ((sample - HALF_SPAN) * factor,
                                           (sample + HALF_SPAN) * factor);
      int first = lb_max (all.first, pixels.first);
      int count =
          lb_min (all.first + all.count, pixels.first + pixels.count) - first;

      resampler->inputs[i] = (LbInterval){ pixels.first, 0 };
      if (count <= 0)
        continue;
      resampler->inputs[i] = (LbInterval){ first, count };
      sample_spline (weights, all.count, all.first / factor - sample,
                     1 / factor);
      for (int j = 0; j < count; j++)
        weights[j] = weights[j + first - all.first];
    }
  return true;
}

bool
lb_resampler_init_expand (LbResampler *resampler, double factor,
                          LbInterval pixels, LbArena *arena)
{
  if (!allocate (resampler, pixels, LB_SPLINE_ORDER + 1, arena))
    return false;

  for (int i = 0; i < pixels.count; i++)
    {
      int pixel = pixels.first + i;
      LbInterval samples =
          lb_resample_footprint (factor, (LbInterval){ pixel, 1 });

      resampler->inputs[i] = samples;
      sample_spline (resampler->weights + i * resampler->weights_stride,
                     samples.count, samples.first - pixel / factor, 1);
    }
  return true;
}

void
lb_resample_run (const LbResampler *resampler, const LbPlanes *in, int plane,
                 LbInterval columns, int row, float *out)
{
  int i = row - resampler->outputs.first;

  lb_loops ()->combine_rows (
      out, lb_planes_at (in, plane, columns.first, resampler->inputs[i].first),
      in->stride, resampler->weights + i * resampler->weights_stride,
      resampler->inputs[i].count, columns.count);
}

void
lb_resample_row (const LbResampler *resampler, const LbPlanes *in, int plane,
                 int row, float *out)
{
  lb_resample_run (resampler, in, plane,
                   (LbInterval){ in->rect.x, in->rect.width }, row, out);
}

LbInterval
lb_resampler_inputs (const LbResampler *resampler, LbInterval outputs)
{
  const LbInterval *inputs =
      resampler->inputs + (outputs.first - resampler->outputs.first);
  LbInterval all = { 0 };

  for (int i = 0; i < outputs.count; i++)
    if (inputs[i].count > 0)
      {
        all.first = all.count > 0 ? all.first : inputs[i].first;
        all.count = inputs[i].first + inputs[i].count - all.first;
      }
  return all;
}

float
lb_resampler_gain (const LbResampler *resampler, int row)
{
  const int i = row - resampler->outputs.first;
  float sum = 0;

  for (int j = 0; j < resampler->inputs[i].count; j++)
    sum += resampler->weights[i * resampler->weights_stride + j];
  return sum;
}

bool
lb_columns_allocate (LbPlanes *planes, int plane, LbArena *arena)
{
  planes->data[plane] =
      lb_arena_take (arena, lb_round_up (planes->rect.height, 4),
                     planes->stride * sizeof (float));
  return planes->data[plane] != NULL;
}

float *
lb_resample_scratch (int width, LbArena *arena)
{
  return lb_arena_take (arena, LB_TRANSPOSE_ROWS,
                        lb_row_stride (width) * sizeof (float));
}

void
lb_resample_into_columns (const LbResampler *resampler, const LbPlanes *in,
                          int plane, LbInterval outputs, float *scratch,
                          float *out, ptrdiff_t out_stride)
{
  const ptrdiff_t stride = lb_row_stride (in->rect.width);

  for (int done = 0; done < outputs.count; done += LB_TRANSPOSE_ROWS)
    {
      for (int i = 0; i < lb_min (LB_TRANSPOSE_ROWS, outputs.count - done); i++)
        lb_resample_row (resampler, in, plane, outputs.first + done + i,
                         scratch + i * stride);
      lb_loops ()->transpose (out + done, out_stride, scratch, stride,
                              in->rect.width);
    }
}

bool
lb_resample_transposed (const LbResampler *resampler, const LbPlanes *in,
                        LbPlanes *out, int plane, LbArena *arena)
{
  float *scratch;
  LbArena mark;

  if (!lb_columns_allocate (out, plane, arena))
    return false;
  mark = *arena;
  scratch = lb_resample_scratch (in->rect.width, arena);
  if (!scratch)
    return false;
  lb_resample_into_columns (resampler, in, plane, resampler->outputs, scratch,
                            out->data[plane], out->stride);
  lb_arena_rewind (arena, &mark);
  return true;
}
