/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Subjects against a thin lens, and against a ground whose blur is known. */
#include <math.h>

#include "subject-shot.h"
#include "thin-lens.h"

#define BORDER 14

/* The chequered ground's mean, and its distance from that. */
#define GROUND 0.2f
#define CHEQUER 0.08f

static void
check_lens (Shot shot, const char *settings, const Picture *truth, double least,
            const char *name)
{
  g_autoptr (Picture) result = take_shot (shot, settings);
  const double reached = psnr (result, truth, BORDER);

  check (reached >= least, "%s: %.1f dB, at least %g", name, reached, least);
}

static void
test_lens (uint64_t seed)
{
  g_autoptr (Scene) scene = scene_new (SCENE_PORTRAIT, seed, 1);
  g_autoptr (Picture) near = scene_through_lens (scene, 10, 0);
  g_autoptr (Picture) far = scene_through_lens (scene, 10, 1);
  g_autoptr (Picture) matte = inverse_of (scene->mean_depth);
  g_autoptr (Picture) map = soften (scene->bald_depth, 4, 3, -2);
  g_autoptr (Picture) moved = soften (scene->bald_depth, 2, -2, 1);
  g_autoptr (Picture) mask = inverse_of (moved);

  check_lens ((Shot){ scene->photo, .matte = matte }, "radius=10", near, 45,
              "a true matte");
  check_lens ((Shot){ scene->photo, matte, .depth = map }, "radius=10 focus=0",
              near, 45, "with a soft map");
  check_lens ((Shot){ scene->photo, matte, .depth = map }, "radius=10 focus=1",
              far, 43, "focused behind it");
  check_lens ((Shot){ scene->photo, mask, .depth = map },
              "radius=10 focus=0 refine-edges=true", near, 39,
              "a rough mask and a soft map, refined");
}

/* A body and an arm, 36 pixels apart at 2 megapixels, grown by a margin. */
static gboolean
is_figure (const Picture *picture, int x, int y, int margin)
{
  const double scale = picture->width / 1730.0;

  return hypot (x - 800 * scale, y - 600 * scale) < (250 + margin) * scale ||
         (fabs (x - 1136 * scale) < (50 + margin) * scale &&
          fabs (y - 600 * scale) < (200 + margin) * scale);
}

static Picture *
figure_mask (const Picture *photo, int margin)
{
  Picture *mask = picture_new (photo->width, photo->height, 0);

  FOR_EACH_PIXEL (mask, x, y)
    pixel (mask, x, y)[0] = is_figure (mask, x, y, margin);
  return mask;
}

/* Red, with fine stripes, on a grey chequer. */
static Picture *
figure_photo (int width)
{
  Picture *photo = picture_new (width, width * 2 / 3, 0);

  FOR_EACH_PIXEL (photo, x, y)
    if (is_figure (photo, x, y, 0))
      picture_set (photo, x, y, 0.5f + 0.1f * (y % 2), 0.08f, 0.04f, 1);
    else
      picture_fill (photo, (LbRect){ x, y, 1, 1 },
                    GROUND + CHEQUER * ((x / 3 + y / 3) % 2 ? 1 : -1));
  return photo;
}

/* Within a rectangle: the share of the ground's pixels that are not its mean,
 * and of the figure's that have changed. */
static void
find_faults (const Picture *result, const Picture *photo, LbRect rect,
             double faults[2])
{
  int counts[2] = { 0 };

  faults[0] = faults[1] = 0;
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      {
        const gboolean is_inside = is_figure (photo, x, y, 0);
        const float wanted = is_inside ? pixel (photo, x, y)[0] : GROUND;

        counts[is_inside]++;
        faults[is_inside] +=
            fabsf (pixel (result, x, y)[0] - wanted) > CHEQUER / 2;
      }
  for (int i = 0; i < 2; i++)
    faults[i] /= MAX (counts[i], 1);
}

