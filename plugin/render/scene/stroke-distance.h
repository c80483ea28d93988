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
  /* NULL, unless they are snapped: three bytes for each square. */
  guint8 *colors;
} LbDistances;

/* Fills in the values, none above `reach`.  FALSE if all are that far. */
gboolean lb_distances_measure (const LbDistances *distances,
                               const LbStroke *stroke,
                               const GeglRectangle *bounds, float reach);

/* Bends the distances between `inner` and `outer` so that they grow where the
 * picture's colour changes.  Where it is even, they stay.  Free the colours. */
void lb_distances_snap (LbDistances *distances, GeglBuffer *picture,
                        float inner, float outer);

/* The distance of each pixel of a rectangle that lies well within the grid, row
 * after row.  Snapped ones follow the picture to the pixel. */
void lb_distances_enlarge (const LbDistances *distances, GeglBuffer *picture,
                           const GeglRectangle *rect, float *values);
