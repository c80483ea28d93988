/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One scene's depth, encoded in each way, must come back as it was. */
#include <math.h>
#include <string.h>

#include "picture.h"

#define WIDTH 150
#define HEIGHT 100

typedef void (*Encoder) (double depth, int x, int y, float *rgb);

static gboolean
in_subject (int x, int y)
{
  return x >= 20 && x < 55 && y >= 15 && y < 60;
}

/* A floor from the far top to the near bottom, and a box on it. */
static double
truth (int x, int y)
{
  return in_subject (x, y) ? 0.3 : 1 - y / (HEIGHT - 1.0);
}

/* `encoded` describes the encoder's numbers, and `stored` the map's. */
static GeglBuffer *
encode (Encoder encoder, const char *encoded, const char *stored, int turn)
{
  const GeglRectangle extent = { 0, 0, turn ? HEIGHT : WIDTH,
                                 turn ? WIDTH : HEIGHT };
  GeglBuffer *map = gegl_buffer_new (&extent, babl_format (stored));
  g_autofree float *pixels = g_malloc_n (HEIGHT, sizeof (float[WIDTH][3]));

  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        const ptrdiff_t at = turn > 0   ? x * HEIGHT + HEIGHT - 1 - y
                             : turn < 0 ? (WIDTH - 1 - x) * HEIGHT + y
                                        : y * WIDTH + x;
        float *rgb = pixels + 3 * at;

        rgb[1] = -1;
        encoder (truth (x, y), x, y, rgb);
        if (rgb[1] == -1)
          rgb[1] = rgb[2] = rgb[0];
      }
  gegl_buffer_set (map, NULL, 0, babl_format (encoded), pixels,
                   GEGL_AUTO_ROWSTRIDE);
  return map;
}

static LbDepthMap *
read_map (GeglBuffer *map, LbFitOptions options)
{
  LbPlacedMap source = { .buffer = map };
  g_autoptr (Picture) photo = picture_new (WIDTH, HEIGHT, 0.8f);
  g_autoptr (GeglBuffer) colors = NULL;

  picture_fill (photo, (LbRect){ 20, 15, 35, 45 }, 0.1f);
  colors = picture_to_buffer (photo, NULL);
  source.extent = *gegl_buffer_get_extent (map);
  source.format = lb_depth_format (gegl_buffer_get_format (map));
  source.placement = (GeglRectangle){ 0, 0, WIDTH, HEIGHT };
  return lb_depth_map_fit (&source, &options, colors, &source.placement, NULL);
}

/* Against `gain` times the truth, from the second row on. */
static double
worst_error (const LbDepthMap *map, double gain)
{
  g_autoptr (Picture) depth = picture_from_buffer (map->buffer);
  double worst = 0;

  FOR_EACH_PIXEL (depth, x, y)
    if (y > 0)
      worst = check_worst (worst,
                           fabs (pixel (depth, x, y)[0] - gain * truth (x, y)));
  return worst;
}

static void
gray (double depth, int x, int y, float *rgb)
{
  rgb[0] = depth;
}

static void
narrow (double depth, int x, int y, float *rgb)
{
  rgb[0] = y == 0 && x < 6 ? x % 2 : 0.4 + depth / 4;
}

static void
metres (double depth, int x, int y, float *rgb)
{
  rgb[0] = 1 / (0.5 + depth * (0.025 - 0.5));
}

static void
metres_with_a_stray (double depth, int x, int y, float *rgb)
{
  metres (depth, x, y, rgb);
  rgb[0] = x == 9 && y == 0 ? 0.01f : rgb[0];
}

static void
metres_with_few_nearest (double depth, int x, int y, float *rgb)
{
  metres (depth, x, y, rgb);
  rgb[0] = y == HEIGHT - 1 && x % 30 ? NAN : rgb[0];
}

static void
metres_under_sky (double depth, int x, int y, float *rgb)
{
  metres (depth, x, y, rgb);
  rgb[0] = y > 0 ? rgb[0] : x % 2 ? INFINITY : 1e10f;
}

