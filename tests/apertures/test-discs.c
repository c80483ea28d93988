/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a point of light becomes. */
#include <math.h>

#include "exact.h"

/* The picture holds only a part of a large disc. */
static void
check_edge (double radius, int width, int height, int x0, int y0)
{
  const double area = G_PI * radius * radius;
  g_autoptr (Picture) point =
      picture_new_lamp (width, height, (Lamp){ x0, y0, area, 0 });
  g_autoptr (Picture) disc =
      blur (point, "radius=%f crisp-lights=true edges=extend", radius);
  const double limit = fmax (1.5, radius / 100);
  double inner = INFINITY, outer = 0, inside = 0, outside = 0;
  int n_partial = 0;

  FOR_EACH_PIXEL (disc, x, y)
    {
      const double value = pixel (disc, x, y)[1];
      const double distance = hypot (x - x0, y - y0);

      inner = value < 0.9 ? fmin (inner, distance) : inner;
      outer = value > 0.1 ? fmax (outer, distance) : outer;
      n_partial += value > 0.1 && value < 0.9;
      if (distance < radius - limit)
        inside = check_worst (inside, fabs (value - 1));
      if (distance > radius + limit)
        outside = check_worst (outside, fabs (value));
    }
  /* A large disc may lie up to half a sample off its light. */
  check_at_most (outer - inner, limit, "radius %g: the edge's width", radius);
  check_at_most (fabs ((outer + inner) / 2 - radius), limit / 3,
                 "radius %g: its place", radius);
  check (n_partial >= 4, "radius %g: it is anti-aliased", radius);
  check_at_most (inside, 0.005, "radius %g: the disc is flat", radius);
  check_at_most (outside, 1e-4, "radius %g: nothing lies outside", radius);
}

static void
check_shape (Iris iris, double limit, const char *settings)
{
  const Lamp lamp = { 101, 84, 900, 0.05 };
  g_autoptr (Picture) point = picture_new_lamp (200, 170, lamp);
  g_autoptr (Picture) disc =
      blur (point, "radius=%f edges=extend %s", iris.radius, settings);
  double light = 0;

  FOR_EACH_PIXEL (disc, x, y)
    light += pixel (disc, x, y)[0] - lamp.background;
  check_at_most (disc_error (disc, 0, lamp, iris), limit,
                 "%s is the exact aperture", settings);
  check_at_most (fabs (light / lamp.light - 1), 1e-3, "%s keeps the light",
                 settings);
}

static void
check_shapes (void)
{
  check_shape ((Iris){ .radius = 3.3 }, EDGE_ERROR, "crisp-lights=true");
  check_shape ((Iris){ .radius = 20 }, EDGE_ERROR,
               "crisp-lights=true blades=2");
  check_shape ((Iris){ .radius = 30.4, .blades = 3 }, EDGE_ERROR, "blades=3");
  check_shape ((Iris){ .radius = 70, .blades = 5, .rotation = 20 }, EDGE_ERROR,
               "blades=5 rotation=20");
  check_shape ((Iris){ .radius = 24, .blades = 6, .rotation = -29 }, EDGE_ERROR,
               "blades=6 rotation=-29");
  check_shape ((Iris){ .radius = 40, .blades = 16 }, EDGE_ERROR, "blades=16");
  check_shape ((Iris){ .radius = 25 }, EDGE_ERROR, "blades=5 roundness=1");
  check_shape ((Iris){ .radius = 25, .blades = 7, .aspect = 4 }, EDGE_ERROR,
               "blades=7 aspect=4");
  check_shape (
      (Iris){ .radius = 25, .blades = 3, .aspect = 0.25, .rotation = 90 },
      EDGE_ERROR, "blades=3 aspect=0.25 rotation=90");
  check_shape ((Iris){ .radius = 33, .hole = 0.5 }, EDGE_ERROR,
               "crisp-lights=true hole=0.5");
  check_shape ((Iris){ .radius = 50, .blades = 6, .rim = 1, .hole = 0.3 },
               EDGE_ERROR, "blades=6 rim=1 hole=0.3");
  check_shape ((Iris){ .radius = 66, .rim = -1 }, 0.02,
               "crisp-lights=true rim=-1");
  check_shape ((Iris){ .radius = 45, .profile = { 4, 0.5, 1 } }, 0.03,
               "crisp-lights=true hole=0.5 profile=4 0.5 1");
}

/* Lit pixels, in shares of the brightest. */
static double
area_of (const Picture *disc, int channel)
{
  double peak = 0, sum = 0;

  FOR_EACH_PIXEL (disc, x, y)
    {
      peak = fmax (peak, pixel (disc, x, y)[channel]);
      sum += pixel (disc, x, y)[channel];
    }
  return sum / peak;
}

