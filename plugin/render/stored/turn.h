/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Flips and quarter turns of what lies over a layer. */
#pragma once

#include <gegl.h>

#include "render/scene/strokes.h"

/* First x and y are swapped, and then the result is flipped. */
typedef struct
{
  gboolean transposes;
  gboolean flips_x;
  gboolean flips_y;
} LbTurn;

/* For a rectangle in a layer that has this size once it is turned. */
GeglRectangle lb_turn_rect (LbTurn turn, GeglRectangle rect, int width,
                            int height);

/* New references.  The plane is "Y float", from 0, 0. */
GeglBuffer *lb_turn_plane (LbTurn turn, GeglBuffer *plane);
LbStrokes *lb_turn_strokes (LbTurn turn, const LbStrokes *strokes);
