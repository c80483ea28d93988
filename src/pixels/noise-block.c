/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes a quadratic surface from a block, and tests whether the rest is
 * isotropic, Gaussian and fine, as noise is and most detail is not. */
#include "noise-block.h"

#include <math.h>

#include "base/planes.h"
#include "srgb.h"

#define SIDE LB_NOISE_BLOCK
#define AREA (SIDE * SIDE)

/* So little is rounding, whatever its pattern: 0.6 levels, squared. */
#define SMOOTH_VARIANCE 5.5e-6f

/* Limits that noise passes in all but a few blocks. */
#define MAX_CORRELATION 0.88f
#define MIN_CORRELATION (-0.35f)
#define MAX_ANISOTROPY 0.3f
#define MAX_KURTOSIS 4.5f

/* What is both this strong (12 levels) and this coarse is grass or gravel. */
#define TEXTURE_VARIANCE 2.2e-3f
#define TEXTURE_CORRELATION 0.35f

/* A block whose mean is beyond these has lost its noise to clipping. */
#define DARKEST 0.008f
#define BRIGHTEST 0.985f

typedef struct
{
  float at[SIDE][SIDE];
} Square;

/* Polynomials that are orthonormal over the side of a block. */
static float
polynomial (int degree, int position)
{
  const float n = SIDE;
  const float x = position - (n - 1) / 2;

  if (degree == 2)
    return (x * x - (n * n - 1) / 12) /
           sqrtf (n * (n * n - 1) * (n * n - 4) / 180);
  return degree == 1 ? x / sqrtf (n * (n * n - 1) / 12) : 1 / sqrtf (n);
}

/* Returns the mean. */
static float
remove_shading (Square *square)
{
  float mean = 0;

  for (int down = 0; down <= 2; down++)
    for (int across = 0; across + down <= 2; across++)
      {
        float row[SIDE];
        float amount = 0;

        for (int x = 0; x < SIDE; x++)
          row[x] = polynomial (across, x);
        for (int y = 0; y < SIDE; y++)
          for (int x = 0; x < SIDE; x++)
            amount += square->at[y][x] * row[x] * polynomial (down, y);
        for (int y = 0; y < SIDE; y++)
          for (int x = 0; x < SIDE; x++)
            square->at[y][x] -= amount * row[x] * polynomial (down, y);
        if (across + down == 0)
          mean = amount / SIDE;
      }
  return mean;
}

static float
covariance (const Square *square, int dx, int dy)
{
  float sum = 0;

  for (int y = 0; y < SIDE - dy; y++)
    for (int x = lb_max (-dx, 0); x < lb_min (SIDE - dx, SIDE); x++)
      sum += square->at[y][x] * square->at[y + dy][x + dx];
  return sum / ((SIDE - dy) * (SIDE - lb_max (dx, -dx)));
}

static bool
looks_like_noise (const Square *luma, float variance)
{
  const float across = covariance (luma, 1, 0) / variance;
  const float down = covariance (luma, 0, 1) / variance;
  const float skew =
      (covariance (luma, 1, 1) - covariance (luma, -1, 1)) / variance;
  float fourth_powers = 0;

  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const float square = luma->at[y][x] * luma->at[y][x] / variance;

        fourth_powers += square * square;
      }
  return lb_maxf (across, down) < (variance > TEXTURE_VARIANCE
                                       ? TEXTURE_CORRELATION
                                       : MAX_CORRELATION) &&
         lb_minf (across, down) > MIN_CORRELATION &&
         hypotf (across - down, skew) < MAX_ANISOTROPY &&
         fourth_powers / AREA < MAX_KURTOSIS;
}

/* Splits the pixels into their mean and each channel's difference from it. */
static bool
load (LbNoiseBlock *block, Square *luma, Square *colors, const float *pixels,
      ptrdiff_t width, int n_colors)
{
  float light = 0;

  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const float *pixel = pixels + (y * width + x) * (n_colors + 1);

        if (!(pixel[n_colors] > 0.5f))
          return false;
        luma->at[y][x] = 0;
        for (int c = 0; c < n_colors; c++)
          {
            light += pixel[c];
            colors[c].at[y][x] = (float)lb_srgb_from_linear (pixel[c]);
            luma->at[y][x] += colors[c].at[y][x] / n_colors;
          }
        for (int c = 0; c < n_colors; c++)
          colors[c].at[y][x] -= luma->at[y][x];
      }
  block->brightness = sqrtf (lb_maxf (light / (AREA * n_colors), 0));
  return fabsf (light) < 1e6f;
}

LbNoiseBlock
lb_noise_block_measure (const float *pixels, ptrdiff_t width, int n_colors)
{
  LbNoiseBlock block = { 0 };
  Square luma, colors[LB_MAX_COLORS];
  float mean;

  if (!load (&block, &luma, colors, pixels, width, n_colors))
    return block;
  mean = remove_shading (&luma);
  block.luma_variance = covariance (&luma, 0, 0);
  block.luma_covariance =
      (covariance (&luma, 1, 0) + covariance (&luma, 0, 1)) / 2;
  for (int c = 0; c < n_colors; c++)
    {
      remove_shading (&colors[c]);
      block.color_variance += covariance (&colors[c], 0, 0) / n_colors;
      block.color_covariance +=
          (covariance (&colors[c], 1, 0) + covariance (&colors[c], 0, 1)) /
          (2 * n_colors);
    }
  block.is_valid = mean > DARKEST && mean < BRIGHTEST &&
                   isfinite (block.luma_variance + block.color_variance);
  block.is_noise = block.luma_variance < SMOOTH_VARIANCE ||
                   looks_like_noise (&luma, block.luma_variance);
  if (block.color_variance > TEXTURE_VARIANCE &&
      block.color_covariance > TEXTURE_CORRELATION * block.color_variance)
    block.is_noise = false;
  return block;
}