static void
sparse_metres (double depth, int x, int y, float *rgb)
{
  metres (depth, x, y, rgb);
  rgb[0] = x % 3 ? -(x % 2) : rgb[0];
}

static void
millimetres (double depth, int x, int y, float *rgb)
{
  metres (depth, x, y, rgb);
  rgb[0] = (x + 7 * y) % 31 ? rgb[0] * 1000 / 65535 : 0;
}

/* With holes in the floor and the box. */
static void
saturated_millimetres (double depth, int x, int y, float *rgb)
{
  metres (depth, x, y, rgb);
  rgb[0] = y > 9 && x % 11 < 3 && y % 13 < 3 ? 1 : rgb[0] * 1000 / 65535;
}

static void
disparity (double depth, int x, int y, float *rgb)
{
  rgb[0] = x % 17 == 5 ? INFINITY : 300 - 320 * depth;
}

/* ColorBrewer's eleven colours, joined by straight lines. */
static void
spectral (double depth, int x, int y, float *rgb)
{
  static const int colors[] = { 0x5e4fa2, 0x3288bd, 0x66c2a5, 0xabdda4,
                                0xe6f598, 0xffffbf, 0xfee08b, 0xfdae61,
                                0xf46d43, 0xd53e4f, 0x9e0142 };
  const int i = MIN ((int)(depth * 10), 9);
  const double t = depth * 10 - i;

  for (int c = 0; c < 3; c++)
    rgb[c] = ((1 - t) * (colors[i] >> (16 - 8 * c) & 255) +
              t * (colors[i + 1] >> (16 - 8 * c) & 255)) /
             255;
}

static void
spectral_red_near (double depth, int x, int y, float *rgb)
{
  spectral (1 - depth, x, y, rgb);
}

static void
jet_with_black_holes (double depth, int x, int y, float *rgb)
{
  for (int c = 0; c < 3; c++)
    rgb[c] = x % 6 == 3 ? 0 : CLAMP (1.5 - fabs (4 * depth - 3 + c), 0, 1);
}

static void
purple (double depth, int x, int y, float *rgb)
{
  rgb[0] = rgb[2] = depth;
  rgb[1] = 0;
}

static void
flat (double depth, int x, int y, float *rgb)
{
  rgb[0] = 5;
}

#define SRGB "R'G'B' float"
#define LINEAR "RGB float"
#define AUTO LB_DEPTH_ENCODING_AUTO

static const struct
{
  const char *name;
  Encoder encoder;
  const char *encoded;
  const char *stored;
  LbDepthEncoding encoding;
  gboolean stretch;
  const char *reading;
  double limit;
} cases[] = {
  { "grey", gray, SRGB, "Y' u16", AUTO, FALSE, "Grey picture", 1e-4 },
  { "linear grey", gray, SRGB, LINEAR, AUTO, FALSE, "Grey picture", 1e-4 },
  { "numbers", gray, LINEAR, LINEAR, LB_DEPTH_ENCODING_LINEAR, FALSE,
    "Stored numbers", 1e-4 },
  { "a narrow range with strays", narrow, SRGB, "Y' u16", AUTO, TRUE,
    "Grey picture, 0.4 to 0.65 stretched", 1e-4 },
  { "metres", metres, LINEAR, LINEAR, AUTO, FALSE,
    "Distances 2 to 40 (assumed)", 1e-4 },
  { "metres with a stray", metres_with_a_stray, LINEAR, LINEAR, AUTO, FALSE,
    "Distances 2 to 40 (assumed)", 1e-4 },
  { "metres of which few are the nearest", metres_with_few_nearest, LINEAR,
    LINEAR, AUTO, FALSE, "Distances 2 to 40 (assumed)", 0.03 },
  { "sparse metres", sparse_metres, LINEAR, LINEAR, AUTO, FALSE,
    "Distances 2 to 40 (assumed)", 0.03 },
  { "millimetres with holes", millimetres, SRGB, "R'G'B' u16",
    LB_DEPTH_ENCODING_DISTANCE, FALSE, "Distances 2000 to 40000", 0.03 },
  { "millimetres with holes of 65535", saturated_millimetres, SRGB, "Y' u16",
    LB_DEPTH_ENCODING_DISTANCE, FALSE, "Distances 2000 to 40000", 0.04 },
  { "disparity with holes", disparity, LINEAR, LINEAR,
    LB_DEPTH_ENCODING_DISPARITY, FALSE, "Disparities, -20 to 300 stretched",
    0.03 },
  { "disparity in colours", spectral_red_near, SRGB, "R'G'B' u8",
    LB_DEPTH_ENCODING_DISPARITY, FALSE, "Spectral colours, 0 to 1 stretched",
    0.005 },
  { "Spectral", spectral, SRGB, "R'G'B' u8", AUTO, FALSE, "Spectral colours",
    0.005 },
  { "Spectral in linear light", spectral, SRGB, LINEAR, AUTO, FALSE,
    "Spectral colours", 0.005 },
  { "Spectral taken for linear", spectral, LINEAR, LINEAR, AUTO, FALSE,
    "Spectral colours", 0.005 },
  { "Jet with holes", jet_with_black_holes, SRGB, "R'G'B'A u8", AUTO, FALSE,
    "Jet colours", 0.03 },
};

