/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Pictures that show the photo: as their own map, beside a map, or over one. */
#include <math.h>
#include <string.h>

#include "picture.h"

#define WIDTH 240
#define HEIGHT 160
#define WHOLE ((GeglRectangle){ 0, 0, WIDTH, HEIGHT })

/* Sets R'G'B'A at a point from 0 to 1 of the scene. */
typedef void (*Painter) (double x, double y, float *rgba);

static double
truth (double x, double y)
{
  return hypot (x - 0.3, y - 0.5) < 0.2 ? 0.25 : 1 - y;
}

static void
map (double x, double y, float *rgba)
{
  rgba[0] = rgba[1] = rgba[2] = truth (x, y);
}

/* Hazy, so that its brightness follows its depth. */
static void
photo (double x, double y, float *rgba)
{
  for (int c = 0; c < 3; c++)
    rgba[c] = 0.2 + 0.6 * truth (x, y) +
              0.1 * sin (110 * x + 9 * sin (13 * y)) *
                  sin (90 * y + 7 * sin (17 * x)) +
              0.05 * c;
}

static void
product_on_white (double x, double y, float *rgba)
{
  photo (x, y, rgba);
  if (hypot (x - 0.3, y - 0.5) > 0.12)
    rgba[0] = rgba[1] = rgba[2] = 1;
}

static void
edited_photo (double x, double y, float *rgba)
{
  photo (x, y, rgba);
  rgba[0] = rgba[1] = rgba[2] = rgba[1] * rgba[1];
}

static void
cut_out (double x, double y, float *rgba)
{
  photo (x, y, rgba);
  rgba[3] = truth (x, y) == 0.25;
}

static void
depth_in_alpha (double x, double y, float *rgba)
{
  photo (x, y, rgba);
  rgba[3] = truth (x, y);
}

static void
map_with_alpha (double x, double y, float *rgba)
{
  map (x, y, rgba);
  rgba[3] = 0.5 + x / 2;
}

static void
packed (double x, double y, float *rgba)
{
  const int number = 100000 / (1.1 - truth (x, y));

  for (int c = 0; c < 3; c++)
    rgba[c] = (number >> 8 * c & 255) / 255.0;
}

static void
packed_in_two (double x, double y, float *rgba)
{
  const int millimetres = 1000 / (1.1 - truth (x, y));

  rgba[0] = (millimetres >> 8) / 255.0;
  rgba[1] = (millimetres & 255) / 255.0;
  rgba[2] = 0;
}

static void
white (double x, double y, float *rgba)
{
  rgba[0] = rgba[1] = rgba[2] = 1;
}

static void
paint (GeglBuffer *buffer, GeglRectangle area, Painter painter)
{
  g_autofree float *pixels = g_new (float, (gsize)4 * area.width * area.height);
  float *rgba = pixels;

  for (int y = 0; y < area.height; y++)
    for (int x = 0; x < area.width; x++, rgba += 4)
      {
        rgba[3] = 1;
        painter ((x + 0.5) / area.width, (y + 0.5) / area.height, rgba);
      }
  gegl_buffer_set (buffer, &area, 0, babl_format ("R'G'B'A float"), pixels,
                   GEGL_AUTO_ROWSTRIDE);
}

static GeglBuffer *
new_painted (int width, int height, const char *format, Painter painter)
{
  const GeglRectangle extent = { 0, 0, width, height };
  GeglBuffer *buffer = gegl_buffer_new (&extent, babl_format (format));

  paint (buffer, extent, painter);
  return buffer;
}

static LbPlacedMap
placed (GeglBuffer *buffer)
{
  return (LbPlacedMap){ .buffer = buffer,
                        .extent = *gegl_buffer_get_extent (buffer),
                        .format =
                            lb_depth_format (gegl_buffer_get_format (buffer)),
                        .placement = WHOLE };
}

static LbDepthMap *
fit (LbPlacedMap source, LbDepthEncoding encoding, Painter scene,
     GError **error)
{
  g_autoptr (GeglBuffer) layer =
      new_painted (WIDTH, HEIGHT, "R'G'B' u8", scene);

  return lb_depth_map_fit (&source, &(LbFitOptions){ .encoding = encoding },
                           layer, &WHOLE, error);
}

