/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What an editable blur carries comes back as it was, follows the layer, and is
 * safe to read whatever it holds.  With a file's name it writes a record there,
 * for the fuzzer to start from. */
#include <math.h>
#include <string.h>

#include "picture.h"
#include "render/stored/plane-code.h"
#include "render/stored/stored.h"
#include "target.h"

typedef float (*Field) (int x, int y);

static float
hash (int x, int y)
{
  guint32 bits = x * 73856093u ^ y * 19349663u;

  bits = (bits ^ bits >> 15) * 2246822519u;
  return (float)((bits ^ bits >> 13) & 0xFFFF) / 65535;
}

static float
noise_of_8_bits (int x, int y)
{
  return roundf (255 * hash (x, y)) / 255;
}

/* A black disc before a slope with hills, under a white sky. */
static float
landscape (int x, int y)
{
  if (hypotf (x - 300, y - 250) < 120)
    return 0;
  return y < 40
             ? 1
             : 0.9f - y / 900.0f + 0.1f * sinf (x / 70.0f) * cosf (y / 50.0f);
}

/* A matte's faint tail, which ends in black. */
static float
tail (int x, int y)
{
  return hash (x, y) < 0.5f ? 0 : hash (y, x) * 4 / 65535;
}

static float
blotches (int x, int y)
{
  return 0.1f + 0.4f * hash (x / 9, y / 7) + 0.3f * hash (x / 31 + 5, y / 23);
}

static GeglBuffer *
draw (Field field, int width, int height)
{
  g_autoptr (Picture) picture = picture_new (width, height, 0);

  FOR_EACH_PIXEL (picture, x, y)
    pixel (picture, x, y)[0] = field (x, y);
  return picture_to_mask (picture);
}

static double
greatest_error (GeglBuffer *buffer, Field field)
{
  g_autoptr (Picture) picture = picture_from_buffer (buffer);
  double greatest = 0;

  FOR_EACH_PIXEL (picture, x, y)
    {
      const float wanted = field (x, y), found = pixel (picture, x, y)[0];

      if (wanted == 0 || wanted == 1)
        g_assert_cmpfloat (found, ==, wanted);
      greatest = fmax (greatest, fabsf (found - wanted));
    }
  return greatest;
}

static double
round_trip (Field field, int width, int height, gsize budget)
{
  g_autoptr (GeglBuffer) plane = draw (field, width, height);
  g_autoptr (GVariant) code = g_variant_ref_sink (
      lb_plane_encode (plane, gegl_buffer_get_extent (plane),
                       babl_format ("Y float"), budget, G_MAXSIZE));
  g_autoptr (GeglBuffer) decoded = lb_plane_decode (code, G_MAXINT);

  g_assert_cmpuint (g_variant_get_size (code), <, budget + 100);
  g_assert_true (gegl_rectangle_equal (gegl_buffer_get_extent (decoded),
                                       gegl_buffer_get_extent (plane)));
  g_assert_null (lb_plane_decode (code, width * height - 1));
  return greatest_error (decoded, field);
}

static void
test_planes (void)
{
  static const int sizes[][2] = { { 1, 1 },   { 1, 131 }, { 130, 1 },
                                  { 64, 65 }, { 65, 66 }, { 257, 130 } };
  g_autoptr (GeglBuffer) noise = draw (hash, 200, 200);

  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      g_assert_cmpfloat (
          round_trip (noise_of_8_bits, sizes[i][0], sizes[i][1], 1 << 20), <,
          1e-6);
      g_assert_cmpfloat (round_trip (hash, sizes[i][0], sizes[i][1], 1 << 20),
                         <, 0.76 / 65535);
    }
  /* A bit for each pixel, as a large layer has. */
  g_assert_cmpfloat (round_trip (landscape, 800, 600, 60000), <, 0.76 / 4095);
  g_assert_cmpfloat (round_trip (tail, 200, 200, 9000), <, 3.1 / 4095);
  g_assert_null (lb_plane_encode (noise, gegl_buffer_get_extent (noise),
                                  babl_format ("Y float"), 100, 20000));
}

static char *
write_scene (int width, int height)
{
  const GeglRectangle bounds = { 0, 0, width, height };
  const LbStrokePoint point = { 0.25f, 0.125f };
  g_autoptr (GeglBuffer) picture = draw (blotches, width, height);
  g_autoptr (GeglBuffer) matte = draw (noise_of_8_bits, width / 4, height / 4);
  g_autoptr (GeglBuffer) selection = draw (noise_of_8_bits, width, height);
  g_autoptr (LbStrokes) strokes = lb_strokes_append (
      NULL, &(LbStroke){ LB_STROKE_BLUR, 0.1f, 0, 1, &point });
  g_autoptr (LbScene) scene = lb_scene_new ();
  LbPlacedMap map = { .buffer = matte,
                      .extent = *gegl_buffer_get_extent (matte),
                      .format = babl_format ("Y float"),
                      .placement = { 2, 1, width - 2, height - 1 },
                      .is_decoded = TRUE };
  LbSettings settings;

  lb_settings_init (&settings);
  lb_scene_set_picture (scene, picture, &bounds, LB_NEW_REVISION);
  lb_scene_set_selection (scene, selection, &bounds, LB_NEW_REVISION);
  lb_scene_set_subject (scene, &map, LB_NEW_REVISION);
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  lb_scene_set_strokes (scene, strokes);
  return lb_stored_write (scene, &settings, NULL);
}

