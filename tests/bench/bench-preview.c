/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Usage: bench-preview MAP
 *
 * How soon the dialog's preview follows a change, on a 24 MP 8-bit photo with
 * the Natural preset.  MAP has a float of depth for each pixel. */
#include <stdlib.h>

#include "photo.h"
#include "preview/previewer.h"
#include "preview/proxy.h"
#include "preview/viewport.h"
#include "settings/presets.h"

/* The preview's size when the dialog opens. */
#define VIEW_WIDTH 720
#define VIEW_HEIGHT 600
#define THREADS 2
#define REPEATS 3
#define FOCUS 0.3

typedef struct
{
  double start;
  /* Seconds; zero until it happens. */
  double first;
  double exact;
} Timing;

typedef struct
{
  LbPreviewer *previewer;
  LbViewport view;
  Timing timing;
} Bench;

/* A slider, and the values that it is dragged to. */
static const struct
{
  const char *name;
  double values[REPEATS];
  gboolean needs_map;
} sliders[] = {
  { "radius", { 24, 25, 26 }, FALSE },
  { "radius", { 99, 100, 101 }, FALSE },
  { "radius", { 298, 299, 300 }, FALSE },
  { "highlight-recovery", { 1.2, 1.4, 1.6 }, FALSE },
  { "highlight-boost", { 4, 5, 6 }, FALSE },
  { "blades", { 5, 6, 7 }, FALSE },
  { "rim", { 0.3, 0.4, 0.5 }, FALSE },
  { "quality", { 8, 9, 10 }, FALSE },
  { "focus", { 0.2, 0.4, 0.6 }, TRUE },
};

static void
on_frame (LbFrame *frame, const GError *error, gboolean is_final, gpointer data)
{
  Timing *timing = data;
  const double elapsed = bench_seconds () - timing->start;

  if (!frame)
    g_error ("%s", error->message);
  lb_frame_free (frame);
  if (timing->first == 0)
    timing->first = elapsed;
  if (is_final)
    timing->exact = elapsed;
}

/* Natural, with a change written as settings text. */
static Timing
time_request (Bench *bench, const char *change, gboolean until_exact)
{
  LbFrameRequest request = { .area = lb_viewport_get_area (&bench->view),
                             .zoom = bench->view.zoom };
  g_autoptr (GError) error = NULL;

  lb_settings_init (&request.settings);
  lb_preset_apply (LB_PRESET_NATURAL, NULL, &request.settings);
  request.settings.focus = FOCUS;
  if (!lb_settings_parse (&request.settings, change, &error))
    g_error ("%s", error->message);
  bench->timing = (Timing){ .start = bench_seconds () };
  lb_previewer_request (bench->previewer, &request);
  while ((until_exact ? bench->timing.exact : bench->timing.first) == 0)
    g_main_context_iteration (NULL, TRUE);
  return bench->timing;
}

static void
print_times (Timing timing)
{
  g_print (" %.0f | %.0f |", 1000 * timing.first, 1000 * timing.exact);
}

/* Prints the median of three drafts.  As in a drag, only the last value gets
 * its exact preview. */
static void
drag (Bench *bench, size_t slider)
{
  double sum = 0, least = G_MAXDOUBLE, greatest = 0;
  Timing timing;

  for (int i = 0; i < REPEATS; i++)
    {
      g_autofree char *change = g_strdup_printf ("%s=%g", sliders[slider].name,
                                                 sliders[slider].values[i]);

      timing = time_request (bench, change, i == REPEATS - 1);
      sum += timing.first;
      least = MIN (least, timing.first);
      greatest = MAX (greatest, timing.first);
    }
  timing.first = sum - least - greatest;
  print_times (timing);
}

static void
print_sliders (Bench *bench, gboolean has_map)
{
  for (size_t i = 0; i < G_N_ELEMENTS (sliders); i++)
    if (has_map || !sliders[i].needs_map)
      {
        g_print ("| %s | `%s` to %g |", has_map ? "Map" : "None",
                 sliders[i].name, sliders[i].values[REPEATS - 1]);
        drag (bench, i);
        lb_viewport_zoom (&bench->view, 1, VIEW_WIDTH / 2.0, VIEW_HEIGHT / 2.0);
        drag (bench, i);
        lb_viewport_fit (&bench->view);
        g_print ("\n");
      }
}