/* `words` are those of the warning, or NULL for none. */
static void
check_read (LbPlacedMap source, Painter scene, const char *words,
            const char *name)
{
  g_autoptr (LbDepthMap) fitted =
      fit (source, LB_DEPTH_ENCODING_AUTO, scene, NULL);
  g_autoptr (Picture) depth =
      fitted ? picture_from_buffer (fitted->buffer) : NULL;
  int n_wrong = 0;

  check (fitted && (words ? fitted->warning && strstr (fitted->warning, words)
                          : !fitted->warning),
         "%s is read, with %s", name, words ? "a note" : "no note");
  if (!fitted)
    return;
  FOR_EACH_PIXEL (depth, x, y)
    n_wrong += fabs (pixel (depth, x, y)[0] -
                     truth ((x + 0.5) / WIDTH, (y + 0.5) / HEIGHT)) > 0.02;
  check_at_most (n_wrong, 0.003 * WIDTH * HEIGHT, "and gives the depth");
}

static void
test_panels (void)
{
  static const struct
  {
    const char *name;
    int width, height;
    GeglRectangle photo, map;
  } cases[] = {
    { "beside, with a gap",
      530,
      160,
      { 0, 0, 240, 160 },
      { 290, 0, 240, 160 } },
    { "before", 480, 160, { 240, 0, 240, 160 }, { 0, 0, 240, 160 } },
    { "below", 240, 320, { 0, 0, 240, 160 }, { 0, 160, 240, 160 } },
    { "below, with a gap, enlarged",
      360,
      500,
      { 0, 0, 360, 240 },
      { 0, 260, 360, 240 } },
    { "beside, reduced", 330, 107, { 0, 0, 160, 107 }, { 170, 0, 160, 107 } },
    { "beside, rounded", 479, 160, { 0, 0, 240, 160 }, { 240, 0, 239, 160 } },
    { "under captions", 530, 220, { 0, 60, 240, 160 }, { 290, 60, 240, 160 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GeglBuffer) both =
          new_painted (cases[i].width, cases[i].height, "R'G'B' u8", white);
      LbPlacedMap source = placed (both);

      paint (both, cases[i].photo, photo);
      paint (both, cases[i].map, map);
      /* One below the other has the shape of a map that lies sideways. */
      source.photo_orientation = 6;
      check_read (source, photo, "side by side", cases[i].name);
      if (i > 0)
        continue;
      paint (both, cases[i].photo, product_on_white);
      check_read (source, product_on_white, "side by side",
                  "beside a photo with little texture");
    }
}

static void
test_maps (void)
{
  g_autoptr (GeglBuffer) plain = new_painted (WIDTH, HEIGHT, "Y' u8", map);
  g_autoptr (GeglBuffer) wide = new_painted (2 * WIDTH, HEIGHT, "Y' u8", map);
  g_autoptr (GeglBuffer) in_alpha =
      new_painted (WIDTH, HEIGHT, "R'G'B'A u16", depth_in_alpha);
  g_autoptr (GeglBuffer) faded =
      new_painted (WIDTH, HEIGHT, "R'G'B'A u8", map_with_alpha);
  g_autoptr (GeglBuffer) upright = new_painted (HEIGHT, WIDTH, "Y~ float", map);
  LbPlacedMap decoded = placed (upright);

  check_read (placed (plain), photo, NULL, "a map as bright as a hazy photo");
  check_read (placed (plain), map, NULL,
              "a map like a drawing without texture");
  check_read (placed (wide), photo, NULL, "a map as wide as two");
  check_read (placed (in_alpha), photo, "alpha", "depth in the photo's alpha");
  check_read (placed (faded), photo, NULL, "a map with an alpha of its own");
  decoded.is_decoded = TRUE;
  check_read (decoded, photo, NULL, "a model's map of another shape");
}

static void
test_refusals (void)
{
  static const struct
  {
    const char *name;
    Painter painter;
    int width;
    const char *format, *words;
  } cases[] = {
    { "the photo", photo, WIDTH, "R'G'B' u8", "estimate-depth" },
    { "a smaller, grey, darker copy", edited_photo, 150, "Y' u16",
      "photo itself" },
    { "a cut-out", cut_out, WIDTH, "R'G'B'A u8", "photo itself" },
    { "24 packed bits", packed, WIDTH, "R'G'B' u8", "look packed" },
    { "16 packed bits", packed_in_two, WIDTH, "R'G'B' u8", "look packed" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GeglBuffer) buffer =
          new_painted (cases[i].width, cases[i].width * HEIGHT / WIDTH,
                       cases[i].format, cases[i].painter);
      g_autoptr (LbDepthMap) refused =
          fit (placed (buffer), LB_DEPTH_ENCODING_AUTO, photo, &error);
      g_autoptr (LbDepthMap) chosen =
          fit (placed (buffer), LB_DEPTH_ENCODING_PICTURE, photo, NULL);

      check (!refused && strstr (error->message, cases[i].words),
             "%s is refused", cases[i].name);
      check (chosen && !chosen->warning, "but is read as a picture if asked");
    }
}

static void
confetti (double x, double y, float *rgba)
{
  for (int c = 0; c < 3; c++)
    rgba[c] = fmod (x * y * (9973 + 1000 * c), 1);
}

static void
two_colors (double x, double y, float *rgba)
{
  rgba[0] = rgba[2] = truth (x, y) == 0.25 ? 1 : 0.4;
  rgba[1] = 0;
}

static void
test_not_packed (Painter painter, const char *name)
{
  g_autoptr (GeglBuffer) buffer =
      new_painted (WIDTH, HEIGHT, "R'G'B' u8", painter);
  g_autoptr (LbDepthMap) fitted =
      fit (placed (buffer), LB_DEPTH_ENCODING_AUTO, photo, NULL);

  check (fitted != NULL, "%s is not taken for packed", name);
}

static void
stored_as_5 (double x, double y, float *rgba)
{
  map (y, x, rgba);
}

static void
stored_as_7 (double x, double y, float *rgba)
{
  map (1 - y, 1 - x, rgba);
}

static void
test_mirrored_turns (void)
{
  for (int orientation = 5; orientation <= 7; orientation += 2)
    {
      g_autoptr (GeglBuffer) buffer = new_painted (
          HEIGHT, WIDTH, "Y' u8", orientation == 5 ? stored_as_5 : stored_as_7);
      LbPlacedMap source = placed (buffer);

      source.photo_orientation = orientation;
      check_read (source, white, "as the photo is stored",
                  "a map that lies as a mirrored photo");
    }
}

static void
sideways_metres_with_holes (double x, double y, float *rgba)
{
  rgba[0] = rgba[1] = rgba[2] =
      fmod (x * y * 997, 1) < 0.05 ? 0 : 2 / (1.1 - truth (y, 1 - x));
}

static void
test_decoding (int scale)
{
  g_autoptr (GeglBuffer) buffer =
      new_painted (HEIGHT / scale, WIDTH / scale, "R'G'B' float",
                   sideways_metres_with_holes);
  g_autoptr (GeglBuffer) layer =
      new_painted (WIDTH, HEIGHT, "R'G'B' u8", photo);
  const LbPlacedMap source = placed (buffer);
  LbPlacedMap decoded = { 0 };
  const gboolean is_decoded = lb_depth_map_decode (
      &source, &(LbFitOptions){ 0 }, layer, &WHOLE, &decoded, NULL);
  g_autoptr (LbDepthMap) direct =
      fit (source, LB_DEPTH_ENCODING_AUTO, photo, NULL);
  g_autoptr (LbDepthMap) again =
      fit (decoded, LB_DEPTH_ENCODING_DISPARITY, photo, NULL);
  g_autoptr (Picture) expected = picture_from_buffer (direct->buffer);
  g_autoptr (Picture) result = picture_from_buffer (again->buffer);

  check (is_decoded && decoded.extent.width == WIDTH / scale &&
             decoded.extent.height == HEIGHT / scale,
         "a decoded map is upright, at its own size");
  check_at_most (picture_difference (result, expected), 0,
                 "and fits as its source does");
  check (again->warning && again->warning == direct->warning,
         "with the same warning");
  lb_placed_map_clear (&decoded);
}

int
main (void)
{
  start_gegl ();
  test_panels ();
  test_maps ();
  test_refusals ();
  test_not_packed (confetti, "a picture that is rough in every channel");
  test_not_packed (two_colors, "a map painted in two colours");
  test_mirrored_turns ();
  test_decoding (1);
  test_decoding (4);
  return check_finish ();
}
