/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How far the squares of a grid are from a stroke's path. */
#pragma once

#include <gegl.h>

#include "strokes.h"

typedef struct
{
  /* In squares of `step` pixels, counted from the picture's origin. */
  GeglRectangle grid;
  int step;
  /* In pixels, from each square's middle; row after row. */
  float *values;
} LbDistances;

/* Fills in the values, none above `reach`.  FALSE if all are that far. */
gboolean lb_distances_measure (const LbDistances *distances,
                               const LbStroke *stroke,
                               const GeglRectangle *bounds, float reach);

/* Bends the distances between `inner` and `outer` so that they grow where the
 * picture's colour changes.  Where it is even, they stay. */
void lb_distances_snap (const LbDistances *distances, GeglBuffer *picture,
                        float inner, float outer);