static void
check_roundness (void)
{
  g_autoptr (Picture) point =
      picture_new_lamp (121, 121, (Lamp){ 60, 60, 1, 0 });
  double last_height = INFINITY;

  for (int i = 0; i <= 4; i++)
    {
      g_autoptr (Picture) disc =
          blur (point, "radius=35 edges=extend blades=3 roundness=%f", i / 4.0);
      double height = 0;

      for (int y = 0; y < 60; y++)
        height += pixel (disc, 60, y)[0] / pixel (disc, 60, 60)[0];
      check (height < last_height - 1, "roundness %g lowers the corner",
             i / 4.0);
      check_at_most (fabs (area_of (disc, 0) / (G_PI * 35 * 35) - 1), 0.005,
                     "and keeps the area");
      last_height = height;
    }
}

static void
check_cat_eye (double amount, double radius, int x, int y)
{
  const Lamp lamp = { x, y, 500, 0 };
  g_autoptr (Picture) point = picture_new_lamp (640, 480, lamp);
  g_autoptr (Picture) disc =
      blur (point, "radius=%f cat-eye=%f edges=extend", radius, amount);
  const Iris iris = { .radius = radius,
                      .cut_x = amount * (319.5 - x) / 400,
                      .cut_y = amount * (239.5 - y) / 400 };
  g_autoptr (Kernel) kernel = kernel_new (iris);
  const double half = hypot (iris.cut_x, iris.cut_y) / 2;
  const double lens =
      2 * radius * radius * (acos (half) - half * sqrt (1 - half * half));
  double light = 0, misplaced = 0;

  FOR_EACH_PIXEL (disc, u, v)
    {
      light += pixel (disc, u, v)[0] / lamp.light;
      misplaced += fabs (pixel (disc, u, v)[0] / lamp.light -
                         kernel_at (kernel, u - x, v - y));
    }
  check_at_most (fabs (area_of (disc, 0) / lens - 1), 0.01,
                 "cat-eye=%g at %d, %d: the area", amount, x, y);
  check_at_most (fabs (light - 1), 2e-3, "the light is kept");
  check_at_most (misplaced, 0.025,
                 "it is cut on the side away from the centre");
}

/* The disc of a lamp near the left border of a layer that lies anywhere, and
 * goes on at the right one. */
static void
check_wrapped_cat_eye (double aspect, int left, int top)
{
  const Lamp lamp = { 5, 45, 500, 0 };
  g_autoptr (Picture) point = picture_new_lamp (320, 240, lamp);
  g_autoptr (Picture) disc =
      blur_with (point, (Extras){ .x = left, .y = top },
                 "radius=20 cat-eye=0.9 aspect=%f edges=wrap", aspect);
  const double shift = 0.9 * hypot (154.5, 74.5) / 200;
  /* Towards the centre, once `aspect` has stretched it. */
  const double way = atan2 (74.5, 154.5 * aspect);
  g_autoptr (Kernel) kernel = kernel_new ((Iris){ .radius = 20,
                                                  .aspect = aspect,
                                                  .cut_x = shift * cos (way),
                                                  .cut_y = shift * sin (way) });
  double misplaced = 0;

  FOR_EACH_PIXEL (disc, x, y)
    misplaced +=
        fabs (pixel (disc, x, y)[0] / lamp.light -
              kernel_at (kernel, (x < 160 ? x : x - 320) - lamp.x, y - lamp.y));
  check_at_most (misplaced, 0.025,
                 "a cat's eye with aspect=%g wraps, in a layer at %d, %d",
                 aspect, left, top);
}

static void
check_fringe (double amount, double radius)
{
  const int size = (int)(2.2 * radius) + 8;
  g_autoptr (Picture) point =
      picture_new_lamp (size, size, (Lamp){ size / 2, size / 2, 1, 0 });
  g_autoptr (Picture) disc =
      blur (point, "radius=%f fringe=%f edges=extend", radius, amount);

  for (int c = 0; c < 3; c++)
    check_at_most (fabs (sqrt (area_of (disc, c) / G_PI) /
                             (radius * (1 + 0.05 * amount * (1 - c))) -
                         1),
                   0.002, "fringe=%g: the radius of channel %d", amount, c);
}

int
main (void)
{
  uint64_t seed = 14;

  start_gegl ();
  for (int i = 0; i < 8; i++)
    check_edge (check_random (&seed, 4, 130), 160, 160,
                check_random_int (&seed, 1, 20),
                check_random_int (&seed, 1, 20));
  check_edge (511.7, 540, 400, 9, 12);
  check_edge (512.4, 540, 400, 8, 13);
  check_edge (1024.3, 1060, 90, 7, 28);
  check_edge (1500, 1560, 40, 23, 16);
  check_shapes ();
  check_roundness ();
  check_cat_eye (1, 28, 40, 35);
  check_cat_eye (0.4, 70, 550, 380);
  check_cat_eye (0.7, 12.5, 300, 20);
  check_cat_eye (1, 40, 320, 240);
  check_wrapped_cat_eye (0.5, 0, 0);
  check_wrapped_cat_eye (2, -130, 77);
  check_fringe (1, 20);
  check_fringe (-0.6, 90.5);
  return check_finish ();
}
