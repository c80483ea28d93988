/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lights at depths. */
#include <math.h>

#include "exact.h"

#define WIDTH 240
#define HEIGHT 160

#define blur_at_depth(scene, map, ...)                                         \
  blur_with (scene, (Extras){ .depth = (map) }, __VA_ARGS__)

/* Depth runs from 0 at the left to 1 at the right. */
static void
check_slope (double radius, int x)
{
  const Lamp lamp = { x, 80, 3000, 0.05 };
  const double own = radius * (x / 799.0 - 0.4);
  g_autoptr (Picture) scene = picture_new_lamp (800, HEIGHT, lamp);
  g_autoptr (Picture) map = picture_new (800, HEIGHT, 0);
  g_autoptr (Picture) result = NULL;

  FOR_EACH_PIXEL (map, u, v)
    pixel (map, u, v)[0] = u / 799.0f;
  result = blur_at_depth (scene, map, "radius=%f focus=0.4 blades=5 fringe=1",
                          radius);
  /* A radius is rounded by up to 0.02 pixels and 0.25%. */
  for (int c = 0; c < 3; c += 2)
    check_at_most (
        disc_error (result, c, lamp,
                    (Iris){ .radius = fabs (own) *
                                      (1 + (own < 0 ? -0.05 : 0.05) * (1 - c)),
                            .blades = 5,
                            .rotation = own < 0 ? 180 : 0 }),
        EDGE_ERROR + 0.03 + 0.003 * fabs (own),
        "on a slope, channel %d has its own radius of %.1f", c, own);
}

static void
check_sharp_in_front (double radius)
{
  const Lamp lamp = { 100, 80, 0.5 * G_PI * radius * radius, 0.05 };
  const LbRect post = { 106, 0, 9, HEIGHT };
  g_autoptr (Picture) scene = picture_new_lamp (WIDTH, HEIGHT, lamp);
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) result = NULL;
  double on_post = 0, beside = 0;

  picture_fill (scene, post, 0.2f);
  picture_fill (map, post, 0);
  result = blur_at_depth (scene, map, "radius=%f crisp-lights=true", radius);
  FOR_EACH_PIXEL (result, x, y)
    if (x >= post.x && x < post.x + post.width)
      on_post = check_worst (on_post, fabs (pixel (result, x, y)[0] - 0.2));
    else if (hypot (x - lamp.x, y - lamp.y) < radius - 1)
      beside = check_worst (beside, fabs (pixel (result, x, y)[0] - 0.55));
  check_at_most (on_post, 1e-4, "a sharp post cuts a disc of radius %g",
                 radius);
  check_at_most (beside, 0.005, "which is flat right up to it");
}

static void
check_foreground (void)
{
  const Lamp lamp = { 100, 80, 1500, 0.1 };
  const LbRect near = { 99, 79, 3, 3 };
  g_autoptr (Picture) scene = picture_new_lamp (WIDTH, HEIGHT, lamp);
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) result = NULL;

  picture_fill (map, near, 0);
  result = blur_at_depth (scene, map, "radius=30 focus=1 blades=5");
  check_at_most (
      disc_error (result, 1, lamp,
                  (Iris){ .radius = 30, .blades = 5, .rotation = 180 }),
      EDGE_ERROR, "a disc in front lies over what is sharp, turned");
}

static void
check_behind_blurred_foreground (void)
{
  const Lamp lamp = { 100, 80, 1000, 0.05 };
  const LbRect twig = { 110, 0, 4, HEIGHT };
  g_autoptr (Picture) scene = picture_new_lamp (WIDTH, HEIGHT, lamp);
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) result = NULL;

  picture_fill (map, twig, 0);
  result = blur_at_depth (scene, map, "radius=60 focus=0.5 crisp-lights=true");
  check_at_most (
      fabs (pixel (result, 112, 80)[0] / pixel (result, 107, 80)[0] - 1.0),
      0.02, "a disc goes on behind a blurred twig");
}

static void
check_sky_between_leaves (void)
{
  g_autoptr (Picture) scene = picture_new (WIDTH, HEIGHT, 0.01f);
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) plain = NULL;
  g_autoptr (Picture) result = NULL;

  for (int i = 0; i < 12; i++)
    {
      const LbRect gap = { 20 + i % 4 * 55, 21 + i / 4 * 47, 3 + i, 14 - i };

      picture_fill (scene, gap, 0.9f);
      picture_fill (map, gap, 1);
    }
  plain = blur_at_depth (scene, map, "radius=20");
  result = blur_at_depth (scene, map, "radius=20 blades=6");
  check_at_most (picture_difference (plain, result), 1e-4,
                 "the sky between sharp leaves is no light");
}

static void
check_near_focus (void)
{
  g_autoptr (Picture) scene =
      picture_new_lamp (WIDTH, HEIGHT, (Lamp){ 60, 80, 100, 0.01 });
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 0.5f);
  g_autoptr (Picture) sharp = NULL;
  g_autoptr (Picture) nearly = NULL;

  add_lamp (scene, (Lamp){ 90, 80, 0.99, 0 });
  picture_fill (map, (LbRect){ 200, 0, 40, HEIGHT }, 1);
  sharp = blur_at_depth (scene, map, "radius=20 focus=0.5 blades=6");
  nearly = blur_at_depth (scene, map, "radius=20 focus=0.48 crisp-lights=true");
  check_at_most (fabs (pixel (sharp, 61, 80)[0] - 0.01), 1e-6,
                 "a lamp in focus stays sharp");
  check_at_most (fabs (pixel (nearly, 91, 80)[0] - 0.01), 1e-6,
                 "so does white, 0.4 pixels out of focus");
  /* The mean of max(x, 0) (1 - |y|) over the disc. */
  check_at_most (fabs ((pixel (nearly, 61, 80)[0] - 0.01) /
                           (100 * (0.8 / 3 - 0.16 / 4) / G_PI) -
                       1),
                 0.1, "but a lamp spills into its neighbours");
}

/* Each pixel of a bright subject's outline is partly the dark background. */
static void
check_refined_outline (void)
{
  g_autoptr (Picture) scene = picture_new (WIDTH, HEIGHT, 0.01f);
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) plain = NULL;
  g_autoptr (Picture) result = NULL;

  FOR_EACH_PIXEL (scene, x, y)
    {
      const double inside = 40 - hypot (x - 120, y - 80);
      const float value = (float)(0.01 + 0.8 * CLAMP (inside / 2 + 0.5, 0, 1));

      picture_set (scene, x, y, value, value, value, 1);
      pixel (map, x, y)[0] = (float)CLAMP (0.5 - inside / 6, 0, 1);
    }
  plain = blur_at_depth (scene, map, "radius=15 refine-edges=true");
  result = blur_at_depth (scene, map, "radius=15 refine-edges=true blades=6");
  check_at_most (picture_difference (plain, result), 0.002,
                 "a refined outline is no string of lights");
}

int
main (void)
{
  start_gegl ();
  check_slope (60, 90);
  check_slope (60, 390);
  check_slope (60, 601);
  check_slope (100, 720);
  check_sharp_in_front (20);
  check_sharp_in_front (170);
  check_foreground ();
  check_behind_blurred_foreground ();
  check_sky_between_leaves ();
  check_near_focus ();
  check_refined_outline ();
  return check_finish ();
}
