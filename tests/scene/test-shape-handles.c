/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A shape's guides against the blur that the renderer gives it, and dragging.
 */
#include <math.h>

#include "picture.h"
#include "preview/shape-handles.h"

#define WIDTH 240
#define HEIGHT 160
#define REACH 4

static LbSettings
settings_for (const char *text)
{
  LbSettings settings;

  lb_settings_init (&settings);
  if (!lb_settings_parse (&settings, text, NULL))
    g_error ("cannot read %s", text);
  return settings;
}

/* At twice the layer's size, and moved. */
static const LbViewport view = { WIDTH, HEIGHT, 300, 200, FALSE, 2, -50, -30 };

static double
change_at (const Picture *a, const Picture *b, const LbGuides *guides,
           LbPoint handle, double share)
{
  const double x = guides->centre.x + share * (handle.x - guides->centre.x);
  const double y = guides->centre.y + share * (handle.y - guides->centre.y);
  const int column = (x - view.x) / view.zoom;
  const int row = (y - view.y) / view.zoom;
  double change = 0;

  for (int c = 0; c < 3; c++)
    change += fabsf (pixel (a, column, row)[c] - pixel (b, column, row)[c]);
  return change;
}

static void
check_against_render (const char *text)
{
  g_autoptr (Picture) noise = picture_new_noise (WIDTH, HEIGHT, 0, 1, 1);
  g_autoptr (Picture) result = blur (noise, "%s", text);
  const LbSettings settings = settings_for (text);
  LbGuides guides;

  lb_guides_init (&guides, &settings, &view, REACH);
  for (int i = 0; i < guides.n_handles; i++)
    {
      const LbHandle handle = guides.handles[i];

      check (lb_guides_find_grip (&guides, handle.at, REACH) == handle.grip,
             "handle %d can be taken: %s", i, text);
      if (handle.grip == LB_GRIP_SIZE || handle.grip == LB_GRIP_STRETCH)
        check (change_at (noise, result, &guides, handle.at, 0.7) < 1e-3 &&
                   change_at (noise, result, &guides, handle.at, 1.4) > 0.02,
               "and the blur starts there");
    }
}

static void
check_drag (const char *text, LbGrip grip, LbPoint by, const char *expected)
{
  LbShapeDrag drag = { .grip = grip, .before = settings_for (text) };
  LbSettings settings = drag.before, wanted = drag.before;
  g_autofree char *got = NULL;
  g_autofree char *wanted_text = NULL;
  LbGuides guides;

  /* The last of each pair is right of the centre, or below it. */
  lb_guides_init (&guides, &settings, &view, REACH);
  for (int i = 0; i < guides.n_handles; i++)
    if (guides.handles[i].grip == grip)
      drag.start = guides.handles[i].at;
  lb_shape_drag_to (&drag, &view,
                    (LbPoint){ drag.start.x + by.x, drag.start.y + by.y },
                    &settings);
  lb_settings_parse (&wanted, expected, NULL);
  got = lb_settings_to_text (&settings);
  wanted_text = lb_settings_to_text (&wanted);
  check (g_str_equal (got, wanted_text), "a drag gives %s", expected);
}

int
main (void)
{
  const char *band = "focus-shape=band";

  start_gegl ();
  check_against_render ("radius=6 focus-shape=band focus-angle=35 focus-x=0.4 "
                        "focus-size=0.4 focus-falloff=0.15");
  check_against_render ("radius=6 focus-shape=ellipse focus-angle=-30 "
                        "focus-y=0.45 focus-size=0.4 focus-falloff=0.15 "
                        "focus-stretch=2");

  check_drag (band, LB_GRIP_MOVE, (LbPoint){ 48, -80 },
              "focus-x=0.6 focus-y=0.25");
  check_drag (band, LB_GRIP_MOVE, (LbPoint){ -9000, 9000 },
              "focus-x=0 focus-y=1");
  check_drag (band, LB_GRIP_SIZE, (LbPoint){ 70, 16 }, "focus-size=0.3");
  check_drag (band, LB_GRIP_FALLOFF, (LbPoint){ 0, -150 },
              "focus-falloff=0.01");
  check_drag (band, LB_GRIP_TURN, (LbPoint){ 0, -48 }, "focus-angle=45");
  check_drag ("focus-shape=band focus-angle=180", LB_GRIP_TURN,
              (LbPoint){ 0, 48 }, "focus-angle=-135");
  check_drag ("focus-shape=ellipse focus-angle=90", LB_GRIP_STRETCH,
              (LbPoint){ 5, -16 }, "focus-stretch=1.5");
  check_drag ("focus-shape=ellipse focus-size=0", LB_GRIP_SIZE,
              (LbPoint){ 0, 32 }, "focus-size=0.2");
  return check_finish ();
}
