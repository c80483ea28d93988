/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Highlight recovery with the other settings, through the whole renderer. */
#include <math.h>

#include "picture.h"

#define WIDTH 520
#define HEIGHT 440
#define LAMP_X 130
#define LAMP_Y 200

static void
add_lamp (Picture *picture, LbRect bulb, const float *color, float level)
{
  FOR_EACH_PIXEL (picture, x, y)
    {
      float distance = hypotf ((float)(x - bulb.x) / (float)bulb.width,
                               (float)(y - bulb.y) / (float)bulb.height);
      float light =
          (distance < 1 ? 40.0f : 0) + 3 / (1 + distance * distance * distance);

      for (int c = 0; c < 3; c++)
        pixel (picture, x, y)[c] =
            fminf (pixel (picture, x, y)[c] + light * color[c], level);
    }
}

/* A white lamp in each half, and orange ones on the border. */
static Picture *
night_new (float level)
{
  static const float white[] = { 1, 1, 1 };
  static const float orange[] = { 1, 0.4f, 0.1f };
  Picture *picture = picture_new (WIDTH, HEIGHT, 0.01f);

  add_lamp (picture, (LbRect){ LAMP_X, LAMP_Y, 2, 2 }, white, level);
  add_lamp (picture, (LbRect){ WIDTH - LAMP_X, LAMP_Y, 2, 2 }, white, level);
  add_lamp (picture, (LbRect){ 0, 0, 3, 3 }, orange, level);
  add_lamp (picture, (LbRect){ 256, HEIGHT - 1, 9, 2 }, orange, level);
  return picture;
}

/* The light within a lamp's disc of radius 20, beside the lamp itself. */
static float
disc_of (const Picture *picture, int lamp_x)
{
  return pixel (picture, lamp_x, LAMP_Y + 12)[1];
}

static float
disc_with (const Picture *picture, Extras extras, const char *settings)
{
  g_autoptr (Picture) result =
      blur_with (picture, extras, "radius=20 %s", settings);

  return disc_of (result, LAMP_X);
}

static float
disc_gain (const Picture *picture, Extras extras)
{
  return disc_with (picture, extras, "highlight-recovery=1") /
         disc_with (picture, extras, "");
}

static void
check_unchanged (const Picture *picture, const char *name)
{
  g_autoptr (Picture) plain = blur (picture, "radius=9");
  g_autoptr (Picture) result = blur (picture, "radius=9 highlight-recovery=2");

  check_at_most (picture_difference (plain, result), 0, "%s is unchanged",
                 name);
}

static void
test_unclipped (void)
{
  g_autoptr (Picture) dim = night_new (0.6f);
  g_autoptr (Picture) hdr = night_new (INFINITY);
  g_autoptr (Picture) slightly = night_new (1.3f);
  g_autoptr (Picture) ramp = picture_new (WIDTH, HEIGHT, 0);

  check_unchanged (dim, "a photo that stays well below white");
  FOR_EACH_PIXEL (ramp, x, y)
    picture_fill (ramp, (LbRect){ x, y, 1, 1 }, 0.96f * (float)x / WIDTH);
  check_unchanged (ramp, "a gradient that ends near white");
  check_unchanged (slightly, "a float image with lights a little above 1");
  picture_fill (hdr, (LbRect){ 200, 20, 200, 100 }, 1);
  check_unchanged (hdr, "a float image with real lights and a patch of 1");
}

static void
test_amount (const Picture *night)
{
  const Extras none = { 0 };
  const float plain = disc_with (night, none, "");
  const float once = disc_with (night, none, "highlight-recovery=1");

  check (once > 2 * plain, "a lamp opens into a disc");
  check_at_most (fabsf (disc_with (night, none, "highlight-recovery=2") -
                        (2 * once - plain)),
                 1e-4, "2 adds twice the light");
  check (disc_with (night, none, "highlight-recovery=1 highlight-boost=1") >
             1.3 * once,
         "the boost adds to it");
}

static void
test_focus (float level, const char *depth_settings)
{
  g_autoptr (Picture) night = night_new (level);
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) result = NULL;
  const bool has_map = depth_settings[0] == 0;
  double worst = 0;

  picture_fill (map, (LbRect){ 0, 0, WIDTH / 2, HEIGHT }, 0);
  result =
      blur_with (night, (Extras){ .depth = has_map ? map : NULL },
                 "radius=20 focus=0 highlight-recovery=1 %s", depth_settings);
  for (int y = LAMP_Y - 30; y < LAMP_Y + 30; y++)
    for (int x = LAMP_X - 30; x < LAMP_X + 30; x++)
      worst = check_worst (
          worst, fabsf (pixel (result, x, y)[0] - pixel (night, x, y)[0]));
  check_at_most (worst, 1e-6, "a lamp clipped at %.2f stays in the %s's focus",
                 level, has_map ? "map" : "shape");
  check_at_most (
      fabs (disc_of (result, WIDTH - LAMP_X) /
                disc_with (night, (Extras){ 0 }, "highlight-recovery=1") -
            1.0),
      0.2, "and the one behind it opens");
}

static void
test_in_front (const Picture *night)
{
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 1);

  picture_fill (map, (LbRect){ 0, 0, WIDTH / 2, HEIGHT }, 0);
  check_at_most (
      fabs (disc_with (night, (Extras){ .depth = map },
                       "focus=1 highlight-recovery=1") /
                disc_with (night, (Extras){ 0 }, "highlight-recovery=1") -
            1.0),
      0.2, "a lamp in front of the focus opens too");
}

