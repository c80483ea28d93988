/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes a quadratic surface from a block, and finds the moments of the rest. */
#include "noise-block.h"

#include <math.h>

#include "base/planes.h"
#include "lensblur-srgb.h"

#define SIDE LB_NOISE_BLOCK
#define AREA (SIDE * SIDE)

/* A block has lost noise to clipping unless its mean lies so many deviations,
 * and a little more, from black and white. */
#define HEADROOM_DEVIATIONS 2
#define HEADROOM 0.008f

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

static float
mean_covariance (const Square *square, int apart)
{
  return (covariance (square, apart, 0) + covariance (square, 0, apart)) / 2;
}

static bool
load (LbNoiseBlock *block, Square *channels, const float *pixels,
      ptrdiff_t width, int n_colors)
{
  float light = 0;

  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const float *pixel = pixels + (y * width + x) * (n_colors + 1);

        if (!(pixel[n_colors] > 0.5f))
          return false;
        for (int c = 0; c < n_colors; c++)
          {
            light += pixel[c];
            channels[c].at[y][x] = (float)lb_srgb_from_linear (pixel[c]);
          }
      }
  block->brightness = sqrtf (lb_maxf (light / (AREA * n_colors), 0));
  return fabsf (light) < 1e6f;
}

/* Of a channel without its shading. */
static void
add_moments (LbNoiseBlock *block, const Square *channel, float variance,
             float share)
{
  const float per_deviation = 1 / sqrtf (variance);

  block->far_correlation += share * mean_covariance (channel, 2) / variance;
  block->anisotropy +=
      share *
      hypotf (covariance (channel, 1, 0) - covariance (channel, 0, 1),
              covariance (channel, 1, 1) - covariance (channel, -1, 1)) /
      variance;
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const float value = channel->at[y][x] * per_deviation;
        const float cube = value * value * value * (share / AREA);

        block->skewness += cube;
        block->kurtosis += cube * value;
      }
}

/* The moments are those of the channels that are not clipped. */
static bool
find_moments (LbNoiseBlock *block, Square *channels, int n_colors)
{
  float variances[LB_MAX_COLORS];
  int n_whole = 0;

  for (int c = 0; c < n_colors; c++)
    {
      const float mean = remove_shading (&channels[c]);
      const float variance = covariance (&channels[c], 0, 0) + 1e-12f;
      const bool is_whole = lb_minf (mean, 1 - mean) >
                            HEADROOM + HEADROOM_DEVIATIONS * sqrtf (variance);

      variances[c] = is_whole ? variance : 0;
      n_whole += is_whole;
    }
  for (int c = 0; c < n_colors; c++)
    if (variances[c] > 0)
      add_moments (block, &channels[c], variances[c], 1.0f / n_whole);
  return 2 * n_whole > n_colors;
}

LbNoiseBlock
lb_noise_block_measure (const float *pixels, ptrdiff_t width, int n_colors)
{
  LbNoiseBlock block = { 0 };
  Square channels[LB_MAX_COLORS], luma = { 0 };

  if (!load (&block, channels, pixels, width, n_colors) ||
      !find_moments (&block, channels, n_colors))
    return block;

  /* Brightness is the channels' mean, and colour has the rest of their power.
   */
  for (int c = 0; c < n_colors; c++)
    {
      for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
          luma.at[y][x] += channels[c].at[y][x] / n_colors;
      block.color_variance += covariance (&channels[c], 0, 0) / n_colors;
      block.color_covariance += mean_covariance (&channels[c], 1) / n_colors;
    }
  block.luma_variance = covariance (&luma, 0, 0);
  block.luma_covariance = mean_covariance (&luma, 1);
  block.color_variance =
      lb_maxf (block.color_variance - block.luma_variance, 0);
  block.color_covariance -= block.luma_covariance;
  block.is_valid = isfinite (block.luma_variance + block.color_variance);
  return block;
}
