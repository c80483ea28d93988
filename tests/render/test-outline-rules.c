/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What refine-edges must leave alone, and what it must not depend on. */
#include <math.h>

#include "thin-lens.h"

/* The greatest change that refinement makes to a map. */
static double
change_to (const Picture *photo, const Picture *map, gboolean is_selection)
{
  g_autoptr (GeglBuffer) source = picture_to_buffer (photo, NULL);
  g_autoptr (GeglBuffer) given = picture_to_mask (map);
  const LbDepthMap depth = { .buffer = given, .greatest = 1 };
  g_autoptr (LbOutlines) outlines = lb_render_prepare (
      &(LbRenderJob){ .settings = &(LbSettings){ .refine_edges = TRUE },
                      .source = source,
                      .bounds = { 0, 0, map->width, map->height },
                      .selection = is_selection ? given : NULL,
                      .depth = is_selection ? NULL : &depth },
      NULL);
  g_autoptr (Picture) refined =
      picture_from_buffer (is_selection ? lb_outlines_selection (outlines)
                                        : lb_outlines_depth (outlines)->buffer);
  double worst = 0;

  FOR_EACH_PIXEL (map, x, y)
    worst = check_worst (
        worst, fabsf (pixel (refined, x, y)[0] - pixel (map, x, y)[0]));
  return worst;
}

/* Each crosses the portrait's outline, which is tempting. */
static void
test_slopes (const Scene *scene)
{
  static const int widths[] = { 24, 60, 300, 100000 };
  g_autoptr (Picture) map = picture_new (300, 220, 0);

  for (size_t i = 0; i < G_N_ELEMENTS (widths); i++)
    for (int is_selection = 0; is_selection < 2; is_selection++)
      {
        FOR_EACH_PIXEL (map, x, y)
          pixel (map, x, y)[0] =
              roundf (CLAMP (0.5f + (x - 108.0f) / widths[i], 0, 1) * 255) /
              255;
        check_at_most (change_to (scene->photo, map, is_selection), 1e-5,
                       "a ramp over %d pixels stays in a %s", widths[i],
                       is_selection ? "selection" : "depth map");
      }
}

static void
test_no_evidence (const Scene *scene)
{
  g_autoptr (Picture) flat = picture_new (300, 220, 0.3f);
  g_autoptr (Picture) noise = picture_new_noise (300, 220, 0, 1, 5);
  g_autoptr (Picture) shaded = picture_new (300, 220, 0);
  g_autoptr (Picture) soft = soften (scene->bald_depth, 3, 0, 0);

  FOR_EACH_PIXEL (shaded, x, y)
    picture_set (shaded, x, y, x / 300.0f, y / 220.0f, 0.2f, 1);
  check_at_most (change_to (flat, scene->depth, FALSE), 1e-5,
                 "a map's hard outline stays on a blank photo");
  check_at_most (change_to (flat, soft, FALSE), 1e-5, "so does a soft one");
  check_at_most (change_to (noise, soft, FALSE), 1e-5, "also on noise");
  check_at_most (change_to (shaded, soft, FALSE), 1e-5,
                 "and on gradual shading");
}

/* The sharpest step between neighbours down the middle column. */
static double
roughness (const Picture *picture)
{
  double worst = 0;

  for (int y = 1; y < picture->height; y++)
    worst = check_worst (worst, fabsf (pixel (picture, 40, y)[0] -
                                       pixel (picture, 40, y - 1)[0]));
  return worst;
}

/* Both sides have one texture, so colour is no help. */
static void
test_mixed_depth (void)
{
  g_autoptr (Picture) photo = picture_new (80, 80, 0);
  g_autoptr (Picture) depth = picture_new (80, 80, 1);
  g_autoptr (Picture) plain = NULL;
  g_autoptr (Picture) refined = NULL;

  FOR_EACH_PIXEL (photo, x, y)
    picture_fill (photo, (LbRect){ x, y, 1, 1 }, (x + y) % 2 ? 0.8f : 0.1f);
  picture_fill (depth, (LbRect){ 0, 0, 40, 80 }, 0);
  picture_fill (depth, (LbRect){ 40, 0, 1, 80 }, 0.5f);
  plain = blur_with (photo, (Extras){ .depth = depth }, "radius=16 focus=0.5");
  refined = blur_with (photo, (Extras){ .depth = depth },
                       "radius=16 focus=0.5 refine-edges=true");
  check_at_most (roughness (refined), roughness (plain) / 20,
                 "a mixed depth that equals the focus is no sharp line");
}

