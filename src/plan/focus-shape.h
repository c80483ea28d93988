/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A band or an ellipse of focus as a source of depth, computed as it is read.
 */
#pragma once

#include "lensblur.h"

/* Lengths are in pixels. */
typedef struct
{
  bool is_band;
  double centre_x;
  double centre_y;
  double cosine;
  double sine;
  float half_size;
  float per_falloff;
  float per_stretch;
} LbShapeField;

/* If the job has a shape and no map, gives it the shape's depth, which refers
 * to `field`.  That depth is each pixel's share of the radius: 0 in focus, and
 * negative in front of it. */
void lb_focus_shape_apply (LbJob *job, LbShapeField *field);