static gboolean
read_over (LbStored *stored, const char *text, Field field, int width,
           int height, GError **error)
{
  g_autoptr (GeglBuffer) layer = draw (field, width, height);
  LbFingerprint print;

  lb_fingerprint_init (&print, layer, gegl_buffer_get_extent (layer));
  return lb_stored_read (stored, text, &print, error);
}

#define WIDTH 400
#define HEIGHT 300

/* A quarter turn clockwise. */
static float
turned_blotches (int x, int y)
{
  return blotches (y, HEIGHT - 1 - x);
}

static float
turned_noise (int x, int y)
{
  return noise_of_8_bits (y, HEIGHT - 1 - x);
}

static float
turned_matte (int x, int y)
{
  return noise_of_8_bits (y, HEIGHT / 4 - 1 - x);
}

static void
test_follows_a_turn (void)
{
  g_autofree char *text = write_scene (WIDTH, HEIGHT);
  g_auto (LbStored) stored = { 0 };

  g_assert_true (
      read_over (&stored, text, turned_blotches, HEIGHT, WIDTH, NULL));
  g_assert_cmpfloat (greatest_error (stored.selection, turned_noise), <, 1e-6);
  g_assert_cmpfloat (greatest_error (stored.subject.buffer, turned_matte), <,
                     1e-4);
  g_assert_true (gegl_rectangle_equal (
      &stored.subject.placement, GEGL_RECTANGLE (0, 2, HEIGHT - 1, WIDTH - 2)));
  g_assert_cmpfloat (stored.strokes->last.points->x, ==, 0.875);
  g_assert_cmpfloat (stored.strokes->last.points->y, ==, 0.25);
}

static float
retouched (int x, int y)
{
  return x < 120 && y < 100 ? 0.5f : 1 - powf (blotches (x, y), 0.4f);
}

static float
shifted (int x, int y)
{
  return blotches (x + 4, y + 3);
}

static float
straightened (int x, int y)
{
  return blotches (x + (y - HEIGHT / 2) / 28, y - (x - WIDTH / 2) / 28);
}

static void
assert_unfit (const char *text, Field field, int width, int height,
              const char *cause)
{
  g_autoptr (GError) error = NULL;
  g_auto (LbStored) stored = { 0 };

  g_assert_false (read_over (&stored, text, field, width, height, &error));
  g_assert_nonnull (strstr (error->message, cause));
  g_assert_null (stored.depth.buffer);
}

static void
test_knows_its_layer (void)
{
  g_autofree char *text = write_scene (WIDTH, HEIGHT);
  g_auto (LbStored) stored = { 0 };

  g_assert_true (read_over (&stored, text, retouched, WIDTH, HEIGHT, NULL));
  g_assert_cmpfloat (greatest_error (stored.selection, noise_of_8_bits), <,
                     1e-6);
  assert_unfit (text, blotches, WIDTH - 1, HEIGHT, "cropped");
  assert_unfit (text, shifted, WIDTH, HEIGHT, "cropped");
  assert_unfit (text, straightened, WIDTH, HEIGHT, "turned");
  assert_unfit (text, landscape, WIDTH, HEIGHT, "repainted");

  assert_unfit ("lens-blur-disc/2:AAAA", blotches, 9, 9, "newer version");
  assert_unfit ("(radius 5)", blotches, 9, 9, "damaged");
  text[strlen (text) - 40] = '\0';
  assert_unfit (text, blotches, WIDTH, HEIGHT, "damaged");
}

static guint8 *
small_record (gsize *size)
{
  g_autofree char *text = write_scene (24, 16);

  return g_base64_decode (strchr (text, ':') + 1, size);
}

/* The sanitizers judge it. */
static void
test_any_bytes (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);
  gsize size;
  g_autofree guint8 *record = small_record (&size);

  for (int i = 0; i < 1500; i++)
    {
      g_autofree guint8 *bytes = g_memdup2 (record, size);
      guint8 residuals[3 + 8 * 6] = { 8, 6, 1 };

      bytes[g_rand_int_range (dice, 4096, (int)size)] = g_rand_int (dice);
      LLVMFuzzerTestOneInput (bytes, size);
      for (gsize j = 3; j < sizeof residuals; j++)
        residuals[j] = g_rand_int (dice);
      LLVMFuzzerTestOneInput (residuals, sizeof residuals);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  start_gegl ();
  if (argc == 2)
    {
      gsize size;
      g_autofree guint8 *record = small_record (&size);

      return !g_file_set_contents (argv[1], (char *)record, size, NULL);
    }
  g_test_add_func ("/stored/planes", test_planes);
  g_test_add_func ("/stored/follows-a-turn", test_follows_a_turn);
  g_test_add_func ("/stored/knows-its-layer", test_knows_its_layer);
  g_test_add_func ("/stored/any-bytes", test_any_bytes);
  return g_test_run ();
}
