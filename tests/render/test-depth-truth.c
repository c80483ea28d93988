/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Depth with alpha, wrapping and selections, against two whole surfaces that
 * are each convolved naively and then laid over each other. */
#include <math.h>

#include "naive.h"

#define WIDTH 200
#define HEIGHT 140

typedef struct
{
  const char *name;
  /* The near surface covers this, wrapped round the picture. */
  LbRect front;
  float front_alpha;
  float back_alpha;
  double front_radius;
  double back_radius;
  LbEdges edges;
  /* A white block that is not selected. */
  LbRect excluded;
  double limit;
} Scene;

static gboolean
contains (LbRect rect, int x, int y)
{
  return (x - rect.x + WIDTH) % WIDTH < rect.width &&
         (y - rect.y + HEIGHT) % HEIGHT < rect.height;
}

static void
paint_back (Picture *picture, int x, int y, float alpha)
{
  picture_set (picture, x, y, 0.1f + 0.03f * sinf (x * 2 * (float)G_PI / WIDTH),
               0.2f, 0.3f + 0.03f * ((x + y) % 2), alpha);
}

static void
paint_front (Picture *picture, int x, int y, float alpha)
{
  picture_set (picture, x, y, 0.9f, 0.6f + 0.2f * (x % 2), 0.1f, alpha);
}

static Picture *
convolve (const Picture *picture, const Scene *scene, double radius,
          const Picture *weights)
{
  return naive_blur (picture, (Naive){ .quality = 7,
                                       .radius = MAX (radius, 0.1),
                                       .edges = scene->edges,
                                       .weights = weights });
}

/* The near surface hides the far one even where it is see-through itself, for
 * the photo shows only one of them in each pixel. */
static Picture *
truth (const Scene *scene, const Picture *selection)
{
  g_autoptr (Picture) back = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) front = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) cover = NULL;
  Picture *result;

  FOR_EACH_PIXEL (back, x, y)
    {
      paint_back (back, x, y, scene->back_alpha);
      paint_front (front, x, y, contains (scene->front, x, y));
    }
  result = convolve (back, scene, scene->back_radius, selection);
  cover = convolve (front, scene, scene->front_radius, selection);
  FOR_EACH_PIXEL (result, x, y)
    {
      float *out = pixel (result, x, y);
      const float *near = pixel (cover, x, y);
      const float ahead = near[3] * scene->front_alpha;
      const float behind = (1 - near[3]) * out[3];

      for (int c = 0; c < 3 && ahead + behind > 0; c++)
        out[c] = (ahead * near[c] + behind * out[c]) / (ahead + behind);
      out[3] = ahead + behind;
    }
  return result;
}

static void
test_scene (Scene scene)
{
  const double radius = scene.front_radius + scene.back_radius;
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) depth = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) selection = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) expected = NULL;
  g_autoptr (Picture) result = NULL;

  FOR_EACH_PIXEL (photo, x, y)
    {
      pixel (depth, x, y)[0] = !contains (scene.front, x, y);
      if (contains (scene.front, x, y))
        paint_front (photo, x, y, scene.front_alpha);
      else
        paint_back (photo, x, y, scene.back_alpha);
    }
  picture_fill (photo, scene.excluded, 1);
  picture_fill (selection, scene.excluded, 0);
  expected = truth (&scene, selection);
  result = blur_with (photo, (Extras){ .depth = depth, .selection = selection },
                      "radius=%g focus=%g edges=%s", radius,
                      scene.front_radius / radius,
                      scene.edges == LB_EDGES_WRAP ? "wrap" : "ignore");
  picture_fill (expected, scene.excluded, 0);
  picture_fill (result, scene.excluded, 0);
  check_at_most (picture_difference (result, expected), scene.limit,
                 "%s, radii %g and %g", scene.name, scene.front_radius,
                 scene.back_radius);
}

static void
test_scenes (double front, double back, double limit)
{
  const LbRect middle = { 60, 40, 70, 60 };
  const LbRect corner = { 0, 0, 70, 60 };
  const LbRect across = { WIDTH - 6, HEIGHT - 40, 70, 50 };
  const LbRect none = { 0 };
  const Scene scenes[] = {
    { "opaque", middle, 1, 1, front, back, LB_EDGES_IGNORE, none, limit },
    { "over nothing", middle, 1, 0, front, back, LB_EDGES_IGNORE, none, limit },
    { "both see-through", middle, 0.7f, 0.3f, front, back, LB_EDGES_IGNORE,
      none, limit },
    { "wrapped, up to the border", corner, 1, 1, front, back, LB_EDGES_WRAP,
      none, limit },
    { "wrapped, across the border", across, 1, 1, front, back, LB_EDGES_WRAP,
      none, limit },
    { "with a selection",
      middle,
      1,
      1,
      front,
      back,
      LB_EDGES_IGNORE,
      { 20, 50, 25, 30 },
      limit },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (scenes); i++)
    test_scene (scenes[i]);
}

