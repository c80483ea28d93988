/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* focus-shape, against the render of a map drawn from its definition. */
#include <math.h>

#include "lensblur-defocus.h"
#include "picture.h"

#define WIDTH 330
#define HEIGHT 240

typedef struct
{
  const char *kind;
  double x, y, angle, size, falloff, stretch;
} Shape;

/* From 0 for the nearest to 1 for the farthest, with the focus at 0.5. */
static float
depth_at (const Shape *shape, int x, int y)
{
  const double right = (x + 0.5 - shape->x * WIDTH) / HEIGHT;
  const double up = (shape->y * HEIGHT - y - 0.5) / HEIGHT;
  const double turn = atan2 (up, right) - shape->angle * G_PI / 180;
  const double along = hypot (right, up) * cos (turn);
  const double above = hypot (right, up) * sin (turn);
  const gboolean is_band = g_str_equal (shape->kind, "band");
  const double distance =
      is_band ? fabs (above) : hypot (along / shape->stretch, above);
  const double share =
      CLAMP ((distance - shape->size / 2) / shape->falloff, 0, 1);

  return (float)(0.5 + (is_band && above < 0 ? -share : share) / 2);
}

static char *
settings_for (const Shape *shape, double radius, const char *others)
{
  return g_strdup_printf (
      "radius=%g focus-shape=%s focus-x=%g focus-y=%g focus-angle=%g "
      "focus-size=%g focus-falloff=%g focus-stretch=%g %s",
      radius, shape->kind, shape->x, shape->y, shape->angle, shape->size,
      shape->falloff, shape->stretch, others);
}

static Picture *
new_photo (void)
{
  Picture *photo = picture_new_noise (WIDTH, HEIGHT, 0, 1, 1);

  for (int i = 0; i < 12; i++)
    {
      picture_fill (photo, (LbRect){ 26 * i, 73 * i % 200, 30, 30 }, 0.02f);
      picture_fill (photo, (LbRect){ 26 * i + 9, 73 * i % 200 + 9, 2, 2 }, 20);
    }
  return photo;
}

static double
squared_levels (const Picture *a, const Picture *b)
{
  double sum = 0;

  FOR_EACH_PIXEL (a, x, y)
    for (int c = 0; c < 3; c++)
      sum += pow (to_levels (MIN (pixel (a, x, y)[c], 1)) -
                      to_levels (MIN (pixel (b, x, y)[c], 1)),
                  2);
  return sum / (3 * a->width * a->height);
}

static void
test_equals_map (Shape shape, double radius, const char *others)
{
  g_autoptr (Picture) photo = new_photo ();
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 0);
  g_autofree char *settings = settings_for (&shape, radius, others);
  /* The settings of a map must not matter to a shape. */
  g_autoptr (Picture) whole =
      blur (photo, "%s focus=0.7 focus-range=0.3 invert-depth=true", settings);
  g_autoptr (Picture) pieces = blur_with (
      photo,
      (Extras){ .piece_width = 170, .piece_height = 101, .n_threads = 3 }, "%s",
      settings);
  g_autoptr (Picture) mapped = NULL;

  FOR_EACH_PIXEL (map, x, y)
    pixel (map, x, y)[0] = depth_at (&shape, x, y);
  /* And a map replaces the shape. */
  mapped = blur_with (photo, (Extras){ .depth = map },
                      "radius=%g focus=0.5 focus-shape=band focus-angle=77 %s",
                      2 * radius, others);
  check_at_most (10 * log10 (squared_levels (whole, mapped) / (255 * 255)), -48,
                 "equals its map to 48 dB: %s", settings);
  check_at_most (picture_difference (whole, pieces), 1e-5, "in any tiling");
}

static void
test_sharp_band (void)
{
  g_autoptr (Picture) photo = picture_new_noise (WIDTH, HEIGHT, 0, 1, 2);
  g_autoptr (Picture) result =
      blur (photo, "radius=12 focus-shape=band focus-y=0.25 focus-size=0.1");
  double changes[HEIGHT] = { 0 };

  FOR_EACH_PIXEL (photo, x, y)
    changes[y] = check_worst (
        changes[y], fabsf (pixel (result, x, y)[0] - pixel (photo, x, y)[0]));
  check_at_most (MAX (changes[48], MAX (changes[60], changes[71])), 1e-5,
                 "a band keeps its pixels from side to side");
  check (changes[38] > 0.2 && changes[82] > 0.2, "and blurs above and below");
}

