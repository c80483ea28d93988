/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Which part of a layer is in view, and how large.  Screen lengths are in
 * device pixels, so that 100% is one of those for each of the layer's. */
#pragma once

#include <gegl.h>

typedef struct
{
  double x;
  double y;
} LbPoint;

typedef struct
{
  int layer_width;
  int layer_height;
  int width;
  int height;
  /* Whether the zoom follows the size, to show the whole layer. */
  gboolean fits;
  double zoom;
  /* Where the layer's corner lies on the screen.  Whole numbers. */
  double x;
  double y;
} LbViewport;

void lb_viewport_init (LbViewport *view, int layer_width, int layer_height);
void lb_viewport_resize (LbViewport *view, int width, int height);
void lb_viewport_pan_to (LbViewport *view, double x, double y);

/* Shows the whole layer, but never enlarges it. */
void lb_viewport_fit (LbViewport *view);

/* Keeps what is at a point of the screen there, as far as it can. */
void lb_viewport_zoom (LbViewport *view, double zoom, double x, double y);

/* The next power of two above the zoom, or below it if direction is negative.
 */
double lb_viewport_next_zoom (const LbViewport *view, int direction);

/* The layer's pixels in view.  Never empty. */
GeglRectangle lb_viewport_get_area (const LbViewport *view);

/* Between the screen and 0..1 of the layer. */
LbPoint lb_viewport_to_screen (const LbViewport *view, LbPoint in_layer);
LbPoint lb_viewport_to_layer (const LbViewport *view, LbPoint on_screen);
gboolean lb_viewport_is_on_layer (const LbViewport *view, LbPoint on_screen);

/* The screen's pixels for the layer's shorter side. */
double lb_viewport_get_unit (const LbViewport *view);

/* As nearly as it can. */
void lb_viewport_centre_on (LbViewport *view, LbPoint in_layer);
