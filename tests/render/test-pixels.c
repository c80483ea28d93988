/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Transparency, values that are not finite or not in gamut, tiny images, and
 * the formats that pixels come in. */
#include <math.h>

#include "picture.h"
#include "render/srgb-bytes.h"

/* One radius for each strategy: full resolution, reduced, through the prepass.
 */
static const double radii[] = { 9, 45, 130 };

static Picture *
new_flat (int width, int height, float red, float green, float blue,
          float alpha)
{
  Picture *picture = picture_new (width, height, 0);

  FOR_EACH_PIXEL (picture, x, y)
    picture_set (picture, x, y, red, green, blue, alpha);
  return picture;
}

/* Of the colours as they are, wherever there is any alpha. */
static double
color_error (const Picture *picture, const float *color)
{
  double worst = 0;

  FOR_EACH_PIXEL (picture, x, y)
    for (int c = 0; c < 3; c++)
      {
        const float *values = pixel (picture, x, y);

        if (!isfinite (values[c]) || !(values[3] >= 0 && values[3] <= 1))
          return NAN;
        if (values[3] > 1e-15)
          worst = fmax (worst, fabsf (values[c] - color[c]));
      }
  return worst;
}

static void
test_transparency (double radius, int quality)
{
  g_autoptr (Picture) square = new_flat (400, 400, 1, 0, 0, 0);
  g_autoptr (Picture) faint = new_flat (90, 90, 0.2f, 0.5f, 0.9f, 1 / 255.0f);
  g_autoptr (Picture) blurred_square = NULL;
  g_autoptr (Picture) blurred_faint =
      blur (faint, "radius=%g quality=%d", radius, quality);

  picture_fill (square, (LbRect){ 180, 180, 40, 40 }, 1);
  blurred_square = blur (square, "radius=%g quality=%d", radius, quality);
  check_at_most (color_error (blurred_square, (float[]){ 1, 1, 1 }), 1e-5,
                 "white on transparent red has no fringe, radius %g quality %d",
                 radius, quality);
  check_at_most (color_error (blurred_faint, pixel (faint, 0, 0)), 1e-5,
                 "colour at alpha 1/255 is kept");
}

static void
test_no_specks (int quality)
{
  g_autoptr (Picture) picture = new_flat (120, 120, 0, 0, 0, 0);
  g_autoptr (Picture) result = NULL;
  uint64_t seed = 3;

  for (int i = 0; i < 12; i++)
    picture_set (picture, check_random_int (&seed, 45, 75),
                 check_random_int (&seed, 45, 75), i % 3 == 0, i % 3 == 1,
                 i % 3 == 2, 1);
  result = blur (picture, "radius=20 quality=%d", quality);
  check_at_most (
      color_error (result, (float[]){ 0.5f, 0.5f, 0.5f }), 0.5 + 1e-3,
      "ripple among coloured dots makes no specks at quality %d", quality);
}

static void
test_invalid (double radius, float poison, int channel)
{
  g_autoptr (Picture) gray = picture_new (150, 130, 0.4f);
  g_autoptr (Picture) spoiled = picture_new (150, 130, 0.4f);
  g_autoptr (Picture) result = NULL;

  pixel (spoiled, 70, 60)[channel] = poison;
  result = blur (spoiled, "radius=%g highlight-boost=2", radius);
  check_at_most (picture_difference (result, gray), 1e-5,
                 "%g in channel %d spoils nothing at radius %g", poison,
                 channel, radius);
}

static void
test_invalid_where_sharp (int side, gboolean with_depth)
{
  g_autoptr (Picture) flat = new_flat (90, 70, 0.2f, 0.4f, 0.6f, 1);
  g_autoptr (Picture) spoiled = new_flat (90, 70, 0.2f, 0.4f, 0.6f, 1);
  g_autoptr (Picture) depth = picture_new (90, 70, 0);
  g_autoptr (Picture) result = NULL;

  picture_fill (depth, (LbRect){ 80, 0, 10, 70 }, 1);
  picture_fill (spoiled, (LbRect){ 30, 30, side, side }, NAN);
  result = blur_with (
      spoiled,
      (Extras){ .depth = with_depth ? depth : NULL, .piece_width = 32 },
      "radius=%g", with_depth ? 9 : 0.3);
  check_at_most (picture_difference (result, flat), 1e-5,
                 "%d by %d NaNs take their neighbours' colour %s", side, side,
                 with_depth ? "in focus" : "at a tiny radius");
}