static gboolean
warns (const LbDepthMap *map, const char *words)
{
  return map->warning && strstr (map->warning, words);
}

static void
test_encodings (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GeglBuffer) buffer =
          encode (cases[i].encoder, cases[i].encoded, cases[i].stored, 0);
      g_autoptr (LbDepthMap) map =
          read_map (buffer, (LbFitOptions){ .encoding = cases[i].encoding,
                                            .stretch = cases[i].stretch });

      check_at_most (worst_error (map, 1), cases[i].limit, "%s", cases[i].name);
      check (g_str_equal (map->reading, cases[i].reading) && !map->warning,
             "it is read as \"%s\", without a warning", map->reading);
    }
}

static void
test_sky (void)
{
  g_autoptr (GeglBuffer) buffer = encode (metres_under_sky, LINEAR, LINEAR, 0);
  g_autoptr (LbDepthMap) map = read_map (buffer, (LbFitOptions){ 0 });

  check_at_most (worst_error (map, 1 - 2 / 40.0), 1e-4, "sky is at infinity");
  check (map->greatest == 1 &&
             g_str_equal (map->reading, "Distances 2 to infinity (assumed)"),
         "it is the farthest, and not a hole");
}

static void
sky_and_holes (double depth, int x, int y, float *rgb)
{
  const gboolean is_frame =
      (x == 100 || x == 104 || y == 3 || y == 6) && x >= 100 && x <= 104;

  rgb[0] = (y < 9 && !is_frame) || (ABS (x - 90) < 4 && ABS (y - 70) < 4)
               ? 1
               : 0.1 - y * 0.0005;
}

static void
clipped_far_wall (double depth, int x, int y, float *rgb)
{
  rgb[0] = MIN (1.05 - hypot (x - 90, y - 70) / 130, 1);
}

static void
window (double depth, int x, int y, float *rgb)
{
  rgb[0] = ABS (x - 90) < 30 && ABS (y - 50) < 20 ? 1 : 0.1 - y * 0.0005;
}

static void
test_window (void)
{
  g_autoptr (GeglBuffer) room = encode (window, SRGB, "Y' u16", 0);
  g_autoptr (LbDepthMap) map =
      read_map (room, (LbFitOptions){ .encoding = LB_DEPTH_ENCODING_DISTANCE });

  check (g_str_has_suffix (map->reading, "65535"),
         "a large region of 65535 stays far, wherever it is");
}

