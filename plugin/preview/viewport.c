/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The arithmetic of zooming and panning. */
#include "viewport.h"

#include <math.h>

#include "frame.h"

#define MAX_ZOOM 8

static double
fitting_zoom (const LbViewport *view)
{
  return fmin (1, fmin ((double)view->width / view->layer_width,
                        (double)view->height / view->layer_height));
}

/* Centres what is smaller than the screen; else leaves no gap. */
static double
place (double corner, double layer_size, int screen_size)
{
  const double spare = screen_size - round (layer_size);

  return spare >= 0 ? floor (spare / 2) : CLAMP (round (corner), spare, 0);
}

void
lb_viewport_init (LbViewport *view, int layer_width, int layer_height)
{
  *view = (LbViewport){ layer_width, layer_height, .width = 1, .height = 1 };
  lb_viewport_fit (view);
}

void
lb_viewport_pan_to (LbViewport *view, double x, double y)
{
  view->x = place (x, view->layer_width * view->zoom, view->width);
  view->y = place (y, view->layer_height * view->zoom, view->height);
}

void
lb_viewport_fit (LbViewport *view)
{
  view->fits = TRUE;
  view->zoom = fitting_zoom (view);
  lb_viewport_pan_to (view, 0, 0);
}

void
lb_viewport_resize (LbViewport *view, int width, int height)
{
  const double x = view->x + (width - view->width) / 2.0;
  const double y = view->y + (height - view->height) / 2.0;

  view->width = MAX (width, 1);
  view->height = MAX (height, 1);
  if (view->fits)
    lb_viewport_fit (view);
  else
    lb_viewport_pan_to (view, x, y);
}

void
lb_viewport_zoom (LbViewport *view, double zoom, double x, double y)
{
  const double ratio = fmin (zoom, MAX_ZOOM) / view->zoom;

  if (zoom < fitting_zoom (view))
    {
      lb_viewport_fit (view);
      return;
    }
  view->fits = FALSE;
  view->zoom = fmin (zoom, MAX_ZOOM);
  lb_viewport_pan_to (view, x - ratio * (x - view->x),
                      y - ratio * (y - view->y));
}

double
lb_viewport_next_zoom (const LbViewport *view, int direction)
{
  const double stops = log2 (view->zoom);

  return exp2 (direction < 0 ? ceil (stops) - 1 : floor (stops) + 1);
}

GeglRectangle
lb_viewport_get_area (const LbViewport *view)
{
  const GeglRectangle screen = { -view->x, -view->y, view->width,
                                 view->height };
  GeglRectangle area = lb_scale_outwards (&screen, 1 / view->zoom);

  gegl_rectangle_intersect (
      &area, &area,
      GEGL_RECTANGLE (0, 0, view->layer_width, view->layer_height));
  return area;
}

LbPoint
lb_viewport_to_screen (const LbViewport *view, LbPoint in_layer)
{
  return (LbPoint){ view->x + view->zoom * view->layer_width * in_layer.x,
                    view->y + view->zoom * view->layer_height * in_layer.y };
}

LbPoint
lb_viewport_to_layer (const LbViewport *view, LbPoint on_screen)
{
  return (LbPoint){ (on_screen.x - view->x) / view->zoom / view->layer_width,
                    (on_screen.y - view->y) / view->zoom / view->layer_height };
}

gboolean
lb_viewport_is_on_layer (const LbViewport *view, LbPoint on_screen)
{
  const LbPoint at = lb_viewport_to_layer (view, on_screen);

  return at.x >= 0 && at.x < 1 && at.y >= 0 && at.y < 1;
}

double
lb_viewport_get_unit (const LbViewport *view)
{
  return view->zoom * MIN (view->layer_width, view->layer_height);
}

void
lb_viewport_centre_on (LbViewport *view, LbPoint in_layer)
{
  const LbPoint at = lb_viewport_to_screen (view, in_layer);

  lb_viewport_pan_to (view, view->x + view->width / 2.0 - at.x,
                      view->y + view->height / 2.0 - at.y);
}
