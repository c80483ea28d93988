/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fitting a depth map to a layer. */
#include <math.h>

#include "error.h"
#include "picture.h"

#define WIDTH 320
#define HEIGHT 240
#define NEAR 0.2f
#define FAR 0.9f

static gboolean
in_subject (double x, double y)
{
  return hypot (x - 151.3, y - 118.6) < 71;
}

static Picture *
new_photo (void)
{
  Picture *photo = picture_new_noise (WIDTH, HEIGHT, 0.5f, 1, 1);

  FOR_EACH_PIXEL (photo, x, y)
    for (int c = 0; !in_subject (x, y) && c < 3; c++)
      pixel (photo, x, y)[c] *= 0.1f;
  return photo;
}

/* Each pixel averages a square of that many of the layer's pixels. */
static Picture *
new_map (int factor, int averaged)
{
  Picture *map = picture_new (WIDTH / factor, HEIGHT / factor, 0);
  const int offset = (factor - averaged) / 2;

  FOR_EACH_PIXEL (map, x, y)
    {
      int n_near = 0;

      for (int j = 0; j < averaged; j++)
        for (int i = 0; i < averaged; i++)
          n_near +=
              in_subject (x * factor + offset + i, y * factor + offset + j);
      pixel (map, x, y)[0] =
          FAR + (NEAR - FAR) * n_near / (averaged * averaged);
    }
  return map;
}

static Picture *
fit (const Picture *map, const Picture *photo)
{
  g_autoptr (LbDepthMap) fitted = picture_to_depth (map, photo, NULL);

  return picture_from_buffer (fitted->buffer);
}

/* As a share of the subject's outline. */
static double
wrong_pixels (const Picture *map)
{
  g_autoptr (Picture) photo = new_photo ();
  g_autoptr (Picture) depth = fit (map, photo);
  int count = 0;

  FOR_EACH_PIXEL (depth, x, y)
    count += !(fabsf (pixel (depth, x, y)[0] -
                      (in_subject (x, y) ? NEAR : FAR)) < 0.025f);
  return count / (2 * G_PI * 71);
}

static void
test_no_rim (int factor, int averaged)
{
  g_autoptr (Picture) map = new_map (factor, averaged);

  check_at_most (wrong_pixels (map), 0.03,
                 "a map at 1/%d, averaged over %d, gets no rim", factor,
                 averaged);
}

static void
test_holes (int factor)
{
  g_autoptr (Picture) map = new_map (factor, 1);
  const float holes[] = { NAN, INFINITY, -INFINITY };

  FOR_EACH_PIXEL (map, x, y)
    if ((x * factor > 70 && x * factor < 95 && abs (y * factor - 118) < 25) ||
        (x * 7 + y * 13) % 29 == 0 || y * factor > 210)
      pixel (map, x, y)[0] = holes[(x + y) % 3];
  check_at_most (wrong_pixels (map), 0.03,
                 "holes in a map at 1/%d take the depth of their own surface",
                 factor);
}

static void
test_slope (int width, int height)
{
  g_autoptr (Picture) photo = new_photo ();
  g_autoptr (Picture) map = picture_new (width, height, 0);
  g_autoptr (Picture) depth = NULL;
  const double border = 0.5 / width;
  double worst = 0;

  FOR_EACH_PIXEL (map, x, y)
    pixel (map, x, y)[0] = (x + 0.5f) / width;
  depth = fit (map, photo);
  FOR_EACH_PIXEL (depth, x, y)
    worst = check_worst (worst,
                         fabs (pixel (depth, x, y)[0] -
                               CLAMP ((x + 0.5) / WIDTH, border, 1 - border)));
  check_at_most (worst, 1e-3, "a %dx%d slope stays smooth", width, height);
}

static void
test_placement (void)
{
  g_autoptr (Picture) map = picture_new_noise (40, 30, 0, 1, 2);
  g_autoptr (Picture) photo = new_photo ();
  g_autoptr (GeglBuffer) depths = picture_to_mask (map);
  g_autoptr (GeglBuffer) colors = picture_to_buffer (photo, NULL);
  const LbPlacedMap source = {
    .buffer = depths,
    .extent = { 0, 0, 40, 30 },
    .format = babl_format ("Y float"),
    .placement = { -7, 100, 40, 30 },
  };
  g_autoptr (LbDepthMap) fitted =
      lb_depth_map_fit (&source, &(LbFitOptions){ 0 }, colors,
                        gegl_buffer_get_extent (colors), NULL);
  g_autoptr (Picture) depth = picture_from_buffer (fitted->buffer);
  double worst = 0;

  FOR_EACH_PIXEL (depth, x, y)
    worst = check_worst (
        worst, fabsf (pixel (depth, x, y)[0] -
                      pixel (map, MIN (x + 7, 39), CLAMP (y - 100, 0, 29))[0]));
  check_at_most (worst, 0, "an offset map lines up, and its border continues");
}