static void
test_lasso (int width, int margin)
{
  const double scale = width / 1730.0;
  g_autoptr (Picture) photo = figure_photo (width);
  g_autoptr (Picture) lasso = figure_mask (photo, margin);
  g_autoptr (Picture) selection = inverse_of (lasso);
  g_autoptr (Picture) result = take_shot (
      (Shot){ photo, .selection = selection }, "radius=24 refine-edges=true");
  double faults[2];

  find_faults (result, photo,
               (LbRect){ 530 * scale, 560 * scale, 40 * scale, 80 * scale },
               faults);
  check_at_most (MAX (faults[0], faults[1]), 0.02,
                 "%d wide, a lasso %d in 1730 off leaves no rim", width,
                 margin);
  find_faults (result, photo,
               (LbRect){ 1040 * scale, 570 * scale, 56 * scale, 60 * scale },
               faults);
  check_at_most (MAX (faults[0], faults[1]), 0.05,
                 "and the gap by the arm is blurred");
}

static void
check_faults (Shot shot, const char *settings, LbRect rect, double ground,
              const char *name)
{
  g_autoptr (Picture) result = take_shot (shot, settings);
  double faults[2];

  find_faults (result, shot.photo, rect, faults);
  check_at_most (fabs (faults[0] - ground) + faults[1], 0.01, "%s", name);
}

/* The figure's feet are at y = 170, and its head at 70. */
static void
test_with_others (void)
{
  g_autoptr (Picture) photo = figure_photo (346);
  g_autoptr (Picture) matte = figure_mask (photo, 0);
  g_autoptr (Picture) left = picture_new (346, 230, 0);
  g_autoptr (Picture) floor = picture_new (346, 230, 0);
  g_autoptr (Picture) map = NULL;
  const Shot alone = { photo, .matte = matte };
  const Shot selected = { photo, matte, .selection = left };
  const char *band = "radius=14 focus-shape=band focus-y=0.75 focus-size=0.2 "
                     "focus-falloff=0.1";
  const LbRect head = { 120, 55, 80, 40 }, feet = { 140, 164, 40, 12 };

  picture_fill (left, (LbRect){ 0, 0, 160, 230 }, 1);
  FOR_EACH_PIXEL (floor, x, y)
    pixel (floor, x, y)[0] =
        pixel (matte, x, y)[0] ? 0.2f : CLAMP (0.2f + (170 - y) / 130.0f, 0, 1);
  map = soften (floor, 3, 2, -2);
  check_faults (alone, band, head, 0, "a head stands out of a band");
  check_faults (alone, band, feet, 1, "which keeps the ground at the feet");
  check_faults ((Shot){ photo, matte, .depth = map },
                "radius=20 focus=0.2 focus-range=0.1", head, 0,
                "a soft map leaves no rim on either side");
  check_faults ((Shot){ photo, matte, .depth = map },
                "radius=20 focus=0.2 focus-range=0.14", feet, 1,
                "and the ground at the feet stays sharp");
  check_faults (selected, "radius=14", (LbRect){ 120, 55, 40, 40 }, 0,
                "within a selection");
  check_faults (selected, "radius=14 selection-only=false",
                (LbRect){ 120, 55, 40, 40 }, 0,
                "the subject adds nothing to the blur, whatever else does");
  check_faults (selected, "radius=14", (LbRect){ 160, 55, 40, 40 }, 1,
                "and beyond it nothing changes");
}

/* Where both sides look alike, sharpness fades across the outline. */
static void
test_no_evidence (void)
{
  g_autoptr (Picture) photo = picture_new (100, 60, 0);
  g_autoptr (Picture) selection = picture_new (100, 60, 0);
  g_autoptr (Picture) result = NULL;
  float sharpness[100] = { 0 };
  double steepest = 0;

  FOR_EACH_PIXEL (photo, x, y)
    picture_fill (photo, (LbRect){ x, y, 1, 1 },
                  GROUND + CHEQUER * (y % 2 ? 1 : -1));
  picture_fill (selection, (LbRect){ 50, 0, 50, 60 }, 1);
  result = take_shot ((Shot){ photo, .selection = selection },
                      "radius=12 refine-edges=true");
  for (int x = 0; x < 100; x++)
    {
      sharpness[x] =
          (pixel (result, x, 31)[0] - pixel (result, x, 30)[0]) / (2 * CHEQUER);
      steepest = check_worst (steepest,
                              fabsf (sharpness[x] - sharpness[MAX (x - 1, 0)]));
    }
  check_at_most (MAX (1 - sharpness[38], fabsf (sharpness[62])), 0.1,
                 "without evidence an outline stays where it is");
  check_at_most (steepest, 0.35, "and is soft");
}

