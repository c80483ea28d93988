/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Usage: bench-preview FOLDER
 *
 * How soon the dialog's preview follows a change, on a 24 MP 8-bit photo with
 * the Natural preset.  FOLDER has the files that bench.py makes of the
 * motorcycle. */
#include <stdlib.h>

#include "photo.h"
#include "preview/brush.h"
#include "preview/previewer.h"
#include "preview/proxy.h"
#include "preview/viewport.h"
#include "settings/presets.h"

/* A little larger than the preview when the dialog opens. */
#define VIEW_WIDTH 1000
#define VIEW_HEIGHT 700
#define THREADS 2
#define REPEATS 3
#define FOCUS 0.3
#define BRUSH_RADIUS 25
#define AUTOMATIC "auto-focus=true"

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
  LbBrush brush;
  /* What stays sharp: its name in the table, and settings for it. */
  const char *mode;
  const char *settings;
  Timing timing;
} Bench;

/* A slider and the values that it is dragged to, or else a stroke. */
typedef struct
{
  const char *name;
  double values[REPEATS];
  LbStrokeKind kind;
} Change;

static const Change radius = { "radius", .values = { 99, 100, 101 } };
static const Change focus = { "focus", .values = { 0.2, 0.4, 0.6 } };
static const Change sharp = { .kind = LB_STROKE_SHARP };
static const Change blur = { .kind = LB_STROKE_BLUR };
static const Change widest = { "radius", .values = { 298, 299, 300 } };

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
  if (!lb_settings_parse (&request.settings, bench->settings, &error) ||
      !lb_settings_parse (&request.settings, change, &error))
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

/* One step of a drag.  Returns its change to the settings. */
static char *
move (Bench *bench, const Change *change, int step)
{
  const LbStroke tip = { change->kind, BRUSH_RADIUS, .softness = 0.3f };
  const LbPoint at = { VIEW_WIDTH * (0.3 + 0.2 * step),
                       VIEW_HEIGHT * (0.4 + 0.2 * change->kind) };

  if (change->name)
    return g_strdup_printf ("%s=%g", change->name, change->values[step]);
  if (step == 0)
    lb_brush_begin (&bench->brush, tip, &bench->view, at);
  lb_brush_extend (&bench->brush, &bench->view, at);
  lb_scene_set_strokes (bench->scene, bench->brush.strokes);
  return g_strdup ("");
}

/* Prints the median of three drafts.  As in a drag, only the last value gets
 * its exact preview. */
static void
drag (Bench *bench, const Change *change)
{
  double sum = 0, least = G_MAXDOUBLE, greatest = 0;
  Timing timing;

  for (int i = 0; i < REPEATS; i++)
    {
      g_autofree char *text = move (bench, change, i);

      timing = time_request (bench, text, i == REPEATS - 1);
      sum += timing.first;
      least = MIN (least, timing.first);
      greatest = MAX (greatest, timing.first);
    }
  timing.first = sum - least - greatest;
  print_times (timing);
}

static void
print_change (Bench *bench, const Change *change)
{
  if (change->name)
    g_print ("| %s | `%s` to %g |", bench->mode, change->name,
             change->values[REPEATS - 1]);
  else
    g_print ("| %s | A stroke that %s |", bench->mode,
             change->kind == LB_STROKE_BLUR ? "blurs" : "keeps sharp");
  drag (bench, change);
  lb_viewport_zoom (&bench->view, 1, VIEW_WIDTH / 2.0, VIEW_HEIGHT / 2.0);
  /* The layer itself is prepared once, when it is first zoomed into. */
  time_request (bench, "", TRUE);
  drag (bench, change);
  lb_viewport_fit (&bench->view);
  g_print ("\n");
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
load (const char *folder, const char *name, const char *format)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);

  return bench_load_raw (path, format);
}

static LbPlacedMap
load_map (const char *folder, const char *name, const char *format,
          const GeglRectangle *bounds)
{
  GeglBuffer *buffer = load (folder, name, format);

  return (LbPlacedMap){ .buffer = buffer,
                        .extent = *gegl_buffer_get_extent (buffer),
                        .format = babl_format ("Y float"),
                        .placement = *bounds };
}

/* As the dialog opens: nothing is known of the photo but its thumbnail. */
static void
print_opening (Bench *bench, GeglBuffer *photo, const char *mode,
               const char *settings)
{
  g_clear_pointer (&bench->previewer, lb_previewer_free);
  bench->previewer = lb_previewer_new (on_frame, &bench->timing);
  bench->mode = mode;
  bench->settings = settings;
  lb_brush_clear (&bench->brush);
  lb_scene_set_strokes (bench->scene, NULL);
  lb_scene_set_picture (bench->scene, photo, gegl_buffer_get_extent (photo),
                        LB_NEW_REVISION);
  g_print ("| %s | All arrives |", mode);
  print_times (time_request (bench, "", TRUE));
  g_print (" | |\n");
  /* This waits for the truer drafts, which are prepared after the first. */
  time_request (bench, "", TRUE);
  print_change (bench, &radius);
}

static void
print_table (Bench *bench, GeglBuffer *photo, const char *folder)
{
  const GeglRectangle *bounds = gegl_buffer_get_extent (photo);
  LbPlacedMap map = load_map (folder, "hard-map", "Y float", bounds);
  LbPlacedMap estimate = load_map (folder, "soft-map", "Y float", bounds);
  LbPlacedMap matte = load_map (folder, "matte", "Y' u8", bounds);

  g_print ("| Depth | Change | Whole picture: draft, ms | Exact | At 100%%: "
           "draft | Exact |\n|---|---|---|---|---|---|\n");
  print_opening (bench, photo, "None", "");

  lb_scene_set_depth (bench->scene, &map, LB_NEW_REVISION);
  print_opening (bench, photo, "Map", "");
  print_change (bench, &widest);
  print_change (bench, &focus);

  lb_scene_set_depth (bench->scene, &estimate, LB_NEW_REVISION);
  lb_scene_set_subject (bench->scene, &matte, LB_NEW_REVISION);
  print_opening (bench, photo, "Automatic", AUTOMATIC);
  print_change (bench, &sharp);
  print_change (bench, &blur);

  lb_placed_map_clear (&map);
  lb_placed_map_clear (&estimate);
  lb_placed_map_clear (&matte);
}

int
main (int argc, char **argv)
{
  Bench bench = { .scene = lb_scene_new () };
  const GeglRectangle *bounds;
  GeglBuffer *photo;

  if (argc != 2)
    g_error ("usage: bench-preview FOLDER");
  bench_start (THREADS);
  photo = load (argv[1], "photo", "R'G'B' u8");
  bounds = gegl_buffer_get_extent (photo);
  bench.source = (LbPreviewSource){ bench.scene, new_thumbnail (photo),
                                    .format = gegl_buffer_get_format (photo) };
  lb_proxy_warm_up (bench.source.format);
  lb_viewport_init (&bench.view, bounds->width, bounds->height);
  lb_viewport_resize (&bench.view, VIEW_WIDTH, VIEW_HEIGHT);
  print_table (&bench, photo, argv[1]);

  lb_previewer_free (bench.previewer);
  lb_brush_clear (&bench.brush);
  lb_scene_free (bench.scene);
  g_object_unref (bench.source.thumbnail);
  g_object_unref (photo);
  return EXIT_SUCCESS;
}