static void
test_range (void)
{
  g_autoptr (Picture) photo = new_photo ();
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, 0.25f);
  g_autoptr (Picture) empty = picture_new (9, 9, NAN);
  g_autoptr (LbDepthMap) fitted = NULL;
  g_autoptr (GError) error = NULL;

  pixel (map, 300, 200)[0] = 7;
  fitted = picture_to_depth (map, photo, NULL);
  check (fitted->least == 0.25f && fitted->greatest == 1,
         "the range is the map's, cut to 0..1");
  check (!picture_to_depth (empty, photo, &error) &&
             g_error_matches (error, LB_ERROR, LB_ERROR_SETTINGS),
         "a map with no finite value is refused");
}

/* Mostly greys, some of them transparent, among a few colours. */
static void
test_greys_as_babl_reads_them (const char *format)
{
  g_autoptr (Picture) map = picture_new_noise (WIDTH, HEIGHT, 0, 0, 3);
  g_autoptr (GeglBuffer) buffer = NULL;
  g_autoptr (GeglBuffer) layer = gegl_buffer_new (
      GEGL_RECTANGLE (0, 0, WIDTH, HEIGHT), babl_format ("R'G'B' u8"));
  g_autoptr (LbDepthMap) fitted = NULL;
  g_autoptr (Picture) depth = NULL;
  g_autofree float *expected = g_malloc_n (HEIGHT, sizeof (float[WIDTH]));
  LbPlacedMap source = { .extent = { 0, 0, WIDTH, HEIGHT },
                         .format = lb_depth_format (babl_format (format)),
                         .placement = { 0, 0, WIDTH, HEIGHT } };
  double worst = 0;

  FOR_EACH_PIXEL (map, x, y)
    if ((x + y) % 40 > 0)
      {
        float *p = pixel (map, x, y);

        picture_set (map, x, y, p[0], p[0], p[0], x % 9 ? 1 : p[3]);
      }
  source.buffer = buffer = picture_to_buffer (map, babl_format (format));
  gegl_buffer_get (buffer, NULL, 1, babl_format ("Y~ float"), expected,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  fitted = lb_depth_map_fit (&source, &(LbFitOptions){ 0 }, layer,
                             &source.extent, NULL);
  depth = picture_from_buffer (fitted->buffer);
  FOR_EACH_PIXEL (depth, x, y)
    worst = check_worst (worst, fabsf (pixel (depth, x, y)[0] -
                                       MIN (expected[y * WIDTH + x], 1)));
  check_at_most (worst, 0, "%s is read as it is seen, to the bit", format);
  check (!fitted->warning, "a few coloured marks get no warning");
}

static void
test_focus_at_point (void)
{
  g_autoptr (Picture) photo = new_photo ();
  g_autoptr (Picture) map = picture_new (WIDTH, HEIGHT, FAR);
  g_autoptr (LbDepthMap) fitted = NULL;
  LbSettings settings = { .focus = 0.5, .focus_x = 0.25, .focus_y = 1 };

  picture_fill (map, (LbRect){ WIDTH / 4, 0, 1, HEIGHT }, NEAR);
  pixel (map, WIDTH / 2, HEIGHT / 2)[0] = 0;
  fitted = picture_to_depth (map, photo, NULL);
  check (lb_depth_map_focus (fitted, &settings) == 0.5, "the point is opt-in");
  settings.focus_at_point = TRUE;
  check (lb_depth_map_focus (fitted, &settings) == NEAR,
         "a point on a wire, at the border, focuses on the wire");
  settings.focus_x = settings.focus_y = 0.5;
  check (lb_depth_map_focus (fitted, &settings) == FAR,
         "a stray pixel does not take the focus");
}

int
main (void)
{
  start_gegl ();
  test_no_rim (2, 2);
  test_no_rim (4, 1);
  test_no_rim (4, 4);
  test_no_rim (8, 1);
  test_no_rim (8, 8);
  test_no_rim (8, 16);
  test_holes (1);
  test_holes (4);
  test_slope (12, 5);
  test_slope (100, 700);
  test_slope (WIDTH * 2, HEIGHT * 2);
  test_placement ();
  test_range ();
  test_greys_as_babl_reads_them ("Y' u8");
  test_greys_as_babl_reads_them ("YA u16");
  test_greys_as_babl_reads_them ("R'G'B'A u8");
  test_greys_as_babl_reads_them ("RGB half");
  test_focus_at_point ();
  return check_finish ();
}
