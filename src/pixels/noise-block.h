/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The statistics of one small block, less its smooth shading. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define LB_NOISE_BLOCK 16

/* Variances are of one channel, on sRGB's scale of 0 to 1. */
typedef struct
{
  /* False if it is clipped, see-through or not finite, and so says nothing. */
  bool is_valid;
  /* The root of the linear brightness. */
  float brightness;
  float luma_variance;
  float color_variance;
  /* With the next pixel. */
  float luma_covariance;
  float color_covariance;
  /* Over the variance: the covariance with the pixel after the next, how much
   * that with the next depends on its direction, and the higher moments. */
  float far_correlation;
  float anisotropy;
  float skewness;
  float kurtosis;
} LbNoiseBlock;

/* The pixels are as LbLayer has them, in rows of `width`. */
LbNoiseBlock lb_noise_block_measure (const float *pixels, ptrdiff_t width,
                                     int n_colors);
