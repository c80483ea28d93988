/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where a focus shape and its handles lie in the view, and what dragging one
 * does to the settings.  Points and lengths are in the screen's pixels. */
#pragma once

#include "settings/settings.h"
#include "viewport.h"

#define LB_MAX_HANDLES 9

typedef enum
{
  LB_GRIP_NONE,
  LB_GRIP_MOVE,
  LB_GRIP_TURN,
  LB_GRIP_SIZE,
  LB_GRIP_FALLOFF,
  LB_GRIP_STRETCH
} LbGrip;

typedef struct
{
  LbGrip grip;
  LbPoint at;
} LbHandle;

typedef struct
{
  gboolean is_band;
  LbPoint centre;
  /* Radians, anticlockwise. */
  double angle;
  double cosine;
  double sine;
  /* From the centre across the shape: to where the blur starts, and to where
   * it is full. */
  double sharp;
  double blurred;
  double stretch;
  LbHandle handles[LB_MAX_HANDLES];
  int n_handles;
} LbGuides;

typedef struct
{
  LbGrip grip;
  LbPoint start;
  LbSettings before;
} LbShapeDrag;

/* `reach` is how near the pointer must come to a handle.  Without a shape
 * there is only the centre. */
void lb_guides_init (LbGuides *guides, const LbSettings *settings,
                     const LbViewport *view, double reach);

/* The nearest handle in reach, or else the outline under the point. */
LbGrip lb_guides_find_grip (const LbGuides *guides, LbPoint point,
                            double reach);

/* Leaves every setting in range, and rounded as its control shows it. */
void lb_shape_drag_to (const LbShapeDrag *drag, const LbViewport *view,
                       LbPoint point, LbSettings *settings);

/* Sets `focus-x` and `focus-y` likewise. */
void lb_place_focus (const LbViewport *view, LbPoint point,
                     LbSettings *settings);
