/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Times one GEGL graph, buffer to buffer, and prints its wall time in seconds
 * and its working memory in megabytes. */
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "photo.h"

static int width = 6000;
static int height = 4000;
static int n_threads = 2;
static int request_width;
static int request_height;
static double level = 1;
static char *format_name = "R'G'B' u8";
static char *photo_name;
static char *map_name;
static char *matte_name;

static const GOptionEntry options[] = {
  { "width", 0, 0, G_OPTION_ARG_INT, &width, "Of the image", "N" },
  { "height", 0, 0, G_OPTION_ARG_INT, &height, "Of the image", "N" },
  { "threads", 0, 0, G_OPTION_ARG_INT, &n_threads, "For GEGL", "N" },
  { "request-width", 0, 0, G_OPTION_ARG_INT, &request_width, "Or all", "N" },
  { "request-height", 0, 0, G_OPTION_ARG_INT, &request_height, "Or all", "N" },
  { "level", 0, 0, G_OPTION_ARG_DOUBLE, &level, "Scales the image", "X" },
  { "format", 0, 0, G_OPTION_ARG_STRING, &format_name, "Of the image", "BABL" },
  { "photo", 0, 0, G_OPTION_ARG_FILENAME, &photo_name, "Repeated", "RAW" },
  { "map", 0, 0, G_OPTION_ARG_FILENAME, &map_name, "For aux", "RAW" },
  { "matte", 0, 0, G_OPTION_ARG_FILENAME, &matte_name, "For aux2", "RAW" },
  { 0 }
};

static GeglBuffer *
new_photo (const GeglRectangle *bounds)
{
  g_autoptr (GeglBuffer) pattern = bench_load_raw (photo_name, "R'G'B' u8");
  GeglBuffer *photo;

  if (!pattern)
    return bench_photo (bounds->width, bounds->height,
                        babl_format (format_name), (float)level);
  photo = gegl_buffer_new (bounds, babl_format (format_name));
  gegl_buffer_set_pattern (photo, bounds, pattern, 0, 0);
  return photo;
}

/* A choice by its nick; anything else as a number. */
static void
set_property (GeglNode *node, const char *assignment)
{
  g_auto (GStrv) parts = g_strsplit (assignment, "=", 2);
  const GParamSpec *pspec = gegl_node_find_property (node, parts[0]);
  g_auto (GValue) value = G_VALUE_INIT;

  if (G_IS_PARAM_SPEC_ENUM (pspec))
    g_value_set_enum (g_value_init (&value, pspec->value_type),
                      g_enum_get_value_by_nick (
                          G_PARAM_SPEC_ENUM (pspec)->enum_class, parts[1])
                          ->value);
  else if (G_IS_PARAM_SPEC_BOOLEAN (pspec))
    g_value_set_boolean (g_value_init (&value, G_TYPE_BOOLEAN),
                         g_ascii_strtod (parts[1], NULL) != 0);
  else
    g_value_set_double (g_value_init (&value, G_TYPE_DOUBLE),
                        g_ascii_strtod (parts[1], NULL));
  gegl_node_set_property (node, parts[0], &value);
}

/* What is resident, less GEGL's tile cache.  Linux only. */
static double
working_megabytes (void)
{
  g_autofree char *pages = NULL;
  guint64 tiles;

  if (!g_file_get_contents ("/proc/self/statm", &pages, NULL, NULL))
    return NAN;
  g_object_get (gegl_stats (), "tile-cache-total", &tiles, NULL);
  return (g_ascii_strtod (strchr (pages, ' '), NULL) * sysconf (_SC_PAGESIZE) -
          (double)tiles) /
         1e6;
}

typedef struct
{
  gint running;
  double peak;
} Watch;

/* The cache is fullest at the end, so the two peaks cannot be subtracted. */
static gpointer
watch_memory (gpointer data)
{
  Watch *watch = data;

  for (; g_atomic_int_get (&watch->running); g_usleep (10000))
    watch->peak = fmax (watch->peak, working_megabytes ());
  return NULL;
}

/* Takes the buffer, which may be NULL. */
static void
feed (GeglNode *node, const char *pad, GeglBuffer *buffer)
{
  if (!buffer)
    return;
  /* GEGL 0.4.42 lacks the function that replaces this one. */
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  gegl_node_connect_to (gegl_node_new_child (gegl_node_get_parent (node),
                                             "operation", "gegl:buffer-source",
                                             "buffer", buffer, NULL),
                        "output", node, pad);
  G_GNUC_END_IGNORE_DEPRECATIONS
  g_object_unref (buffer);
}

static GeglNode *
build_graph (char **words, const GeglRectangle *bounds)
{
  GeglNode *node =
      gegl_node_new_child (gegl_node_new (), "operation", words[0], NULL);

  for (int i = 1; words[i]; i++)
    set_property (node, words[i]);
  feed (node, "input", new_photo (bounds));
  /* Each operation gets the same numbers, in the format that it reads. */
  feed (node, "aux",
        bench_load_raw (map_name, g_str_has_prefix (words[0], "lensblur:")
                                      ? "Y~ float"
                                      : "Y float"));
  feed (node, "aux2", bench_load_raw (matte_name, "Y' u8"));
  return node;
}

static void
render (GeglNode *node)
{
  const GeglRectangle all = gegl_node_get_bounding_box (node);
  const int step_x = request_width ? request_width : all.width;
  const int step_y = request_height ? request_height : all.height;
  GeglBuffer *result = gegl_buffer_new (&all, babl_format (format_name));

  for (int y = 0; y < all.height; y += step_y)
    for (int x = 0; x < all.width; x += step_x)
      {
        GeglRectangle request = { x, y, step_x, step_y };

        gegl_rectangle_intersect (&request, &request, &all);
        gegl_node_blit_buffer (node, result, &request, 0, GEGL_ABYSS_NONE);
      }
}

int
main (int argc, char **argv)
{
  g_autoptr (GOptionContext) context =
      g_option_context_new ("OPERATION [PROPERTY=VALUE...]");
  Watch watch = { .running = TRUE };
  GThread *watcher;
  GeglNode *node;
  double start, seconds, memory;

  g_option_context_add_main_entries (context, options, NULL);
  if (!g_option_context_parse (context, &argc, &argv, NULL) || argc < 2)
    g_error ("See --help");
  bench_start (n_threads);
  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);

  /* babl searches for each conversion when it is first used. */
  render (build_graph (argv + 1, GEGL_RECTANGLE (0, 0, 60, 40)));

  node = build_graph (argv + 1, GEGL_RECTANGLE (0, 0, width, height));
  watch.peak = memory = working_megabytes ();
  watcher = g_thread_new ("memory", watch_memory, &watch);
  start = bench_seconds ();
  render (node);
  seconds = bench_seconds () - start;
  g_atomic_int_set (&watch.running, FALSE);
  g_thread_join (watcher);
  printf ("%f %f\n", seconds, watch.peak - memory);
  return 0;
}