static void
test_selection (const Picture *night)
{
  g_autoptr (Picture) selection = picture_new (WIDTH, HEIGHT, 1);
  g_autoptr (Picture) whole = blur (night, "radius=20 highlight-recovery=1");
  g_autoptr (Picture) result = NULL;

  picture_fill (selection, (LbRect){ LAMP_X - 8, LAMP_Y - 8, 16, 16 }, 0);
  result = blur_with (night, (Extras){ .selection = selection },
                      "radius=20 highlight-recovery=1 selection-only=true");
  check_at_most (disc_of (result, LAMP_X), 0.03,
                 "an unselected lamp adds no light");
  check_at_most (fabsf (disc_of (result, WIDTH - LAMP_X) -
                        disc_of (whole, WIDTH - LAMP_X)),
                 1e-4, "a selected one adds all of its own");
}

static void
test_tiling (const Picture *night, const char *settings, bool with_depth)
{
  g_autoptr (Picture) map = picture_new_noise (5, 4, 0, 1, 7);
  const Picture *depth = with_depth ? map : NULL;
  g_autoptr (Picture) whole =
      blur_with (night, (Extras){ .depth = depth, .n_threads = 1 },
                 "highlight-recovery=1 %s", settings);
  g_autoptr (Picture) pieces = blur_with (night,
                                          (Extras){ .depth = depth,
                                                    .piece_width = LAMP_X + 1,
                                                    .piece_height = LAMP_Y - 1,
                                                    .n_threads = 3 },
                                          "highlight-recovery=1 %s", settings);

  check_at_most (picture_difference (whole, pieces), 1e-5,
                 "tiling does not matter at %s", settings);
}

static void
test_wrap (const Picture *night)
{
  g_autoptr (Picture) result =
      blur (night, "radius=20 highlight-recovery=1 edges=wrap");

  check_at_most (fabsf (pixel (result, WIDTH - 6, HEIGHT - 6)[0] /
                            pixel (result, 6, 6)[0] -
                        1),
                 0.1, "a lamp's disc wraps round with its light");
}

static void
test_formats (const Picture *night)
{
  const float gain = disc_gain (night, (Extras){ 0 });
  g_autoptr (Picture) damaged = night_new (1);

  for (const char *const *name =
           (const char *const[]){ "Y' u8", "YA float", "R'G'B' u16", NULL };
       *name; name++)
    check_at_most (
        fabsf (disc_gain (night, (Extras){ .format = babl_format (*name) }) /
                   gain -
               1),
        0.15, "a white lamp gains as much in %s", *name);

  for (int y = 0; y < 30; y++)
    for (int x = 400; x < WIDTH; x++)
      picture_set (damaged, x, y, 50, 50, 50, 0);
  picture_set (damaged, LAMP_X + 5, LAMP_Y, NAN, 1, 1, 1);
  picture_set (damaged, LAMP_X - 5, LAMP_Y, 1, INFINITY, 1, 1);
  picture_set (damaged, 400, 300, 1e30f, 1e30f, 1e30f, 1);
  check_at_most (fabsf (disc_gain (damaged, (Extras){ 0 }) / gain - 1), 0.15,
                 "hidden and invalid pixels have no say");
}

/* In narrow requests, as GIMP's canvas makes them. */
static void
test_filter (const Picture *night)
{
  g_autoptr (GeglBuffer) buffer = picture_to_buffer (night, NULL);
  g_autoptr (GeglNode) graph = gegl_node_new ();
  GeglNode *source = gegl_node_new_child (
      graph, "operation", "gegl:buffer-source", "buffer", buffer, NULL);
  GeglNode *filter =
      gegl_node_new_child (graph, "operation", "lensblur:disc", "radius", 20.0,
                           "highlight-recovery", 1.0, NULL);
  g_autoptr (Picture) expected = blur (night, "radius=20 highlight-recovery=1");
  g_autoptr (Picture) result = picture_new (WIDTH, HEIGHT, 0);

  gegl_node_link (source, filter);
  for (int x = 0; x < WIDTH; x += LAMP_X)
    gegl_node_blit (filter, 1, GEGL_RECTANGLE (x, 0, LAMP_X, HEIGHT),
                    babl_format ("RGBA float"), pixel (result, x, 0),
                    WIDTH * CHANNELS * (int)sizeof (float), GEGL_BLIT_DEFAULT);
  check_at_most (picture_difference (result, expected), 0,
                 "the non-destructive filter gives the same");
}

int
main (int argc, char **argv)
{
  g_autoptr (Picture) night = night_new (1);
  g_autofree char *folder = g_path_get_dirname (argv[argc - 1]);

  /* Or an installed copy would be tested. */
  g_setenv ("XDG_DATA_HOME", folder, TRUE);
  start_gegl ();
  gegl_load_module_directory (folder);
  test_unclipped ();
  test_amount (night);
  test_focus (1, "");
  test_focus (0.956f, "");
  test_focus (1, "focus-shape=ellipse focus-x=0.25 focus-size=0.4 "
                 "focus-falloff=0.1");
  test_in_front (night);
  test_selection (night);
  test_tiling (night, "radius=12 edges=extend", false);
  test_tiling (night, "radius=120 edges=wrap", false);
  test_tiling (night, "radius=8 focus=0.5", true);
  test_wrap (night);
  test_formats (night);
  test_filter (night);
  return check_finish ();
}
