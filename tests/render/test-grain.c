/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* grain, against noise of known strength, size and colour. */
#include <math.h>

#include "picture.h"

#define WIDTH 512
#define HEIGHT 320

typedef struct
{
  /* In levels, at the dark and the bright side. */
  double dark;
  double bright;
  gboolean is_gray;
  /* The side of the box that it is smoothed by. */
  int size;
  /* Stripes, dots and edges over most of the picture. */
  gboolean has_detail;
} Noise;

static const LbRect dark_side = { 40, 30, 100, 260 };
static const LbRect bright_side = { 370, 30, 100, 260 };

static float
from_levels (double levels)
{
  const double value = CLAMP (round (levels), 0, 255) / 255;

  return (float)(value <= 0.04045 ? value / 12.92
                                  : pow ((value + 0.055) / 1.055, 2.4));
}

static double
clean_levels (int x, int y, gboolean has_detail)
{
  const double gradient = 50 + 150.0 * x / WIDTH;

  if (x >= 210 && x < 300 && y >= 100 && y < 220)
    return 235;
  if (!has_detail || y >= 230)
    return gradient;
  if (y < 80)
    return gradient + 25 * sin (0.9 * x + 0.3 * y);
  return gradient + (y < 150 ? 30 * (x % 7 == 0 && y % 5 == 0)
                             : 25 * ((x / 11 + y / 9) % 2));
}

static Picture *
new_photo (Noise noise)
{
  g_autoptr (Picture) white = picture_new (WIDTH + 4, HEIGHT + 4, 0);
  Picture *photo = picture_new (WIDTH, HEIGHT, 0);
  uint64_t seed = 1;

  FOR_EACH_PIXEL (white, x, y)
    for (int c = 0; c < 3; c++)
      pixel (white, x, y)[c] =
          (float)(sqrt (-2 * log (check_random (&seed, 1e-12, 1))) *
                  cos (check_random (&seed, 0, 2 * G_PI)));
  FOR_EACH_PIXEL (photo, x, y)
    for (int c = 0; c < 3; c++)
      {
        double sum = 0;

        for (int i = 0; i < noise.size * noise.size; i++)
          sum += pixel (white, x + i % noise.size,
                        y + i / noise.size)[noise.is_gray ? 0 : c];
        pixel (photo, x, y)[c] = from_levels (
            clean_levels (x, y, noise.has_detail) +
            sum / noise.size *
                (noise.dark + (noise.bright - noise.dark) * x / WIDTH));
      }
  return photo;
}

/* What two pictures differ by, in levels. */
static Picture *
subtract (const Picture *a, const Picture *b)
{
  Picture *rest = picture_new (WIDTH, HEIGHT, 0);

  FOR_EACH_PIXEL (a, x, y)
    for (int c = 0; c < 3; c++)
      pixel (rest, x, y)[c] = (float)(to_levels (pixel (a, x, y)[c]) -
                                      to_levels (pixel (b, x, y)[c]));
  return rest;
}

/* Of red with a channel of the pixel at an offset. */
static double
covariance (const Picture *noise, LbRect rect, int channel, int dx, int dy)
{
  double sum = 0;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      sum += (double)pixel (noise, x, y)[0] *
             pixel (noise, x + dx, y + dy)[channel];
  return sum / (rect.width * rect.height);
}

static double
deviation (const Picture *noise, LbRect rect)
{
  return sqrt (covariance (noise, rect, 0, 0, 0));
}

static double
correlation (const Picture *noise, int channel, int dx, int dy)
{
  return covariance (noise, dark_side, channel, dx, dy) /
         covariance (noise, dark_side, 0, 0, 0);
}

static Picture *
grain_of (const Picture *photo, double amount)
{
  g_autoptr (Picture) smooth = blur (photo, "radius=20");
  g_autoptr (Picture) grainy = blur (photo, "radius=20 grain=%g", amount);

  return subtract (grainy, smooth);
}

static void
test_matches (Noise noise, double amount)
{
  g_autoptr (Picture) photo = new_photo (noise);
  g_autoptr (Picture) clean =
      new_photo ((Noise){ .size = 1, .has_detail = noise.has_detail });
  g_autoptr (Picture) truth = subtract (photo, clean);
  g_autoptr (Picture) grain = grain_of (photo, amount);

  check_at_most (
      check_worst (fabs (deviation (grain, dark_side) /
                             deviation (truth, dark_side) / amount -
                         1),
                   fabs (deviation (grain, bright_side) /
                             deviation (truth, bright_side) / amount -
                         1)),
      0.2, "grain=%g gives back noise of %g to %g levels%s", amount, noise.dark,
      noise.bright, noise.has_detail ? ", among detail" : "");
  check_at_most (
      fabs (correlation (grain, 0, 1, 0) - correlation (truth, 0, 1, 0)) +
          fabs (correlation (grain, 0, 0, 1) - correlation (truth, 0, 0, 1)),
      0.15, "with its size of %d", noise.size);
  check_at_most (
      fabs (correlation (grain, 2, 0, 0) - correlation (truth, 2, 0, 0)), 0.12,
      "and %s", noise.is_gray ? "grey" : "in colour");
}