/* A lamp beside a blurred foreground, against the same scene without it. */
static void
test_lamp_is_not_guessed (void)
{
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0.1f);
  g_autoptr (Picture) depth = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) result = NULL;
  double brightest = 0;

  picture_fill (depth, (LbRect){ 0, 0, 100, HEIGHT }, 0);
  picture_fill (photo, (LbRect){ 104, 70, 2, 2 }, 500);
  result = blur_with (photo, (Extras){ .depth = depth }, "radius=16 focus=1");
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < 100; x++)
      brightest = check_worst (brightest, pixel (result, x, y)[0]);
  check_at_most (brightest, 0.15,
                 "a sharp lamp is not copied behind a blurred foreground");
}

/* Two blurred surfaces before a sharp one: the outline that the photo shows
 * between them must melt with the nearer. */
static void
test_hidden_outline (void)
{
  g_autoptr (Picture) photo = picture_new (WIDTH, 40, 0.5f);
  g_autoptr (Picture) depth = picture_new (WIDTH, 40, 0.85f);
  g_autoptr (Picture) result = NULL;
  double brightest = 0;

  picture_fill (depth, (LbRect){ 0, 0, 100, 40 }, 0);
  picture_fill (depth, (LbRect){ 190, 0, 10, 40 }, 1);
  /* As the pixels beside an object carry some of its colour. */
  picture_fill (photo, (LbRect){ 100, 0, 1, 40 }, 1);
  result = blur_with (photo, (Extras){ .depth = depth }, "radius=30 focus=1");
  for (int x = 90; x < 97; x++)
    brightest = check_worst (brightest, pixel (result, x, 20)[0] - 0.5);
  check_at_most (brightest, 0.1,
                 "a slice's last outline does not show through a nearer one");
}

static Picture *
rolled (const Picture *picture, int by)
{
  Picture *result = picture_new (WIDTH, HEIGHT, 0);

  FOR_EACH_PIXEL (result, x, y)
    memcpy (pixel (result, (x + by) % WIDTH, (y + by) % HEIGHT),
            pixel (picture, x, y), sizeof (float[CHANNELS]));
  return result;
}

/* The guess at what is hidden is made on a grid, which does not roll. */
static void
test_roll (double radius, int by)
{
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) depth = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) rolled_photo = NULL;
  g_autoptr (Picture) rolled_depth = NULL;
  g_autoptr (Picture) result = NULL;
  g_autoptr (Picture) expected = NULL;
  g_autoptr (Picture) actual = NULL;

  picture_fill (depth, (LbRect){ 0, 0, 60, 80 }, 0);
  FOR_EACH_PIXEL (photo, x, y)
    (pixel (depth, x, y)[0] > 0 ? paint_back : paint_front) (photo, x, y, 1);
  rolled_photo = rolled (photo, by);
  rolled_depth = rolled (depth, by);
  result = blur_with (photo, (Extras){ .depth = depth },
                      "radius=%g focus=1 edges=wrap", radius);
  expected = rolled (result, by);
  actual = blur_with (rolled_photo, (Extras){ .depth = rolled_depth },
                      "radius=%g focus=1 edges=wrap", radius);
  check_at_most (picture_difference (actual, expected), 0.004,
                 "rolling a wrapped picture only rolls the result, radius %g",
                 radius);
  FOR_EACH_PIXEL (actual, x, y)
    if (pixel (rolled_depth, x, y)[0] == 0)
      memcpy (pixel (actual, x, y), pixel (expected, x, y),
              sizeof (float[CHANNELS]));
  check_at_most (picture_difference (actual, expected), 1e-5,
                 "and exactly, where nothing is guessed");
}

int
main (void)
{
  start_gegl ();
  test_scenes (0, 12, 0.02);
  test_scenes (12, 0, 0.03);
  test_scenes (10, 6, 0.03);
  test_lamp_is_not_guessed ();
  test_hidden_outline ();
  test_roll (12, 90);
  test_roll (40, 90);
  return check_finish ();
}