/* What GIMP would give. */
static GeglBuffer *
new_thumbnail (GeglBuffer *photo)
{
  const GeglRectangle *bounds = gegl_buffer_get_extent (photo);
  const GeglRectangle size = lb_proxy_thumbnail_size (bounds);
  const Babl *format = gegl_buffer_get_format (photo);
  void *pixels = g_malloc_n ((gsize)size.width * size.height,
                             babl_format_get_bytes_per_pixel (format));

  gegl_buffer_get (photo, &size, (double)size.width / bounds->width, format,
                   pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  return gegl_buffer_linear_new_from_data (pixels, format, &size,
                                           GEGL_AUTO_ROWSTRIDE, g_free, pixels);
}

static LbDepthMap *
load_map (const char *path, const LbScene *scene)
{
  const Babl *format = babl_format ("Y float");
  g_autoptr (GeglBuffer) buffer = gegl_buffer_new (&scene->bounds, format);
  const LbPlacedMap source = { .buffer = buffer,
                               .extent = scene->bounds,
                               .format = format,
                               .placement = scene->bounds };
  g_autofree char *depths = NULL;
  g_autoptr (GError) error = NULL;
  LbDepthMap *map;
  gsize size;

  if (!g_file_get_contents (path, &depths, &size, NULL) ||
      size != sizeof (float) * scene->bounds.width * scene->bounds.height)
    g_error ("%s is not a map of the photo's size", path);
  gegl_buffer_set (buffer, &scene->bounds, 0, format, depths,
                   GEGL_AUTO_ROWSTRIDE);
  map = lb_depth_map_new (&source, scene->source, &scene->bounds, &error);
  if (!map)
    g_error ("%s", error->message);
  return map;
}

static void
print_arrival (Bench *bench, const LbScene *scene, const char *what)
{
  lb_previewer_set_scene (bench->previewer, scene);
  g_print ("| %s | %s arrive |", scene->depth ? "Map" : "None", what);
  print_times (time_request (bench, "", TRUE));
  g_print (" | |\n");
  /* This waits for the truer drafts, which are prepared after the first. */
  time_request (bench, "", TRUE);
}

int
main (int argc, char **argv)
{
  LbScene scene = { .bounds = { 0, 0, 6000, 4000 } };
  GeglBuffer *photo;
  LbDepthMap *map;
  Bench bench;

  if (argc != 2)
    g_error ("usage: bench-preview MAP");
  bench_start (THREADS);
  scene.selected = scene.bounds;
  scene.format = babl_format ("R'G'B' u8");
  photo =
      bench_photo (scene.bounds.width, scene.bounds.height, scene.format, 1);
  scene.thumbnail = new_thumbnail (photo);
  lb_proxy_rehearse (scene.format);
  bench.previewer = lb_previewer_new (&scene, on_frame, &bench.timing);
  lb_viewport_init (&bench.view, scene.bounds.width, scene.bounds.height);
  lb_viewport_resize (&bench.view, VIEW_WIDTH, VIEW_HEIGHT);

  g_print ("| Depth | Change | Whole picture: draft, ms | Exact | At 100%%: "
           "draft | Exact |\n|---|---|---|---|---|---|\n");
  g_print ("| None | The thumbnail arrives | %.0f | | | |\n",
           1000 * time_request (&bench, "", FALSE).first);
  scene.source = photo;
  print_arrival (&bench, &scene, "The pixels");
  print_sliders (&bench, FALSE);
  scene.depth = map = load_map (argv[1], &scene);
  print_arrival (&bench, &scene, "The depths");
  print_sliders (&bench, TRUE);

  lb_previewer_free (bench.previewer);
  lb_depth_map_free (map);
  g_object_unref (scene.thumbnail);
  g_object_unref (photo);
  return EXIT_SUCCESS;
}