static void
test_clean (gboolean has_detail)
{
  g_autoptr (Picture) photo =
      new_photo ((Noise){ .size = 1, .has_detail = has_detail });
  g_autoptr (Picture) grain = grain_of (photo, 1);

  check_at_most (deviation (grain, (LbRect){ 0, 0, WIDTH, HEIGHT }), 0.4,
                 "a clean picture%s gains only dither",
                 has_detail ? " with detail" : "");
}

static void
test_mosaic (void)
{
  g_autoptr (Picture) colors = picture_new_noise (WIDTH, HEIGHT, 0, 1, 3);
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) grain = NULL;

  FOR_EACH_PIXEL (photo, x, y)
    memcpy (pixel (photo, x, y), pixel (colors, x / 6, y / 6),
            sizeof (float[CHANNELS]));
  grain = grain_of (photo, 1);
  check_at_most (deviation (grain, dark_side), 0.4, "nor is a mosaic");
}

/* Texture as random as noise, but of changing strength, over most of it. */
static void
test_texture (void)
{
  g_autoptr (Picture) photo = new_photo ((Noise){ 1.5, 1.5, TRUE, 1, FALSE });
  g_autoptr (Picture) clean = new_photo ((Noise){ .size = 1 });
  g_autoptr (Picture) rough = new_photo ((Noise){ 9, 9, TRUE, 2, FALSE });
  g_autoptr (Picture) grain = NULL;

  FOR_EACH_PIXEL (photo, x, y)
    for (int c = 0; x < 420 && c < 3; c++)
      pixel (photo, x, y)[c] +=
          (pixel (rough, x, y)[c] - pixel (clean, x, y)[c]) *
          (1 + 0.7f * sinf (y * 0.05f + x * 0.03f));
  grain = grain_of (photo, 1);
  check_at_most (deviation (grain, dark_side), 2.5,
                 "texture is not taken for noise");
}

/* Rock or wood: no place is smooth, and the texture's direction changes. */
static void
test_nowhere_smooth (void)
{
  g_autoptr (Picture) photo = new_photo ((Noise){ 1, 1, TRUE, 1, FALSE });
  g_autoptr (Picture) rough =
      picture_new_noise (WIDTH + 2, HEIGHT + 2, 0, 1, 5);
  g_autoptr (Picture) grain = NULL;

  FOR_EACH_PIXEL (photo, x, y)
    {
      const double strength =
          9 * exp (0.9 * sin (x * 0.061 + y * 0.023) + 0.9 * sin (y * 0.043));
      const double turn = x * 0.02 - y * 0.03;
      double texture = 0;

      for (int i = 0; i < 3; i++)
        texture += cos (turn) * (pixel (rough, x + i, y)[0] - 0.5) +
                   sin (turn) * (pixel (rough, x, y + i)[1] - 0.5);
      picture_fill (photo, (LbRect){ x, y, 1, 1 },
                    from_levels (to_levels (pixel (photo, x, y)[0]) +
                                 strength * texture));
    }
  grain = grain_of (photo, 1);
  check_at_most (fabs (deviation (grain, (LbRect){ 0, 0, WIDTH, HEIGHT }) - 1),
                 0.5, "nor is its faintest part, when it is everywhere");
}

/* Leaves red less blue in place of red. */
static double
color_correlation (Picture *noise)
{
  FOR_EACH_PIXEL (noise, x, y)
    pixel (noise, x, y)[0] -= pixel (noise, x, y)[2];
  return correlation (noise, 0, 1, 0);
}

/* As a camera has it: fine in brightness, and coarse in colour. */
static void
test_color_size (void)
{
  g_autoptr (Picture) photo = new_photo ((Noise){ 4, 4, TRUE, 1, FALSE });
  g_autoptr (Picture) colored = new_photo ((Noise){ 3, 3, FALSE, 3, FALSE });
  g_autoptr (Picture) clean = new_photo ((Noise){ .size = 1 });
  g_autoptr (Picture) truth = NULL;
  g_autoptr (Picture) grain = NULL;

  FOR_EACH_PIXEL (photo, x, y)
    for (int c = 0; c < 3; c++)
      pixel (photo, x, y)[c] +=
          pixel (colored, x, y)[c] - pixel (colored, x, y)[(c + 1) % 3];
  truth = subtract (photo, clean);
  grain = grain_of (photo, 1);
  check_at_most (fabs (color_correlation (grain) - color_correlation (truth)),
                 0.08, "grain in colour has a size of its own");
}

