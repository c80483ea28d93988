/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How a stamp is posed and stored, for the ways of making one. */
#pragma once

#include "kernel/aperture.h"
#include "simd/loops.h"

typedef struct
{
  /* In samples.  A negative radius turns the aperture by 180 degrees. */
  float radius;
  /* The centre of the circle that cuts a cat's eye, at a radius of 1. */
  float cut_x;
  float cut_y;
} LbStampPose;

/* A flat aperture holds first differences, and a shaded one second differences.
 * Either way it adds up to 1. */
typedef struct
{
  ptrdiff_t stride;
  /* The rows that it holds, counted from the light's. */
  int first_row;
  int last_row;
  /* Where each of them starts, and the one after. */
  LbStampEntry **rows;

  /* Room for the entries, and for work on a row. */
  LbStampEntry *entries;
  LbStampEntry *steps;
  double *differences;
} LbStamp;