static void
test_saturation (void)
{
  const LbFitOptions distances = { .encoding = LB_DEPTH_ENCODING_DISTANCE };
  g_autoptr (GeglBuffer) outdoors = encode (sky_and_holes, SRGB, "Y' u16", 0);
  g_autoptr (GeglBuffer) corridor =
      encode (clipped_far_wall, SRGB, "Y' u16", 0);
  g_autoptr (LbDepthMap) with_sky = read_map (outdoors, distances);
  g_autoptr (LbDepthMap) with_wall = read_map (corridor, distances);
  g_autoptr (Picture) depth = picture_from_buffer (with_sky->buffer);
  g_autoptr (Picture) wall = picture_from_buffer (with_wall->buffer);

  check (pixel (depth, 9, 8)[0] > 0.9999, "a sky of 65535 stays far");
  check (pixel (depth, 102, 5)[0] > 0.9999,
         "also where it is seen through a gap");
  check_at_most (fabsf (pixel (depth, 90, 70)[0] - pixel (depth, 120, 70)[0]),
                 0.04, "a hole below it is filled");
  check (pixel (wall, 90, 70)[0] > 0.9999 &&
             g_str_has_suffix (with_wall->reading, "65535"),
         "distances that run on into 65535 are no hole");
}

static void
white_near (double depth, int x, int y, float *rgb)
{
  rgb[0] = 1 - depth;
}

static void
test_inversion (void)
{
  g_autoptr (GeglBuffer) right = encode (gray, SRGB, "Y' u8", 1);
  g_autoptr (GeglBuffer) inverted = encode (white_near, SRGB, "Y' u8", -1);
  g_autoptr (GeglBuffer) numbers = encode (disparity, LINEAR, LINEAR, 0);
  g_autoptr (LbDepthMap) black = read_map (right, (LbFitOptions){ 0 });
  g_autoptr (LbDepthMap) white = read_map (inverted, (LbFitOptions){ 0 });
  g_autoptr (LbDepthMap) assumed = read_map (numbers, (LbFitOptions){ 0 });

  check (!black->looks_inverted && white->looks_inverted,
         "only a map with white near looks inverted");
  check (warns (assumed, "depth-encoding=disparity") &&
             !assumed->looks_inverted,
         "disparity that is taken for distance gets a warning");
}

static void
test_sideways (int turn)
{
  g_autoptr (GeglBuffer) buffer = encode (spectral, SRGB, "R'G'B' u8", turn);
  g_autoptr (LbDepthMap) map = read_map (buffer, (LbFitOptions){ 0 });

  check_at_most (worst_error (map, 1), 0.005, "a turn by %d is undone", turn);
  check (warns (map, turn > 0 ? "turned anticlockwise" : "turned clockwise"),
         "and the user is told");
}

static void
test_warnings (void)
{
  g_autoptr (GeglBuffer) colored = encode (purple, SRGB, "R'G'B' u8", 0);
  g_autoptr (GeglBuffer) single = encode (flat, LINEAR, LINEAR, 1);
  g_autoptr (LbDepthMap) unknown = read_map (colored, (LbFitOptions){ 0 });
  g_autoptr (LbDepthMap) chosen = read_map (
      colored, (LbFitOptions){ .encoding = LB_DEPTH_ENCODING_PICTURE });
  g_autoptr (LbDepthMap) blank =
      read_map (single, (LbFitOptions){ .stretch = TRUE });

  check (warns (unknown, "no known colour scale") && !chosen->warning &&
             worst_error (unknown, 0) == worst_error (chosen, 0),
         "unknown colours are read as a picture, with a warning unless asked");
  check (warns (blank, "only one value") && blank->greatest == 0,
         "a single distance gets a warning");
  check (warns (blank, "seems to lie sideways"),
         "a sideways map without outlines is stretched, with a warning");
}

int
main (void)
{
  start_gegl ();
  test_encodings ();
  test_sky ();
  test_saturation ();
  test_window ();
  test_inversion ();
  test_sideways (1);
  test_sideways (-1);
  test_warnings ();
  return check_finish ();
}