/* Converting between colour spaces leaves black a hair below zero. */
static void
test_rounded_black (double radius, int quality)
{
  g_autoptr (Picture) picture = new_flat (300, 300, 0, 0, 0, 0);
  g_autoptr (Picture) result = NULL;

  picture_fill (picture, (LbRect){ 140, 140, 20, 20 }, -1e-9f);
  picture_fill (picture, (LbRect){ 170, 130, 5, 5 }, 0);
  result = blur (picture, "radius=%g quality=%d", radius, quality);
  check_at_most (-picture_least_color (result), 1e-4,
                 "black stays black where alpha vanishes, radius %g quality %d",
                 radius, quality);
}

static void
test_extremes (double radius)
{
  g_autoptr (Picture) picture = picture_new (420, 420, 0.01f);
  g_autoptr (Picture) result = NULL;
  double distant = 0, light = 0;

  picture_fill (picture, (LbRect){ 210, 210, 1, 1 }, 60000);
  result = blur (picture, "radius=%g edges=extend", radius);
  FOR_EACH_PIXEL (result, x, y)
    {
      double excess = pixel (result, x, y)[0] - 0.01;

      light += excess;
      if (MAX (abs (x - 210), abs (y - 210)) > 1.35 * radius)
        distant = check_worst (distant, fabs (excess));
    }
  check_at_most (distant, 1e-7, "60000 leaves 0.01 intact beyond radius %g",
                 radius);
  check_at_most (fabs (light / 60000 - 1), 1e-3, "and keeps its light");
}

static void
test_largest_floats (void)
{
  g_autoptr (Picture) picture = picture_new (60, 60, G_MAXFLOAT);
  g_autoptr (Picture) result = NULL;

  picture_fill (picture, (LbRect){ 0, 0, 30, 30 }, -G_MAXFLOAT);
  result = blur (picture, "radius=12 highlight-boost=10");
  check (picture_difference (result, result) == 0,
         "the largest floats give a finite result");
}

static void
test_negative (double radius)
{
  g_autoptr (Picture) flat = new_flat (100, 100, -0.2f, 0.6f, 1.5f, 1);
  g_autoptr (Picture) noise = picture_new_noise (100, 100, -1, 1, 4);
  g_autoptr (Picture) lifted = picture_new_noise (100, 100, 0, 1, 4);
  g_autoptr (Picture) result =
      blur (flat, "radius=%g highlight-boost=3", radius);
  g_autoptr (Picture) actual = blur (noise, "radius=%g", radius);
  g_autoptr (Picture) expected = blur (lifted, "radius=%g", radius);

  check_at_most (picture_difference (result, flat), 1e-5,
                 "out-of-gamut colour is kept at radius %g", radius);
  FOR_EACH_PIXEL (expected, x, y)
    for (int c = 0; c < 3; c++)
      pixel (expected, x, y)[c] = 2 * pixel (expected, x, y)[c] - 1;
  check_at_most (picture_difference (actual, expected), 1e-5,
                 "signed values blur linearly");
}

static void
test_tiny (int width, int height, const char *edges)
{
  static const int large_radii[] = { 100, 254, 255, 256, 1500 };
  g_autoptr (Picture) flat = new_flat (width, height, 0.3f, 0.6f, 0.9f, 1);
  g_autoptr (Picture) noise = picture_new_noise (width, height, 0, 1, 6);
  gboolean stays_flat = strcmp (edges, "transparent") != 0;
  double error = 0, wildest = 0;

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (large_radii); i++)
    {
      g_autofree char *settings =
          g_strdup_printf ("radius=%d hole=%g edges=%s", large_radii[i / 2],
                           0.8 * (int)(i % 2), edges);
      g_autoptr (Picture) result = blur (flat, "%s", settings);
      g_autoptr (Picture) mixed = blur (noise, "%s", settings);

      error = check_worst (
          error, picture_difference (result, stays_flat ? flat : result));
      wildest = check_worst (
          wildest, color_error (mixed, (float[]){ 0.5f, 0.5f, 0.5f }));
    }
  check_at_most (error, 1e-5, "%dx%d with edges=%s is finite%s", width, height,
                 edges, stays_flat ? " and flat" : "");
  check_at_most (wildest, 0.5 + 1e-3, "and stays in range");
}