static void
test_same (const Picture *photo, Extras first, const char *first_settings,
           Extras second, const char *second_settings, const char *name)
{
  g_autoptr (Picture) a =
      blur_with (photo, first, "refine-edges=true %s", first_settings);
  g_autoptr (Picture) b =
      blur_with (photo, second, "refine-edges=true %s", second_settings);

  check_at_most (picture_difference (a, b), 2e-5, "%s: %s", name,
                 second_settings);
}

static void
test_tiling (const Scene *scene, const Picture *soft)
{
  static const char *const settings[] = {
    "radius=14 focus=1", "radius=70 focus=0.9 focus-range=0.2 edges=wrap",
    "radius=9 focus=0.3 highlight-boost=3 highlight-threshold=0.3"
  };
  const Extras whole = { .depth = soft, .n_threads = 1 };
  const Extras cut = {
    .depth = soft, .piece_width = 171, .piece_height = 93, .n_threads = 3
  };

  for (size_t i = 0; i < G_N_ELEMENTS (settings); i++)
    test_same (scene->photo, whole, settings[i], cut, settings[i],
               "tiles and threads do not matter");
  test_same (scene->photo, (Extras){ .selection = soft }, "radius=9",
             (Extras){ .selection = soft, .piece_width = 171 }, "radius=9",
             "nor with a selection");
}

static void
test_inverted (const Scene *scene, const Picture *soft)
{
  g_autoptr (Picture) inverse = picture_new (300, 220, 0);
  g_autoptr (Picture) a = NULL;
  g_autoptr (Picture) b = NULL;

  FOR_EACH_PIXEL (inverse, x, y)
    pixel (inverse, x, y)[0] = 1 - pixel (soft, x, y)[0];
  a = blur_with (scene->photo, (Extras){ .depth = soft },
                 "radius=9 focus=0 refine-edges=true");
  b = blur_with (scene->photo, (Extras){ .depth = inverse },
                 "radius=9 focus=0 refine-edges=true invert-depth=true");
  check (psnr (a, b, 0) > 55, "an inverted map is refined alike");
}

/* The two parts of a mixed pixel add up to it. */
static void
test_all_sharp (const Scene *scene, const Picture *soft)
{
  g_autoptr (Picture) result = blur_with (
      scene->photo, (Extras){ .depth = soft, .selection = scene->depth },
      "radius=0.4 refine-edges=true highlight-boost=3 highlight-threshold=0.3");

  check_at_most (picture_difference (result, scene->photo), 1e-4,
                 "what is in focus stays as it is");
}

static void
test_bad_pixels (const Scene *scene, const Picture *soft)
{
  static const float values[] = { NAN, INFINITY, -INFINITY, 1e30f, -0.5f, 0 };
  g_autoptr (Picture) photo = scene_through_lens (scene, 0, 0);
  uint64_t seed = 3;

  for (int i = 0; i < 3000; i++)
    photo->pixels[check_random_int (&seed, 0, 300 * 220 * CHANNELS - 1)] =
        values[i % G_N_ELEMENTS (values)];
  for (int focus = 0; focus < 2; focus++)
    {
      g_autoptr (Picture) result = blur_with (
          photo, (Extras){ .depth = soft },
          "radius=12 focus=%d refine-edges=true edges=transparent", focus);
      int n_bad = 0;

      for (int i = 0; i < 300 * 220 * CHANNELS; i++)
        n_bad += !isfinite (result->pixels[i]);
      check_at_most (n_bad, 0, "bad pixels leave the result finite");
    }
}

static void
test_small_and_gray (int width, int height)
{
  g_autoptr (Picture) photo = picture_new (width, height, 0.25f);
  g_autoptr (Picture) map = picture_new_noise (width, height, 0, 1, 9);
  g_autoptr (Picture) result = blur_with (
      photo,
      (Extras){
          .depth = map, .selection = map, .format = babl_format ("Y float") },
      "radius=12 focus=0.7 refine-edges=true");

  check_at_most (picture_difference (result, photo), 1e-3,
                 "%d x %d of grey stays so under a map of noise", width,
                 height);
}

int
main (void)
{
  g_autoptr (Scene) scene = scene_new (SCENE_PORTRAIT, 11, 1);
  g_autoptr (Picture) soft = soften (scene->depth, 2, 1, -2);

  start_gegl ();
  test_slopes (scene);
  test_no_evidence (scene);
  test_mixed_depth ();
  test_tiling (scene, soft);
  test_inverted (scene, soft);
  test_all_sharp (scene, soft);
  test_bad_pixels (scene, soft);
  test_small_and_gray (1, 1);
  test_small_and_gray (2, 150);
  test_small_and_gray (140, 130);
  return check_finish ();
}