/* Pixel-fine, and everywhere: specks with that chance, up to so many levels. */
static void
test_specks (const char *name, double chance, double levels, int per_pixel)
{
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) grain = NULL;
  uint64_t seed = 4;

  FOR_EACH_PIXEL (photo, x, y)
    {
      double level = 70;

      for (int i = 0; i < per_pixel; i++)
        if (check_random (&seed, 0, 1) < chance)
          level += check_random (&seed, 0, levels);
      picture_fill (photo, (LbRect){ x, y, 1, 1 }, from_levels (level));
    }
  grain = grain_of (photo, 1);
  check_at_most (deviation (grain, dark_side), 0.6, "%s gives no static", name);
}

/* What a blur has left is smooth, however faint. */
static void
test_blurred_before (void)
{
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) grain = NULL;
  uint64_t seed = 6;

  FOR_EACH_PIXEL (photo, x, y)
    picture_fill (photo, (LbRect){ x, y, 1, 1 },
                  from_levels (100 + 1.2 * sin (x * 0.35) * sin (y * 0.35) +
                               check_random (&seed, -0.8, 0.8)));
  grain = grain_of (photo, 1);
  check_at_most (deviation (grain, dark_side), 0.4,
                 "a blurred picture gets no mottle");
}

static void
test_gray_layer (void)
{
  const Extras gray = { .format = babl_format ("Y float") };
  g_autoptr (Picture) photo = new_photo ((Noise){ 4, 4, TRUE, 1, FALSE });
  g_autoptr (Picture) smooth = blur_with (photo, gray, "radius=20");
  g_autoptr (Picture) grainy = blur_with (photo, gray, "radius=20 grain=1");
  g_autoptr (Picture) grain = subtract (grainy, smooth);

  check_at_most (fabs (deviation (grain, dark_side) / 4 - 1), 0.1,
                 "a grey layer gets its grain too");
}

static void
test_keeps_brightness (void)
{
  g_autoptr (Picture) photo = new_photo ((Noise){ 9, 9, TRUE, 1, FALSE });
  g_autoptr (Picture) smooth = blur (photo, "radius=20");
  g_autoptr (Picture) grainy = blur (photo, "radius=20 grain=2");
  double before = 0, after = 0;

  FOR_EACH_PIXEL (photo, x, y)
    {
      before += pixel (smooth, x, y)[0];
      after += pixel (grainy, x, y)[0];
    }
  check_at_most (fabs (after / before - 1), 0.003, "grain adds no light");
}

/* Neither a plain border nor what is under transparency is the photo. */
static void
test_ignores (const char *what, int width, float alpha)
{
  g_autoptr (Picture) photo = new_photo ((Noise){ 4, 4, TRUE, 1, FALSE });
  g_autoptr (Picture) grain = NULL;

  FOR_EACH_PIXEL (photo, x, y)
    if (x >= WIDTH - width)
      picture_set (photo, x, y, 0.9f, 0.9f, 0.9f, alpha);
  grain = grain_of (photo, 1);
  check_at_most (fabs (deviation (grain, dark_side) / 4 - 1), 0.1,
                 "%s does not hide the noise", what);
}

/* A small disc leaves much of a coarse noise. */
static void
test_slight_blur (void)
{
  g_autoptr (Picture) photo = new_photo ((Noise){ 4, 4, TRUE, 3, FALSE });
  g_autoptr (Picture) clean = new_photo ((Noise){ .size = 1 });
  g_autoptr (Picture) result = blur (photo, "radius=1.3 grain=1");
  g_autoptr (Picture) noise = subtract (result, clean);

  check_at_most (fabs (deviation (noise, dark_side) / 4 - 1), 0.08,
                 "a slight blur keeps coarse noise as strong as it was");
}

/* Strip by strip, from sharp on the left to blurred on the right. */
static double
unevenness (const Picture *photo, Extras extras, const char *settings)
{
  g_autoptr (Picture) result =
      blur_with (photo, extras, "grain=1 %s", settings);
  g_autoptr (Picture) flat = picture_new (WIDTH, HEIGHT, from_levels (100));
  g_autoptr (Picture) noise = NULL;
  double worst = 0;

  /* As GIMP merges it. */
  FOR_EACH_PIXEL (result, x, y)
    if (extras.selection)
      pixel (result, x, y)[0] +=
          (1 - pixel (extras.selection, x, y)[0]) *
          (pixel (photo, x, y)[0] - pixel (result, x, y)[0]);
  noise = subtract (result, flat);
  for (int x = 0; x < WIDTH; x += 4)
    worst = check_worst (
        worst, fabs (deviation (noise, (LbRect){ x, 0, 4, HEIGHT }) / 4 - 1));
  return worst;
}

