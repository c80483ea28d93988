/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Recognising a photo in a layer.  gdk-pixbuf makes the crops and turns. */
#include "sources/phone/match.h"

#define WIDTH 400
#define HEIGHT 300

static guint8 *
pixel_at (GdkPixbuf *picture, int x, int y)
{
  return gdk_pixbuf_get_pixels (picture) +
         (gsize)y * gdk_pixbuf_get_rowstride (picture) + (gsize)x * 3;
}

static void
fill (GdkPixbuf *picture, int x, int y, int width, int height, guint32 colour)
{
  g_autoptr (GdkPixbuf) part =
      gdk_pixbuf_new_subpixbuf (picture, x, y, width, height);

  gdk_pixbuf_fill (part, colour);
}

/* Overlapping rectangles, the large ones first. */
static GdkPixbuf *
new_scene (guint32 seed, int n_rectangles)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GdkPixbuf *scene =
      gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, WIDTH, HEIGHT);

  gdk_pixbuf_fill (scene, 0x80808000);
  for (int i = 0; i < n_rectangles; i++)
    {
      const int side = 8 + 600 / (i + 5);
      const int x = g_rand_int_range (random, 0, WIDTH - side);
      const int y = g_rand_int_range (random, 0, HEIGHT - side);

      fill (scene, x, y, side, side, g_rand_int (random));
    }
  return scene;
}

/* Takes over the layer. */
static void
assert_match (GdkPixbuf *photo, GdkPixbuf *layer, int likeliest,
              LbMatch expected, int expected_orientation)
{
  g_autofree LbBrightnessGrid *of_photo =
      lb_brightness_grid_new_from_pixbuf (photo);
  g_autofree LbBrightnessGrid *of_layer =
      lb_brightness_grid_new_from_pixbuf (layer);
  int orientation = likeliest;

  g_assert_cmpint (lb_match (of_photo, of_layer, &orientation), ==, expected);
  g_assert_cmpint (orientation, ==, expected_orientation);
  g_object_unref (layer);
}

static GdkPixbuf *
oriented (GdkPixbuf *picture, int orientation)
{
  g_autoptr (GdkPixbuf) copy = gdk_pixbuf_copy (picture);

  gdk_pixbuf_set_option (copy, "orientation",
                         (char[]){ '0' + orientation, '\0' });
  return gdk_pixbuf_apply_embedded_orientation (copy);
}

static void
test_orientations (void)
{
  g_autoptr (GdkPixbuf) photo = new_scene (1, 300);

  for (int orientation = 1; orientation <= 8; orientation++)
    assert_match (photo, oriented (photo, orientation), 6, LB_MATCH_SAME,
                  orientation);
}

static void
test_edits (void)
{
  g_autoptr (GdkPixbuf) photo = new_scene (2, 300);
  g_autoptr (GdkPixbuf) small =
      gdk_pixbuf_scale_simple (photo, 40, 30, GDK_INTERP_BILINEAR);
  GdkPixbuf *retouched = gdk_pixbuf_copy (photo);

  for (int y = 0; y < HEIGHT; y++)
    for (int i = 0; i < 3 * WIDTH; i++)
      {
        guint8 *level = pixel_at (retouched, 0, y) + i;

        *level = *level * *level / 400;
      }
  fill (retouched, 0, 0, WIDTH, HEIGHT / 2, 0x4080ff00);
  assert_match (photo, retouched, 1, LB_MATCH_SAME, 1);
  assert_match (photo,
                gdk_pixbuf_scale_simple (photo, 157, 118, GDK_INTERP_BILINEAR),
                1, LB_MATCH_SAME, 1);
  /* Blurred. */
  assert_match (
      photo,
      gdk_pixbuf_scale_simple (small, WIDTH, HEIGHT, GDK_INTERP_BILINEAR), 1,
      LB_MATCH_SAME, 1);
}

static void
test_crops (void)
{
  g_autoptr (GdkPixbuf) photo = new_scene (3, 300);
  g_autoptr (GdkPixbuf) other = new_scene (4, 300);

  assert_match (photo, gdk_pixbuf_new_subpixbuf (photo, 0, 0, 400, 297), 1,
                LB_MATCH_OTHER_SHAPE, 1);
  assert_match (photo, gdk_pixbuf_new_subpixbuf (photo, 0, 0, 396, 297), 1,
                LB_MATCH_MOVED, 1);
  assert_match (photo, gdk_pixbuf_new_subpixbuf (photo, 8, 6, 384, 288), 1,
                LB_MATCH_MOVED, 1);
  assert_match (photo, gdk_pixbuf_new_subpixbuf (photo, 90, 20, 200, 150), 1,
                LB_MATCH_UNLIKE, 1);
  assert_match (photo, gdk_pixbuf_copy (other), 1, LB_MATCH_UNLIKE, 1);
}

static void
test_no_evidence (void)
{
  g_autoptr (GdkPixbuf) photo = new_scene (0, 0);

  assert_match (photo, oriented (photo, 8), 8, LB_MATCH_FEATURELESS, 8);
  assert_match (photo, oriented (photo, 8), 1, LB_MATCH_OTHER_SHAPE, 1);
  /* Symmetrical. */
  fill (photo, 130, 90, WIDTH - 260, HEIGHT - 180, 0);
  assert_match (photo, gdk_pixbuf_copy (photo), 3, LB_MATCH_SAME, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/match/orientations", test_orientations);
  g_test_add_func ("/match/edits", test_edits);
  g_test_add_func ("/match/crops", test_crops);
  g_test_add_func ("/match/no-evidence", test_no_evidence);
  return g_test_run ();
}
