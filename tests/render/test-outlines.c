/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* refine-edges against a thin lens, on generated scenes. */
#include <math.h>

#include "thin-lens.h"

#define RADIUS 10
#define BORDER 14
#define N_SEEDS 3

static Picture *
render (const Scene *scene, const Picture *depth, int focus, gboolean refine)
{
  return blur_with (scene->photo, (Extras){ .depth = depth },
                    "radius=%d focus=%d refine-edges=%s", RADIUS, focus,
                    refine ? "true" : "false");
}

static void
check_gain (const Scene *scene, const Picture *truth, const Picture *depth,
            int focus, double least_gain, const char *name)
{
  g_autoptr (Picture) plain = render (scene, depth, focus, FALSE);
  g_autoptr (Picture) refined = render (scene, depth, focus, TRUE);
  const double before = psnr (plain, truth, BORDER);
  const double after = psnr (refined, truth, BORDER);

  check (after >= before + least_gain, "%s gains %g dB: %.1f to %.1f", name,
         least_gain, before, after);
}

/* The mean error in levels, where `where` is above a half. */
static double
error_within (const Picture *a, const Picture *b, const Picture *where)
{
  double sum = 0;
  int count = 0;

  FOR_EACH_PIXEL (a, x, y)
    for (int c = 0; pixel (where, x, y)[0] > 0.5f && c < 3; c++, count++)
      sum += fabs (to_levels (pixel (a, x, y)[c]) -
                   to_levels (pixel (b, x, y)[c]));
  return sum / count;
}

static Picture *
find_hair (const Scene *scene)
{
  Picture *hair = picture_new (scene->photo->width, scene->photo->height, 0);

  FOR_EACH_PIXEL (hair, x, y)
    pixel (hair, x, y)[0] =
        pixel (scene->bald_depth, x, y)[0] - pixel (scene->depth, x, y)[0];
  return hair;
}

static void
test_hair (const Scene *scene, const Picture *truth)
{
  g_autoptr (Picture) hair = find_hair (scene);
  g_autoptr (Picture) soft = soften (scene->bald_depth, 2, -1, 2);
  g_autoptr (Picture) plain = render (scene, soft, 0, FALSE);
  g_autoptr (Picture) refined = render (scene, soft, 0, TRUE);

  check_at_most (error_within (refined, truth, hair),
                 error_within (plain, truth, hair) / 3,
                 "hair that the map lacks keeps its colour");
}

/* The subject is selected two pixels too small, feathered and inverted. */
static void
test_selection (const Scene *scene, const Picture *truth)
{
  g_autoptr (Picture) selection = NULL;
  g_autoptr (Picture) shrunk = soften (scene->depth, 2, 0, 0);
  g_autoptr (Picture) beside = soften (scene->bald_depth, 4, 0, 0);
  g_autoptr (Picture) result = NULL;

  FOR_EACH_PIXEL (shrunk, x, y)
    {
      pixel (shrunk, x, y)[0] = pixel (shrunk, x, y)[0] > 0.16f;
      pixel (beside, x, y)[0] = y < scene->photo->height - BORDER &&
                                fabsf (pixel (beside, x, y)[0] - 0.6f) < 0.39f;
    }
  selection = soften (shrunk, 3, 0, 0);
  result = blur_with (scene->photo, (Extras){ .selection = selection },
                      "radius=%d refine-edges=true", RADIUS);
  check_at_most (error_within (result, truth, beside), 2.5,
                 "a rough selection, in levels beside the outline");
}

static void
test_portrait (uint64_t seed)
{
  g_autoptr (Scene) scene = scene_new (SCENE_PORTRAIT, seed, 1);
  g_autoptr (Picture) truth = scene_through_lens (scene, RADIUS, 0);
  g_autoptr (Picture) soft = soften (scene->depth, 2.5, 2, 1);
  g_autoptr (Picture) lasso = soften (scene->bald_depth, 0.1, -3, 2);

  check_gain (scene, truth, scene->depth, 0, 2, "a portrait's exact map");
  check_gain (scene, truth, scene->mean_depth, 0, 4, "an anti-aliased one");
  check_gain (scene, truth, soft, 0, 6, "a soft one");
  check_gain (scene, truth, lasso, 0, 6, "a hard one in the wrong place");
  test_hair (scene, truth);
  test_selection (scene, truth);
}

static void
test_fence (uint64_t seed)
{
  g_autoptr (Scene) scene = scene_new (SCENE_FENCE, seed, 1);
  g_autoptr (Picture) truth = scene_through_lens (scene, RADIUS, 1);
  g_autoptr (Picture) soft = soften (scene->depth, 2.5, 2, 1);

  check_gain (scene, truth, scene->depth, 1, 3, "a fence's exact map");
  check_gain (scene, truth, soft, 1, 6, "a soft one");
}

static void
test_lines_continue (int slant)
{
  g_autoptr (Picture) wall = picture_new (160, 120, 0.1f);
  g_autoptr (Picture) photo = picture_new (160, 120, 0);
  g_autoptr (Picture) depth = picture_new (160, 120, 1);
  g_autoptr (Picture) result = NULL;
  double sums[2] = { 0 };
  int counts[2] = { 0 };

  picture_fill (depth, (LbRect){ 0, 57, 160, 6 }, 0);
  FOR_EACH_PIXEL (wall, x, y)
    {
      const float gray = (x + slant * y + 400) % 16 < 4 ? 0.6f : 0.1f;
      const float far = pixel (depth, x, y)[0];

      pixel (wall, x, y)[0] = gray;
      picture_set (photo, x, y, gray * far, gray * far, gray * far + 1 - far,
                   1);
    }
  result = blur_with (photo, (Extras){ .depth = depth },
                      "radius=24 focus=1 refine-edges=true");
  for (int x = 32; x < 128; x++)
    {
      const int on_line = pixel (wall, x, 60)[0] > 0.5f;

      sums[on_line] += pixel (result, x, 60)[0];
      counts[on_line]++;
    }
  /* The wire's own veil leaves 0.42 of the 0.5. */
  check_at_most (0.42 - (sums[1] / counts[1] - sums[0] / counts[0]), 0.05,
                 "lines of slant %d continue behind a wire", slant);
}

/* The map's errors grow with the picture, and so must the reach. */
static void
test_large (void)
{
  g_autoptr (Scene) scene = scene_new (SCENE_PORTRAIT, 7, 4);
  g_autoptr (Picture) small = picture_new (150, 110, 0);
  g_autoptr (Picture) soft = NULL;
  g_autoptr (Picture) truth = scene_through_lens (scene, RADIUS, 0);

  FOR_EACH_PIXEL (small, x, y)
    pixel (small, x, y)[0] = pixel (scene->depth, 8 * x + 4, 8 * y + 4)[0];
  soft = soften (small, 1, 1, 0);
  check_gain (scene, truth, soft, 0, 3, "a small map of a large picture");
}

int
main (void)
{
  start_gegl ();
  for (uint64_t seed = 1; seed <= N_SEEDS; seed++)
    {
      test_portrait (seed * 7919);
      test_fence (seed * 104729);
    }
  for (int slant = -1; slant <= 1; slant++)
    test_lines_continue (slant);
  test_large ();
  return check_finish ();
}
