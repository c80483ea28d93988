/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Clipped patches, as the largest circles that fit them.  Glows that have
 * merged still hold a circle each. */
#pragma once

#include "overview.h"

/* In the overview's pixels. */
typedef struct
{
  float x;
  float y;
  float radius;
} LbCircle;

typedef struct
{
  float x;
  float y;
} LbOffset;

#define LB_N_DIRECTIONS 48

static inline LbOffset
lb_next_direction (LbOffset offset)
{
  const float cosine = 0.99144486f, sine = 0.13052619f;

  return (LbOffset){ offset.x * cosine - offset.y * sine,
                     offset.x * sine + offset.y * cosine };
}

static inline LbRect
lb_square_round (LbCircle circle)
{
  return lb_rect_grow ((LbRect){ (int)circle.x, (int)circle.y, 1, 1 },
                       (int)circle.radius, (int)circle.radius);
}

/* Finds those centred in some rows, and returns how many, up to `room`.  The
 * overview must have its insets. */
int lb_patches_find (const LbOverview *overview, int top, int n_rows,
                     float greatest_radius, LbCircle *patches, int room);

/* How wide a patch stays on the way out of its circle, as a share of that: 0
 * for a round one, and about 1 for a pole. */
float lb_patch_neck (const LbOverview *overview, LbCircle patch);
