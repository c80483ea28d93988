/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What exact apertures cost on the pictures that have the most lights.  Prints
 * a Markdown table of processor seconds for 24 megapixels, with the working
 * memory in megabytes.  Arguments: a picture's name and settings, for one cell
 * alone. */
#include <math.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "photo.h"
#include "render/render.h"

#define WIDTH 6000
#define HEIGHT 4000

/* The brightness of a pixel, from a random number between 0 and 1. */
typedef float (*Pattern) (float random);

static float
glitter (float random)
{
  return random < 0.2f ? 100 * random : 0.02f;
}

static float
stars (float random)
{
  return random < 0.002f ? 0.002f / (random + 1e-6f) : 0.001f;
}

static float
noise (float random)
{
  return powf (random, 2.2f);
}

static const struct
{
  const char *name;
  Pattern pattern;
} pictures[] = { { "photo", NULL },
                 { "glitter", glitter },
                 { "stars", stars },
                 { "noise", noise } };

static const int radii[] = { 25, 100, 300, 1500 };

static const char *const looks[] = {
  "crisp-lights=true",
  "blades=7 cat-eye=1 fringe=1 rim=0.5",
};

static GeglBuffer *
make_picture (Pattern pattern)
{
  const Babl *format = babl_format ("RGB float");
  g_autofree float *row = g_new (float, (size_t)3 * WIDTH);
  guint32 random = 1;
  GeglBuffer *buffer;

  if (!pattern)
    return bench_photo (WIDTH, HEIGHT, format, 1);
  buffer = gegl_buffer_new (GEGL_RECTANGLE (0, 0, WIDTH, HEIGHT), format);
  for (int y = 0; y < HEIGHT; y++)
    {
      for (float *pixel = row; pixel < row + (ptrdiff_t)3 * WIDTH; pixel += 3)
        {
          random = random * 1664525u + 1013904223u;
          pixel[0] = pixel[1] = pixel[2] = pattern ((random >> 8) * 0x1p-24f);
        }
      gegl_buffer_set (buffer, GEGL_RECTANGLE (0, y, WIDTH, 1), 0, format, row,
                       GEGL_AUTO_ROWSTRIDE);
    }
  return buffer;
}

/* Linux only. */
static double
resident_megabytes (void)
{
  g_autofree char *pages = NULL;

  if (!g_file_get_contents ("/proc/self/statm", &pages, NULL, NULL))
    return NAN;
  return g_ascii_strtod (strchr (pages, ' '), NULL) * sysconf (_SC_PAGESIZE) /
         1e6;
}

static gboolean
note_memory (double fraction, gpointer data)
{
  double *peak = data;

  *peak = fmax (*peak, resident_megabytes ());
  return TRUE;
}

/* The destination has all its tiles already, so they are not counted. */
static void
print_cell (GeglBuffer *source, GeglBuffer *destination, const char *text)
{
  const double before = resident_megabytes ();
  const clock_t start = clock ();
  double peak = before;
  g_autoptr (GError) error = NULL;
  LbSettings settings;
  const LbRenderJob job = { .settings = &settings,
                            .source = source,
                            .bounds = { 0, 0, WIDTH, HEIGHT },
                            .destination = destination,
                            .area = { 0, 0, WIDTH, HEIGHT },
                            .progress = note_memory,
                            .progress_data = &peak };

  lb_settings_init (&settings);
  if (!lb_settings_parse (&settings, text, &error) || !lb_render (&job, &error))
    g_error ("%s", error->message);
  printf (" %.2f (%.0f) |", (double)(clock () - start) / CLOCKS_PER_SEC,
          peak - before);
  (void)fflush (stdout);
}

static void
print_rows (const char *name, GeglBuffer *source, GeglBuffer *destination)
{
  for (size_t look = 0; look < G_N_ELEMENTS (looks); look++)
    {
      printf ("| %s | `%s` |", name, looks[look]);
      for (size_t i = 0; i < G_N_ELEMENTS (radii); i++)
        {
          g_autofree char *text =
              g_strdup_printf ("radius=%d %s", radii[i], looks[look]);

          print_cell (source, destination, text);
        }
      printf ("\n");
    }
}

int
main (int argc, char **argv)
{
  GeglBuffer *destination;

  bench_start (2);
  destination = make_picture (stars);
  if (argc == 1)
    printf ("| Picture | Settings | Radius 25 | 100 | 300 | 1500 |\n"
            "|---|---|---|---|---|---|\n");
  for (size_t i = 0; i < G_N_ELEMENTS (pictures); i++)
    if (argc == 1 || g_str_equal (argv[1], pictures[i].name))
      {
        g_autoptr (GeglBuffer) source = make_picture (pictures[i].pattern);

        if (argc <= 2)
          print_rows (pictures[i].name, source, destination);
        for (int cell = 2; cell < argc; cell++)
          print_cell (source, destination, argv[cell]);
      }
  return 0;
}
