/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Real fur against its true blur, and the specks that refining leaves in real
 * photos.  They are in the folder that LENS_BLUR_SAMPLES names. */
#include <math.h>

#include "subject-shot.h"

#define NEAR_FUR 30

/* In blocks of this side, a photo is far from its focus or not. */
#define BLOCK 16

static Picture *
load (const char *name, const char *suffix, const char *format)
{
  g_autofree char *path =
      g_strconcat (g_getenv ("LENS_BLUR_SAMPLES"), "/", name, suffix, NULL);

  return picture_load (path, format);
}

static Picture *
near_fur (const Picture *matte)
{
  Picture *zone = picture_new (matte->width, matte->height, 0);

  FOR_EACH_PIXEL (matte, x, y)
    for (int dy = -NEAR_FUR;
         fabsf (*pixel (matte, x, y) - 0.5f) < 0.45f && dy <= NEAR_FUR; dy++)
      {
        const int reach = (int)sqrt (NEAR_FUR * NEAR_FUR - dy * dy);

        for (int u = MAX (x - reach, NEAR_FUR);
             u <= MIN (x + reach, matte->width - 1 - NEAR_FUR) &&
             y + dy >= NEAR_FUR && y + dy < matte->height - NEAR_FUR;
             u++)
          *pixel (zone, u, y + dy) = 1;
      }
  return zone;
}

static double
psnr_within (Shot shot, const char *settings, const Picture *truth,
             const Picture *zone)
{
  g_autoptr (Picture) result = take_shot (shot, settings);
  double sum = 0;
  int count = 0;

  FOR_EACH_PIXEL (zone, x, y)
    for (int c = 0; *pixel (zone, x, y) > 0 && c < 3; c++, count++)
      sum += pow (to_levels (CLAMP (pixel (result, x, y)[c], 0, 1)) -
                      to_levels (pixel (truth, x, y)[c]),
                  2);
  return 10 * log10 (255.0 * 255 * count / sum);
}

static void
test_fur (void)
{
  static const char *const names[] = { "fur/alpaca", "fur/horse",
                                       "fur/rabbit" };
  const char *refined = "radius=24 refine-edges=true";
  double means[3] = { 0 };

  for (size_t i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (Picture) photo = load (names[i], ".png", "RGBA float");
      g_autoptr (Picture) truth = load (names[i], "-true.png", "RGBA float");
      g_autoptr (Picture) matte =
          load (names[i], "-matte.png", "R'G'B'A float");
      g_autoptr (Picture) lasso =
          load (names[i], "-lasso.png", "R'G'B'A float");
      g_autoptr (Picture) selection = inverse_of (lasso);
      g_autoptr (Picture) zone = near_fur (matte);

      means[0] += psnr_within ((Shot){ photo, .matte = matte }, "radius=24",
                               truth, zone) /
                  3;
      means[1] +=
          psnr_within ((Shot){ photo, .matte = matte }, refined, truth, zone) /
          3;
      means[2] += psnr_within ((Shot){ photo, .selection = selection }, refined,
                               truth, zone) /
                  3;
    }
  check (means[0] >= 38, "the true matte: %.1f dB", means[0]);
  check (means[1] >= 35, "the true matte, refined: %.1f dB", means[1]);
  check (means[2] >= 31, "a lasso, refined: %.1f dB", means[2]);
}

/* In levels: how far a pixel's green stands out from its four neighbours. */
static double
detail_at (const Picture *picture, int x, int y)
{
  const float around =
      pixel (picture, x - 1, y)[1] + pixel (picture, x + 1, y)[1] +
      pixel (picture, x, y - 1)[1] + pixel (picture, x, y + 1)[1];

  return fabs (to_levels (pixel (picture, x, y)[1]) - to_levels (around / 4));
}

/* Specks are sharp pixels in blocks that have none without refining, nor have
 * the blocks round them. */
static void
test_specks (const char *name, const char *depth_suffix, const char *settings)
{
  g_autoptr (Picture) photo = load (name, ".jpg", "RGBA float");
  g_autoptr (Picture) depth = load (name, depth_suffix, "R'G'B'A float");
  g_autofree char *refining =
      g_strconcat (settings, " refine-edges=true", NULL);
  g_autoptr (Picture) plain =
      take_shot ((Shot){ photo, .depth = depth }, settings);
  g_autoptr (Picture) refined =
      take_shot ((Shot){ photo, .depth = depth }, refining);
  g_autoptr (Picture) sharp =
      picture_new (photo->width / BLOCK + 3, photo->height / BLOCK + 3, 0);
  int n_specks = 0;

  for (int y = 1; y < photo->height - 1; y++)
    for (int x = 1; x < photo->width - 1; x++)
      if (detail_at (plain, x, y) > 2)
        picture_fill (sharp, (LbRect){ x / BLOCK, y / BLOCK, 3, 3 }, 1);
  for (int y = 1; y < photo->height - 1; y++)
    for (int x = 1; x < photo->width - 1; x++)
      n_specks += *pixel (sharp, x / BLOCK + 1, y / BLOCK + 1) == 0 &&
                  detail_at (refined, x, y) > 4;
  check_at_most (n_specks * 1e6 / photo->width / photo->height, 2,
                 "%s: specks in a million pixels", name);
}

int
main (void)
{
  start_gegl ();
  if (!g_getenv ("LENS_BLUR_SAMPLES"))
    check (TRUE, "photos # SKIP LENS_BLUR_SAMPLES names no folder");
  else
    {
      test_fur ();
      test_specks ("estimated/cave", "-depth.png",
                   "radius=50 focus=0.3 focus-range=0.2 invert-depth=true");
      test_specks ("estimated/hut", "-depth.jpg",
                   "radius=25 focus=0.15 focus-range=0.3 invert-depth=true");
    }
  return check_finish ();
}
