/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Depth of field on a ramp: the size of its discs, and that no layer shows. */
#include <math.h>

#include "thin-lens.h"

static Picture *
new_ramp (int width, int height)
{
  Picture *ramp = picture_new (width, height, 0);

  FOR_EACH_PIXEL (ramp, x, y)
    pixel (ramp, x, y)[0] = x / (width - 1.0f);
  return ramp;
}

/* Where a column through a disc falls to half of its centre. */
static double
half_height (const Picture *picture, int x, int y)
{
  const float half = pixel (picture, x, y)[0] / 2;
  int i = 1;

  while (pixel (picture, x, y + i)[0] > half)
    i++;
  return i -
         (half - pixel (picture, x, y + i)[0]) /
             (pixel (picture, x, y + i - 1)[0] - pixel (picture, x, y + i)[0]);
}

static void
test_disc_sizes (int quality, double radius, double focus, double range)
{
  const int width = (int)(radius * 30);
  const int spacing = (int)(radius * 2.5);
  g_autoptr (Picture) ramp = new_ramp (width, spacing);
  double worst = 0;

  for (int shift = 0; shift < spacing; shift += spacing / 5)
    {
      g_autoptr (Picture) dots = picture_new (width, spacing, 0);
      g_autoptr (Picture) discs = NULL;

      for (int x = spacing / 2 + shift; x < width - spacing / 2; x += spacing)
        picture_fill (dots, (LbRect){ x, spacing / 2, 1, 1 }, 1);
      discs = blur_with (dots, (Extras){ .depth = ramp },
                         "radius=%g quality=%d focus=%g focus-range=%g "
                         "edges=extend",
                         radius, quality, focus, range);
      for (int x = spacing / 2 + shift; x < width - spacing / 2; x += spacing)
        {
          /* No dot is smaller than its pixel. */
          double stated = fmax (
              radius * (fabs (x / (width - 1.0) - focus) - range / 2), 0.5);

          worst = check_worst (
              worst, fabs (half_height (discs, x, spacing / 2) - stated) /
                         fmax (0.05 * stated, 0.5));
        }
    }
  check_at_most (worst, 1,
                 "discs on a ramp are within 5%% or half a pixel: quality %d, "
                 "radius %g, focus %g",
                 quality, radius, focus);
}

static void
test_no_bands (double radius, double focus)
{
  g_autoptr (Picture) ramp = new_ramp (900, 300);
  g_autoptr (Picture) flat = picture_new (900, 300, 0.9f);
  g_autoptr (Picture) line = picture_new (900, 300, 0);
  g_autoptr (Picture) still_flat =
      blur_with (flat, (Extras){ .depth = ramp },
                 "radius=%g focus=%g highlight-boost=3", radius, focus);
  g_autoptr (Picture) band = NULL;
  double worst = 0;

  check_at_most (picture_difference (still_flat, flat), 1e-5,
                 "flat stays flat on a ramp at radius %g, focus %g", radius,
                 focus);

  /* However wide a line along the ramp becomes, each column keeps its light. */
  picture_fill (line, (LbRect){ 0, 150, 900, 1 }, 1);
  band = blur_with (line, (Extras){ .depth = ramp },
                    "radius=%g focus=%g edges=extend", radius, focus);
  for (int x = 0; x < band->width; x++)
    {
      double light = 0;

      for (int y = 0; y < band->height; y++)
        light += pixel (band, x, y)[0];
      worst = check_worst (worst, fabs (light - 1));
    }
  check_at_most (worst, 0.01, "and a line along it shows no bands");
}

/* How much a straight way inwards ever gets lighter again. */
static double
greatest_rise (const Picture *picture, double angle, int from)
{
  double darkest = 255, rise = 0;

  for (int i = from; i >= 0; i--)
    {
      const double level =
          to_levels (pixel (picture, 150 + (int)lround (i * cos (angle)),
                            150 + (int)lround (i * sin (angle)))[0]);

      darkest = fmin (darkest, level);
      rise = check_worst (rise, level - darkest);
    }
  return rise;
}

/* A dark disc on light grey, with its blurred mask for a map. */
static void
test_soft_map (double sigma, double focus, int from)
{
  g_autoptr (Picture) photo = picture_new (300, 300, 0);
  g_autoptr (Picture) mask = picture_new (300, 300, 0);
  g_autoptr (Picture) map = NULL;
  g_autoptr (Picture) result = NULL;
  double worst = 0;

  FOR_EACH_PIXEL (photo, x, y)
    {
      const gboolean is_far = hypot (x - 150, y - 150) > 90;

      pixel (mask, x, y)[0] = is_far;
      picture_fill (photo, (LbRect){ x, y, 1, 1 }, is_far ? 0.58f : 0.013f);
    }
  map = soften (mask, sigma, 0, 0);
  result =
      blur_with (photo, (Extras){ .depth = map }, "radius=40 focus=%g", focus);
  for (int i = 0; i < 90; i++)
    worst = check_worst (worst, greatest_rise (result, i * G_PI / 45, from));
  check_at_most (worst, 3,
                 "a map blurred by %g draws no rings or squares at focus %g",
                 sigma, focus);
}

/* A near slope hides nothing, so no light from farther up it may show. */
static void
test_no_haze (void)
{
  g_autoptr (Picture) ramp = new_ramp (400, 60);
  g_autoptr (Picture) photo = picture_new (400, 60, 0);
  g_autoptr (Picture) result = NULL;

  picture_fill (photo, (LbRect){ 150, 0, 250, 60 }, 1);
  result = blur_with (photo, (Extras){ .depth = ramp }, "radius=30 focus=1");
  check_at_most (pixel (result, 118, 30)[0], 1e-3, "a near slope has no haze");
}

int
main (void)
{
  start_gegl ();
  test_disc_sizes (7, 12, 0, 0);
  test_disc_sizes (7, 60, 0, 0);
  test_disc_sizes (7, 40, 0.8, 0.2);
  test_disc_sizes (10, 40, 1, 0);
  test_no_bands (25, 0);
  test_no_bands (100, 0.6);
  /* At this focus the outline itself is sharp, and so keeps its own dark. */
  test_soft_map (8, 0.5, 80);
  test_soft_map (8, 1, 140);
  test_soft_map (2.5, 1, 140);
  test_no_haze ();
  return check_finish ();
}