/* With a shorter side of 60, the sharp ellipse is 48 pixels by 24. */
static void
test_placed (LbRect layer)
{
  g_autoptr (Picture) photo =
      picture_new_noise (layer.width, layer.height, 0, 1, 4);
  g_autoptr (Picture) result =
      blur_with (photo, (Extras){ .x = layer.x, .y = layer.y },
                 "radius=4 focus-shape=ellipse focus-x=0.5 focus-y=0.5 "
                 "focus-size=0.4 focus-stretch=2 focus-falloff=0.01");
  int n_wrong = 0;

  FOR_EACH_PIXEL (photo, x, y)
    {
      const double distance = hypot ((x + 0.5 - layer.width / 2.0) / 2,
                                     y + 0.5 - layer.height / 2.0);
      double change = 0;

      for (int c = 0; c < 3; c++)
        change += fabsf (pixel (result, x, y)[c] - pixel (photo, x, y)[c]);
      n_wrong += change < 1e-4 ? distance > 13 : distance < 12;
    }
  check (n_wrong == 0, "an ellipse lies in a layer of %d x %d at %d, %d",
         layer.width, layer.height, layer.x, layer.y);
}

/* What a GEGL operation is given around a request. */
static void
test_margin (const char *kind, double radius)
{
  g_autofree char *text =
      g_strdup_printf ("radius=%g aspect=2 focus-shape=%s focus-y=0.03 "
                       "focus-size=0 focus-falloff=1.5",
                       radius, kind);
  g_autoptr (Picture) photo = picture_new_noise (60, 700, 0, 1, 3);
  g_autoptr (Picture) expected = blur (photo, "%s", text);
  g_autoptr (Picture) actual = NULL;
  LbSettings settings;
  double worst = 0;
  int end;

  lb_settings_init (&settings);
  lb_settings_parse (&settings, text, NULL);
  end = 120 + lb_render_margin (&settings);
  picture_fill (photo, (LbRect){ 0, end, 60, 700 - end }, 50);
  actual = blur (photo, "%s", text);
  FOR_EACH_PIXEL (photo, x, y)
    if (y < 120)
      worst = check_worst (
          worst, fabsf (pixel (actual, x, y)[0] - pixel (expected, x, y)[0]));
  check_at_most (end < 700 ? worst : NAN, 1e-6,
                 "%s of radius %g reads within its margin", kind, radius);
}

static float
radius_at (LbOptics optics, int y, const float *depth)
{
  float radius;

  lb_blur_radii (&optics, (LbRect){ 0, 0, 200, 100 }, (LbRect){ 30, y, 1, 1 },
                 depth, &radius);
  return radius;
}

static void
test_radii (void)
{
  LbOptics optics = {
    .radius = 20, .aspect = 1, .focus = 0.5, .focus_range = 0.2
  };

  check (radius_at (optics, 0, NULL) == 20, "hosts are told a plain radius");
  optics.focus_shape =
      (LbFocusShape){ LB_FOCUS_SHAPE_BAND, 0.5, 0.5, 0, 0.2, 0.4, 1 };
  check_at_most (fabs (radius_at (optics, 19, NULL) - 10.25) +
                     fabs (radius_at (optics, 70, NULL) + 5.25),
                 1e-4, "that of a band");
  check_at_most (fabsf (radius_at (optics, 0, &(float){ 0.1f }) + 6), 1e-4,
                 "and that of a map");
}

int
main (void)
{
  start_gegl ();
  test_equals_map ((Shape){ "band", 0.5, 0.5, 0, 0.2, 0.4, 1 }, 15, "");
  test_equals_map ((Shape){ "band", 0.3, 0.6, 25, 0.1, 0.01, 3 }, 20,
                   "highlight-boost=3 edges=extend");
  test_equals_map ((Shape){ "band", 1, 0, -130, 0, 1.5, 1 }, 120, "edges=wrap");
  test_equals_map ((Shape){ "band", 0.5, 0.4, 10, 0.2, 0.3, 1 }, 14,
                   "blades=5 cat-eye=0.5 fringe=1 highlight-recovery=1");
  test_equals_map ((Shape){ "ellipse", 0.4, 0.45, 30, 0.3, 0.25, 2 }, 18,
                   "rim=0.5");
  test_equals_map ((Shape){ "ellipse", 0, 1, -70, 0, 2, 0.25 }, 150, "");
  test_sharp_band ();
  test_placed ((LbRect){ -70, 33, 60, 150 });
  test_placed ((LbRect){ 0, -200, 2050, 60 });
  test_margin ("band", 30);
  test_margin ("ellipse", 4);
  test_margin ("ellipse", 70);
  test_radii ();
  return check_finish ();
}
