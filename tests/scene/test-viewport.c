/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "check.h"
#include "preview/viewport.h"

static void
check_area (const LbViewport *view, GeglRectangle expected, const char *name)
{
  const GeglRectangle area = lb_viewport_get_area (view);

  check (gegl_rectangle_equal (&area, &expected), "%s: %d x %d at %d, %d", name,
         area.width, area.height, area.x, area.y);
}

int
main (void)
{
  const GeglRectangle photo = { 0, 0, 6000, 4000 };
  LbViewport view;

  lb_viewport_init (&view, photo.width, photo.height);
  lb_viewport_resize (&view, 600, 500);
  check_area (&view, photo, "starts with the whole layer");
  check (view.zoom == 0.1 && view.x == 0 && view.y == 50, "which is centred");
  check (lb_viewport_next_zoom (&view, 1) == 0.125, "zooms to powers of two");

  lb_viewport_zoom (&view, 1, 100, 150);
  check_area (&view, (GeglRectangle){ 900, 850, 600, 500 },
              "zooms about the pointer");
  lb_viewport_resize (&view, 800, 500);
  check_area (&view, (GeglRectangle){ 800, 850, 800, 500 },
              "grows about its middle");
  lb_viewport_pan_to (&view, 50, -1e6);
  check_area (&view, (GeglRectangle){ 0, 3500, 800, 500 },
              "stops at the layer's edges");
  lb_viewport_zoom (&view, 1000, 0, 0);
  check_area (&view, (GeglRectangle){ 0, 3500, 100, 63 }, "stops at 800%");
  lb_viewport_zoom (&view, 0.001, 0, 0);
  check (view.fits && view.zoom == 0.125, "stops at the whole layer");

  lb_viewport_init (&view, 1, 1);
  lb_viewport_resize (&view, 600, 500);
  check (view.zoom == 1, "does not enlarge a small layer to fit");
  lb_viewport_init (&view, 1, 50000);
  lb_viewport_resize (&view, 600, 500);
  check_area (&view, (GeglRectangle){ 0, 0, 1, 50000 }, "keeps a thin layer");
  return check_finish ();
}