static void
test_format (const char *name, const char *space, double limit)
{
  const Babl *format = babl_format_with_space (name, babl_space (space));
  const gboolean is_gray = name[0] == 'Y';
  g_autoptr (Picture) picture = picture_new_noise (
      70, 50, 0.05f, babl_format_has_alpha (format) ? 0.2f : 1, 7);
  g_autoptr (Picture) expected = NULL;
  g_autoptr (Picture) actual = NULL;

  FOR_EACH_PIXEL (picture, x, y)
    if (is_gray)
      pixel (picture, x, y)[1] = pixel (picture, x, y)[2] =
          pixel (picture, x, y)[0];
  expected = blur (picture, "radius=6");
  actual = blur_with (picture, (Extras){ .format = format }, "radius=6");
  check_at_most (picture_difference (actual, expected), limit,
                 "%s in %s gives the same picture", name, space);
}

static void
test_srgb_bytes (const char *name)
{
  const Babl *format = babl_format (name);
  _Alignas(16) float ours[256 * CHANNELS], theirs[256 * CHANNELS];
  guint8 *bytes = (guint8 *)ours;
  double worst = 0;

  for (int i = 0; i < 256 * CHANNELS; i++)
    bytes[i] = (guint8)(i * 7 + i / 256);
  babl_process (babl_fish (format, babl_format ("RGBA float")), bytes, theirs,
                256);
  lb_srgb_bytes_expand (format, ours, 256);
  for (int i = 0; i < 256 * CHANNELS; i++)
    worst = check_worst (worst, fabsf (ours[i] - theirs[i]));
  check_at_most (worst, 1e-4, "%s is decoded as babl decodes it", name);
}

int
main (void)
{
  static const char *const edges[] = { "ignore", "extend", "wrap",
                                       "transparent" };

  start_gegl ();
  test_srgb_bytes ("R'G'B' u8");
  test_srgb_bytes ("R'G'B'A u8");
  for (int i = 0; i < 3; i++)
    {
      test_transparency (radii[i], 7);
      test_transparency (radii[i], 1 + 2 * i);
      test_no_specks (1 + 3 * i);
      test_invalid (radii[i], NAN, i);
      test_invalid (radii[i], i == 1 ? -INFINITY : INFINITY, 1);
      test_invalid (radii[i], NAN, 3);
      test_invalid_where_sharp (1 + 3 * i, TRUE);
      test_invalid_where_sharp (1 + 3 * i, FALSE);
      test_rounded_black (radii[i], 7);
      test_rounded_black (radii[i], 1 + 2 * i);
      test_extremes (radii[i]);
      test_negative (radii[i]);
    }
  test_largest_floats ();
  for (int i = 0; i < 4; i++)
    {
      test_tiny (1, 1, edges[i]);
      test_tiny (1, 50, edges[i]);
      test_tiny (3, 3, edges[i]);
    }

  test_format ("R'G'B' u8", "sRGB", 2e-3);
  test_format ("R'G'B'A u8", "Rec2020", 3e-3);
  test_format ("RGBA u16", "sRGB", 2e-5);
  test_format ("R'G'B' u32", "ProPhoto", 1e-4);
  test_format ("RGBA half", "sRGB", 1e-3);
  test_format ("RaGaBaA float", "ACEScg", 1e-4);
  test_format ("Y' u8", "sRGB", 2e-3);
  test_format ("YA u16", "sRGB", 2e-5);
  test_format ("Y'A float", "sRGB", 2e-5);
  return check_finish ();
}
