/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A row of an aperture whose brightness varies, as straight pieces: its second
 * differences are zero but where they meet. */
#pragma once

#include "stamp-layout.h"

typedef struct
{
  const LbAperture *aperture;
  /* Units of the aperture per sample. */
  float per_column;
  float per_row;
  /* The width of a sample, as a share of the radius. */
  float sample_width;
  /* The longest piece that may be taken for straight, in samples. */
  int longest;
  /* The brightness of the aperture as a whole. */
  double mean;
} LbShading;

/* The radius is as in LbStampPose. */
LbShading lb_shading_new (const LbAperture *aperture, float radius);

/* From the first differences of a row's coverage, from left to right, to the
 * second differences of its light.  Returns how many, at most one a sample. */
int lb_shade_row (const LbShading *shading, int y, const LbStampEntry *steps,
                  int n_steps, LbStampEntry *bends);
