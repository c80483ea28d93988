/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Unclipped photos against the exact convolution, and a scene of lamps against
 * a thin lens.  They are in the folder that LENS_BLUR_SAMPLES names. */
#include <math.h>
#include <stdio.h>

#include "exact.h"

/* Of the panoramas, the least distorted. */
#define FIRST_ROW 40
#define N_ROWS 360

#define BORDER 30
/* The exact convolution is made for one pixel in this many, each way. */
#define STEP 7

static const struct
{
  int blades;
  double least;
} irises[] = { { 0, 52 }, { 6, 50 }, { 5, 48 } };

/* One channel of a row of a run-length encoded Radiance file. */
static const guint8 *
decode_runs (const guint8 *at, guint8 *values, int width)
{
  for (int x = 0; x < width;)
    {
      const gboolean repeats = *at > 128;
      const int count = *at++ - (repeats ? 128 : 0);

      for (int i = 0; i < count && x < width; i++)
        values[x++] = at[repeats ? 0 : i];
      at += repeats ? 1 : count;
    }
  return at;
}

/* GEGL 0.4.42's loader refuses these files. */
static Picture *
load_panorama (const char *path)
{
  g_autofree char *contents = NULL;
  g_autofree guint8 *row = NULL;
  const guint8 *at;
  Picture *picture;
  int width;

  if (!g_file_get_contents (path, &contents, NULL, NULL))
    g_error ("Cannot read %s", path);
  at = (const guint8 *)strchr (strstr (contents, "+X "), '\n') + 1;
  width = at[2] << 8 | at[3];
  picture = picture_new (width, N_ROWS, 0);
  row = g_malloc0_n (width, 4);
  for (int y = -FIRST_ROW; y < N_ROWS; y++)
    {
      at += 4;
      for (ptrdiff_t c = 0; c < 4; c++)
        at = decode_runs (at, row + c * width, width);
      for (int x = 0; y >= 0 && x < width; x++)
        for (int c = 0; c < 3; c++)
          pixel (picture, x, y)[c] =
              ldexpf (row[c * width + x], row[3 * width + x] - 136);
    }
  return picture;
}

static Picture *
load (const char *folder, const char *name, const char *format)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);

  return picture_load (path, format);
}

/* Makes the 97.5th percentile of the brightest channel white. */
static void
expose (Picture *picture)
{
  float low = 0, high = 1000;

  for (int round = 0; round < 24; round++)
    {
      const float middle = (low + high) / 2;
      int n_above = 0;

      FOR_EACH_PIXEL (picture, x, y)
        {
          const float *color = pixel (picture, x, y);

          n_above += MAX (MAX (color[0], color[1]), color[2]) > middle;
        }
      *(n_above > 0.025 * picture->width * picture->height ? &low : &high) =
          middle;
    }
  FOR_EACH_PIXEL (picture, x, y)
    for (int c = 0; c < 3; c++)
      pixel (picture, x, y)[c] /= high;
}

static void
check_photo (Picture *photo, const char *name, GArray *scores)
{
  g_autoptr (Picture) exact = picture_new (photo->width, photo->height, 0);

  expose (photo);
  for (size_t i = 0; i < G_N_ELEMENTS (irises); i++)
    {
      g_autoptr (Kernel) kernel =
          kernel_new ((Iris){ .radius = 24, .blades = irises[i].blades });
      g_autoptr (Picture) result = blur (
          photo, "radius=24 crisp-lights=true blades=%d", irises[i].blades);
      double score;

      for (int y = BORDER; y < photo->height - BORDER; y += STEP)
        for (int x = BORDER; x < photo->width - BORDER; x += STEP)
          convolve_at (photo, NULL, kernel, LB_EDGES_IGNORE, x, y,
                       pixel (exact, x, y));
      score = psnr (result, exact, BORDER, STEP);
      check (score >= irises[i].least, "%s with %d blades: %.1f dB", name,
             irises[i].blades, score);
      g_array_append_val (scores, score);
    }
}

static void
print_summary (const GArray *scores)
{
  const size_t n_irises = G_N_ELEMENTS (irises);

  for (size_t i = 0; i < n_irises; i++)
    {
      double mean = 0, worst = INFINITY;

      for (size_t at = i; at < scores->len; at += n_irises)
        {
          mean += g_array_index (scores, double, at) * n_irises / scores->len;
          worst = fmin (worst, g_array_index (scores, double, at));
        }
      printf ("# %d blades: mean %.1f dB, worst %.1f\n", irises[i].blades, mean,
              worst);
    }
}

static void
check_photos (const char *samples)
{
  g_autofree char *folder = g_build_filename (samples, "hdr", NULL);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  g_autoptr (GArray) scores = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (Picture) bridge = load (samples, "GoldenGate.exr", "RGBA float");

  check_photo (bridge, "GoldenGate.exr", scores);
  for (const char *name; dir && (name = g_dir_read_name (dir));)
    if (g_str_has_suffix (name, ".hdr"))
      {
        g_autofree char *path = g_build_filename (folder, name, NULL);
        g_autoptr (Picture) photo = load_panorama (path);

        check_photo (photo, name, scores);
      }
  check (scores->len > G_N_ELEMENTS (irises), "there were panoramas");
  print_summary (scores);
}

static void
check_lamps (const char *samples)
{
  g_autoptr (Picture) sharp =
      load (samples, "thin-lens/lamps.exr", "RGBA float");
  g_autoptr (Picture) truth =
      load (samples, "thin-lens/lamps-true.exr", "RGBA float");
  g_autoptr (Picture) map =
      load (samples, "thin-lens/lamps-depth.png", "R'G'B'A float");
  g_autoptr (Picture) result =
      blur_with (sharp, (Extras){ .depth = map },
                 "radius=36 focus=0.25 crisp-lights=true");
  const double score = psnr (result, truth, 45, 1);

  check (score >= 46, "lamps on a slope, against a thin lens: %.1f dB", score);
}

int
main (void)
{
  const char *samples = g_getenv ("LENS_BLUR_SAMPLES");

  start_gegl ();
  if (!samples || !g_file_test (samples, G_FILE_TEST_IS_DIR))
    check (TRUE, "photos # SKIP LENS_BLUR_SAMPLES names no folder");
  else if (!gegl_has_operation ("gegl:exr-load"))
    check (TRUE, "photos # SKIP this GEGL cannot read OpenEXR");
  else
    {
      check_photos (samples);
      check_lamps (samples);
    }
  return check_finish ();
}
