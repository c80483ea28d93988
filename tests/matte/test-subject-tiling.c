/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A subject's picture depends on neither pieces nor threads, nor is it spoilt
 * by bad pixels. */
#include <math.h>

#include "subject-shot.h"
#include "thin-lens.h"

static void
test_pieces (Shot shot, const char *settings)
{
  g_autoptr (Picture) cut = NULL;
  g_autoptr (Picture) whole = NULL;

  shot.n_threads = 1;
  whole = take_shot (shot, settings);
  shot.n_threads = 3;
  shot.piece_width = 171;
  cut = take_shot (shot, settings);
  check_at_most (picture_difference (whole, cut), 2e-5, "%s%s", settings,
                 shot.depth ? ", with a map" : "");
}

static void
test_bad_pixels (const Scene *scene, Shot shot)
{
  static const float values[] = { NAN, INFINITY, -INFINITY, 1e30f, -0.5f, 0 };
  g_autoptr (Picture) photo = scene_through_lens (scene, 0, 0);
  g_autoptr (Picture) result = NULL;
  uint64_t seed = 3;
  int n_bad = 0;

  for (int i = 0; i < 3000; i++)
    photo->pixels[check_random_int (&seed, 0, 300 * 220 * CHANNELS - 1)] =
        values[i % G_N_ELEMENTS (values)];
  shot.photo = photo;
  result = take_shot (shot, "radius=9 refine-edges=true");
  for (int i = 0; i < 300 * 220 * CHANNELS; i++)
    n_bad += !isfinite (result->pixels[i]) && isfinite (photo->pixels[i]);
  check_at_most (n_bad, 0, "bad pixels do not spread");
}

int
main (void)
{
  g_autoptr (Scene) scene = scene_new (SCENE_PORTRAIT, 11, 1);
  g_autoptr (Picture) soft = soften (scene->depth, 2, 1, -2);
  g_autoptr (Picture) matte = inverse_of (soft);

  start_gegl ();
  test_pieces ((Shot){ scene->photo, .matte = matte }, "radius=9");
  test_pieces ((Shot){ scene->photo, matte, .selection = soft },
               "radius=9 refine-edges=true");
  test_pieces ((Shot){ scene->photo, matte, .depth = soft },
               "radius=9 focus=0.2 refine-edges=true");
  test_bad_pixels (scene, (Shot){ .matte = matte });
  test_bad_pixels (scene, (Shot){ .matte = matte, .depth = soft });
  return check_finish ();
}