/* Through a lens, a flat dark ellipse grows no darker towards its edge. */
static void
test_soft_ellipse (const char *settings, double most)
{
  g_autoptr (Picture) photo = picture_new (400, 300, 0);
  g_autoptr (Picture) mask = picture_new (400, 300, 0);
  g_autoptr (Picture) map = NULL;
  g_autoptr (Picture) result = NULL;
  double worst = 0;

  FOR_EACH_PIXEL (photo, x, y)
    {
      *pixel (mask, x, y) = hypot ((x - 200) / 110.0, (y - 150) / 80.0) > 1;
      picture_fill (photo, (LbRect){ x, y, 1, 1 },
                    *pixel (mask, x, y) ? 0.58f : 0.013f);
    }
  map = soften (mask, 8, 0, 0);
  result = take_shot ((Shot){ photo, .depth = map }, settings);
  for (int way = 0; way < 360; way++)
    {
      double brightest = 0;

      for (int i = 0; i < 150; i++)
        {
          const double level = to_levels (
              *pixel (result, 200 + (int)(i * cos (way * G_PI / 180)),
                      150 + (int)(i * sin (way * G_PI / 180))));

          brightest = check_worst (brightest, level);
          worst = check_worst (worst, brightest - level);
        }
    }
  check_at_most (worst, most, "no rings in levels: %s", settings);
}

/* Spots of the subject's colour lie on the ground, five pixels from it. */
static void
test_specks (void)
{
  g_autoptr (Picture) photo = picture_new (120, 120, 0.5f);
  g_autoptr (Picture) mask = picture_new (120, 120, 1);
  g_autoptr (Picture) map = NULL;

  picture_fill (photo, (LbRect){ 0, 0, 50, 120 }, 0.05f);
  picture_fill (mask, (LbRect){ 0, 0, 48, 120 }, 0);
  for (int y = 20; y < 120; y += 40)
    picture_fill (photo, (LbRect){ 55, y, 3, 3 }, 0.05f);
  map = soften (mask, 1.5, 0, 0);
  for (int is_map = 0; is_map < 2; is_map++)
    {
      g_autoptr (Picture) result =
          take_shot (is_map ? (Shot){ photo, .depth = map }
                            : (Shot){ photo, .selection = mask },
                     "radius=15 refine-edges=true");

      check_at_most (0.5 - *pixel (result, 56, 61), 0.05,
                     "%s leaves no speck beside an outline",
                     is_map ? "a map" : "a selection");
    }
}

/* Leaves of much the same green, at all depths, under a soft map. */
static void
test_foliage (void)
{
  g_autoptr (Picture) photo = picture_new (300, 220, 0.4f);
  g_autoptr (Picture) depth = picture_new (300, 220, 1);
  g_autoptr (Picture) map = NULL;
  g_autoptr (Picture) plain = NULL;
  g_autoptr (Picture) refined = NULL;
  uint64_t seed = 5;

  for (int i = 0; i < 250; i++)
    {
      const int u = check_random_int (&seed, 0, 299);
      const int v = check_random_int (&seed, 0, 219);
      const float green = (float)check_random (&seed, 0.05, 0.3);

      FOR_EACH_PIXEL (photo, x, y)
        if (hypot ((x - u) / 2.0, y - v + (x - u) * (i % 3 - 1) / 2.0) < 8)
          {
            picture_set (photo, x, y, green / 3, green + 0.03f * (x % 2), 0.02f,
                         1);
            *pixel (depth, x, y) = 0.9f - i / 280.0f;
          }
    }
  map = soften (depth, 2.5, 2, 1);
  plain = take_shot ((Shot){ photo, .depth = map }, "radius=12");
  refined =
      take_shot ((Shot){ photo, .depth = map }, "radius=12 refine-edges=true");
  check (psnr (plain, refined, 0) > 50, "dense foliage is not torn");
}

int
main (void)
{
  start_gegl ();
  test_lens (7919);
  test_lens (3);
  test_lasso (1730, 15);
  test_lasso (1730, -15);
  test_lasso (1730, 6);
  test_lasso (2600, 15);
  test_with_others ();
  test_no_evidence ();
  test_foliage ();
  test_soft_ellipse ("radius=40 focus=0.5 refine-edges=true", 3);
  test_soft_ellipse ("radius=40 focus=1 refine-edges=true", 3);
  test_soft_ellipse ("radius=40 focus=0 refine-edges=true", 5);
  test_specks ();
  return check_finish ();
}