static void
test_even (void)
{
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) ramp = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) step = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) result = NULL;
  uint64_t seed = 2;

  FOR_EACH_PIXEL (photo, x, y)
    {
      picture_fill (photo, (LbRect){ x, y, 1, 1 },
                    from_levels (100 + check_random (&seed, -4.9, 4.9) +
                                 check_random (&seed, -4.9, 4.9)));
      pixel (ramp, x, y)[0] = CLAMP ((x - 100) / 300.0f, 0, 1);
      pixel (step, x, y)[0] = x > 250;
    }
  check_at_most (unevenness (photo, (Extras){ .depth = ramp }, "radius=6"),
                 0.15, "noise is even along a ramp of depth");
  check_at_most (
      unevenness (photo, (Extras){ .depth = step }, "radius=40 focus=1"), 0.15,
      "and under a blurred foreground's edge");
  check_at_most (unevenness (photo, (Extras){ .selection = ramp }, "radius=9"),
                 0.15, "and across a feathered selection");
  check_at_most (unevenness (photo, (Extras){ .selection = ramp },
                             "radius=9 selection-only=false"),
                 0.15, "with selection-only off too");

  result = blur_with (photo, (Extras){ .depth = step }, "radius=9 grain=2");
  picture_fill (result, (LbRect){ 251, 0, WIDTH - 251, HEIGHT }, 0);
  picture_fill (photo, (LbRect){ 251, 0, WIDTH - 251, HEIGHT }, 0);
  check_at_most (picture_difference (result, photo), 1e-6,
                 "what is sharp gets none");
}

static void
test_pattern (void)
{
  g_autoptr (Picture) photo = new_photo ((Noise){ 4, 4, FALSE, 2, FALSE });
  g_autoptr (Picture) grain = grain_of (photo, 1);
  g_autoptr (Picture) whole = blur (photo, "radius=5 grain=1");
  g_autoptr (Picture) pieces = blur_with (
      photo,
      (Extras){ .piece_width = 177, .piece_height = 131, .n_threads = 3 },
      "radius=5 grain=1");
  double repeat = 0;

  check_at_most (picture_difference (whole, pieces), 1e-5,
                 "the grain is the same in any tiling");
  for (int i = 4; i < 370; i++)
    repeat = check_worst (
        repeat, MAX (fabs (correlation (grain, 0, i, 0)),
                     fabs (correlation (grain, 0, i % 9, 4 + i % 26))));
  check_at_most (repeat, 0.06, "and does not repeat");
}

/* Stored in 8 bits, the mean of each column should follow the exact blur. */
static double
banding (double amount)
{
  g_autoptr (Picture) sky = picture_new (WIDTH, HEIGHT, 0);
  g_autoptr (Picture) exact = NULL;
  g_autoptr (Picture) result = NULL;
  double worst = 0;

  FOR_EACH_PIXEL (sky, x, y)
    picture_set (sky, x, y, from_levels (3 + x / 90.0),
                 from_levels (9 + x / 70.0), from_levels (30 + x / 50.0), 1);
  exact = blur (sky, "radius=100");
  result = blur (sky, "radius=100 grain=%g", amount);
  for (int i = 0; i < 3 * WIDTH; i++)
    {
      double sum = 0;

      for (int y = 0; y < HEIGHT; y++)
        sum += round (to_levels (pixel (result, i / 3, y)[i % 3])) -
               to_levels (pixel (exact, i / 3, y)[i % 3]);
      worst = check_worst (worst, fabs (sum / HEIGHT));
    }
  return worst;
}

int
main (void)
{
  start_gegl ();
  test_matches ((Noise){ 2, 2, FALSE, 1, FALSE }, 1);
  test_matches ((Noise){ 6, 6, FALSE, 1, FALSE }, 1);
  test_matches ((Noise){ 2, 2, TRUE, 1, TRUE }, 1);
  test_matches ((Noise){ 7, 2, TRUE, 2, FALSE }, 1);
  test_matches ((Noise){ 2, 5, FALSE, 3, TRUE }, 2);
  test_clean (FALSE);
  test_clean (TRUE);
  test_texture ();
  test_nowhere_smooth ();
  test_mosaic ();
  test_specks ("glitter", 0.5, 120, 1);
  test_specks ("sand", 0.3, 16, 4);
  test_blurred_before ();
  test_color_size ();
  test_gray_layer ();
  test_keeps_brightness ();
  test_ignores ("a plain border", 100, 1);
  test_ignores ("transparency", 300, 0);
  test_slight_blur ();
  test_even ();
  test_pattern ();
  check (banding (0) > 0.45, "a dark sky has bands without grain");
  check_at_most (banding (0.01), 0.15, "and none with the least grain");
  return check_finish ();
}
