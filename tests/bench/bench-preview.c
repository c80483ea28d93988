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
  LbScene *scene;
  LbPreviewSource source;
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
on_frame (LbFrame *frame, const GError *error, gboolean is_latest,
          gpointer data)
{
  Timing *timing = data;
  const double elapsed = bench_seconds () - timing->start;

  if (!frame)
    g_error ("%s", error->message);
  if (is_latest && timing->first == 0)
    timing->first = elapsed;
  if (is_latest && !frame->is_draft)
    timing->exact = elapsed;
  lb_frame_free (frame);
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
  lb_previewer_request (bench->previewer, &bench->source, &request);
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

static GeglBuffer *
load_map (const char *path, const GeglRectangle *bounds)
{
  const Babl *format = babl_format ("Y float");
  GeglBuffer *buffer = gegl_buffer_new (bounds, format);
  g_autofree char *depths = NULL;
  gsize size;

  if (!g_file_get_contents (path, &depths, &size, NULL) ||
      size != sizeof (float) * bounds->width * bounds->height)
    g_error ("%s is not a map of the photo's size", path);
  gegl_buffer_set (buffer, bounds, 0, format, depths, GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

static void
print_arrival (Bench *bench, const char *depth, const char *what)
{
  g_print ("| %s | %s arrive |", depth, what);
  print_times (time_request (bench, "", TRUE));
  g_print (" | |\n");
  /* This waits for the truer drafts, which are prepared after the first. */
  time_request (bench, "", TRUE);
}

int
main (int argc, char **argv)
{
  const GeglRectangle bounds = { 0, 0, 6000, 4000 };
  g_autoptr (LbScene) scene = lb_scene_new ();
  Bench bench = { .scene = scene, .source.scene = scene };
  LbPlacedMap map = { .extent = bounds, .placement = bounds };
  GeglBuffer *photo;

  if (argc != 2)
    g_error ("usage: bench-preview MAP");
  bench_start (THREADS);
  bench.source.format = babl_format ("R'G'B' u8");
  photo = bench_photo (bounds.width, bounds.height, bench.source.format, 1);
  bench.source.thumbnail = new_thumbnail (photo);
  lb_proxy_warm_up (bench.source.format);
  bench.previewer = lb_previewer_new (on_frame, &bench.timing);
  lb_viewport_init (&bench.view, bounds.width, bounds.height);
  lb_viewport_resize (&bench.view, VIEW_WIDTH, VIEW_HEIGHT);

  g_print ("| Depth | Change | Whole picture: draft, ms | Exact | At 100%%: "
           "draft | Exact |\n|---|---|---|---|---|---|\n");
  lb_scene_set_picture (scene, NULL, &bounds, LB_NEW_REVISION);
  g_print ("| None | The thumbnail arrives | %.0f | | | |\n",
           1000 * time_request (&bench, "", FALSE).first);
  lb_scene_set_picture (scene, photo, &bounds, LB_NEW_REVISION);
  print_arrival (&bench, "None", "The pixels");
  print_sliders (&bench, FALSE);
  map.buffer = load_map (argv[1], &bounds);
  map.format = gegl_buffer_get_format (map.buffer);
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  print_arrival (&bench, "Map", "The depths");
  print_sliders (&bench, TRUE);

  lb_previewer_free (bench.previewer);
  lb_placed_map_clear (&map);
  g_object_unref (bench.source.thumbnail);
  g_object_unref (photo);
  return EXIT_SUCCESS;
}
