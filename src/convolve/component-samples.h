/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The 1-D complex Gaussians of a kernel, sampled along one axis, and the taps
 * that stand for such samples. */
#pragma once

#include "base/arena.h"
#include "kernel/kernel.h"

typedef struct
{
  /* In pixels. */
  double radius;
  /* Pixels per sample.  Above 1, the taps are for samples made and read by
   * resample.h. */
  double factor;
  /* The variance of a further smoothing, in samples squared; at most 2/3. */
  double softness;
} LbAxis;

/* The offset of the last tap, in samples. */
int lb_taps_reach (const LbKernel *kernel, LbAxis axis);

/* From the centre outwards: one for each tap, or two at low resolution. */
int lb_count_samples (const LbKernel *kernel, LbAxis axis);

/* How near to the centre a sample's pixel comes, in the kernel's units. */
double lb_sample_distance (const LbKernel *kernel, LbAxis axis, int sample);

/* For each sample, a row with the real and the imaginary part of every
 * component, at a common arbitrary scale. */
double *lb_sample_components (const LbKernel *kernel, LbAxis axis,
                              LbArena *arena);

/* Turns each column of samples into a row of taps, for the offsets
 * 0..lb_taps_reach().  Twice, it does both axes of a 2-D kernel. */
double *lb_samples_to_taps (const LbKernel *kernel, LbAxis axis,
                            const double *samples, int n_columns,
                            LbArena *arena);
