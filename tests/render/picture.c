/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "picture.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define IGNORING_LEAKS(call) (__lsan_disable (), (call), __lsan_enable ())
#else
#define IGNORING_LEAKS(call) (call)
#endif

static GeglRectangle
extent_of (const Picture *picture)
{
  return (GeglRectangle){ 0, 0, picture->width, picture->height };
}

Picture *
picture_new (int width, int height, float gray)
{
  Picture *picture = g_malloc (sizeof *picture + sizeof (float) * CHANNELS *
                                                     width * (size_t)height);

  picture->width = width;
  picture->height = height;
  picture_fill (picture, (LbRect){ 0, 0, width, height }, gray);
  return picture;
}

Picture *
picture_new_noise (int width, int height, float least_color, float least_alpha,
                   uint64_t seed)
{
  Picture *picture = picture_new (width, height, 0);

  FOR_EACH_PIXEL (picture, x, y)
    for (int c = 0; c < CHANNELS; c++)
      pixel (picture, x, y)[c] =
          (float)check_random (&seed, c < 3 ? least_color : least_alpha, 1);
  return picture;
}

/* GEGL's loader of JPEG leaks, which would fail the sanitized tests. */
static Picture *
load_jpeg (const char *path, const char *format)
{
  g_autoptr (GdkPixbuf) photo = gdk_pixbuf_new_from_file (path, NULL);
  Picture *picture;

  if (!photo)
    g_error ("Cannot read %s", path);
  picture = picture_new (gdk_pixbuf_get_width (photo),
                         gdk_pixbuf_get_height (photo), 0);
  babl_process_rows (babl_fish ("R'G'B' u8", format),
                     gdk_pixbuf_read_pixels (photo),
                     gdk_pixbuf_get_rowstride (photo), picture->pixels,
                     picture->width * CHANNELS * (int)sizeof (float),
                     picture->width, picture->height);
  return picture;
}

static Picture *
load_with_gegl (const char *path, const char *format)
{
  g_autoptr (GeglNode) graph = gegl_node_new ();
  GeglNode *node =
      gegl_node_new_child (graph, "operation", "gegl:load", "path", path, NULL);
  const GeglRectangle all = gegl_node_get_bounding_box (node);
  Picture *picture = picture_new (all.width, all.height, 0);

  gegl_node_blit (node, 1, &all, babl_format (format), picture->pixels,
                  GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  return picture;
}

Picture *
picture_load (const char *path, const char *format)
{
  return g_str_has_suffix (path, ".jpg") ? load_jpeg (path, format)
                                         : load_with_gegl (path, format);
}

void
picture_set (Picture *picture, int x, int y, float red, float green, float blue,
             float alpha)
{
  float *values = pixel (picture, x, y);

  values[0] = red;
  values[1] = green;
  values[2] = blue;
  values[3] = alpha;
}

void
picture_fill (Picture *picture, LbRect rect, float gray)
{
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      picture_set (picture, x, y, gray, gray, gray, 1);
}

GeglBuffer *
picture_to_buffer (const Picture *picture, const Babl *format)
{
  const GeglRectangle extent = extent_of (picture);
  GeglBuffer *buffer =
      gegl_buffer_new (&extent, format ? format : babl_format ("RGBA float"));

  gegl_buffer_set (buffer, &extent, 0, babl_format ("RGBA float"),
                   picture->pixels, GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

Picture *
picture_from_buffer (GeglBuffer *buffer)
{
  Picture *picture = picture_new (gegl_buffer_get_width (buffer),
                                  gegl_buffer_get_height (buffer), 0);

  gegl_buffer_get (buffer, NULL, 1, babl_format ("RGBA float"), picture->pixels,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return picture;
}

GeglBuffer *
picture_to_mask (const Picture *picture)
{
  const GeglRectangle extent = extent_of (picture);
  float *values = g_new (float, (size_t)picture->width * picture->height);
  GeglBuffer *buffer = gegl_buffer_new (&extent, babl_format ("Y float"));

  FOR_EACH_PIXEL (picture, x, y)
    values[y * picture->width + x] = pixel (picture, x, y)[0];
  gegl_buffer_set (buffer, &extent, 0, babl_format ("Y float"), values,
                   GEGL_AUTO_ROWSTRIDE);
  g_free (values);
  return buffer;
}

LbDepthMap *
picture_to_depth (const Picture *map, const Picture *layer, GError **error)
{
  g_autoptr (GeglBuffer) depths = picture_to_mask (map);
  g_autoptr (GeglBuffer) colors = picture_to_buffer (layer, NULL);
  const LbPlacedMap source = { .buffer = depths,
                               .extent = extent_of (map),
                               .format = babl_format ("Y float"),
                               .placement = extent_of (layer) };

  return lb_depth_map_fit (&source, &(LbFitOptions){ 0 }, colors,
                           &source.placement, error);
}

double
picture_difference (const Picture *a, const Picture *b)
{
  double worst = 0;

  FOR_EACH_PIXEL (a, x, y)
    {
      const float *p = pixel (a, x, y);
      const float *q = pixel (b, x, y);

      for (int c = 0; c < 3; c++)
        worst = check_worst (worst, fabsf (p[c] * p[3] - q[c] * q[3]));
      worst = check_worst (worst, fabsf (p[3] - q[3]));
    }
  return isinf (worst) ? NAN : worst;
}

double
picture_least_color (const Picture *picture)
{
  double negated = -INFINITY;

  FOR_EACH_PIXEL (picture, x, y)
    for (int c = 0; c < 3; c++)
      negated = check_worst (negated, -pixel (picture, x, y)[c]);
  return -negated;
}

static GeglBuffer *
placed (GeglBuffer *buffer, const GeglRectangle *bounds)
{
  return g_object_new (GEGL_TYPE_BUFFER, "source", buffer, "shift-x",
                       -bounds->x, "shift-y", -bounds->y, "x", bounds->x, "y",
                       bounds->y, "width", bounds->width, "height",
                       bounds->height, NULL);
}

Picture *
blur_with (const Picture *picture, Extras extras, const char *settings_format,
           ...)
{
  const int piece_width = extras.piece_width ? extras.piece_width : 1 << 20;
  const int piece_height = extras.piece_height ? extras.piece_height : 1 << 20;
  const GeglRectangle extent = extent_of (picture);
  g_autoptr (GeglBuffer) source = picture_to_buffer (picture, extras.format);
  g_autoptr (GeglBuffer) destination =
      gegl_buffer_new (&extent, babl_format ("RGBA float"));
  const GeglRectangle bounds = { extras.x, extras.y, extent.width,
                                 extent.height };
  g_autoptr (GeglBuffer) placed_source = placed (source, &bounds);
  g_autoptr (GeglBuffer) placed_destination = placed (destination, &bounds);
  g_autoptr (GeglBuffer) selection =
      extras.selection ? picture_to_mask (extras.selection) : NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (LbDepthMap) depth =
      extras.depth ? picture_to_depth (extras.depth, picture, &error) : NULL;
  g_autofree char *text = NULL;
  LbSettings settings;
  LbRenderJob job = { .settings = &settings,
                      .source = placed_source,
                      .bounds = bounds,
                      .selection = selection,
                      .depth = depth,
                      .destination = placed_destination };
  va_list arguments;

  va_start (arguments, settings_format);
  text = g_strdup_vprintf (settings_format, arguments);
  va_end (arguments);
  g_object_set (gegl_config (), "threads",
                extras.n_threads ? extras.n_threads : 2, NULL);

  lb_settings_init (&settings);
  if (!error)
    lb_settings_parse (&settings, text, &error);
  for (int y = 0; y < picture->height; y += piece_height)
    for (int x = 0; !error && x < picture->width; x += piece_width)
      {
        gegl_rectangle_intersect (&job.area,
                                  GEGL_RECTANGLE (bounds.x + x, bounds.y + y,
                                                  piece_width, piece_height),
                                  &bounds);
        lb_render (&job, &error);
      }
  if (error)
    g_error ("%s: %s", text, error->message);
  return picture_from_buffer (destination);
}

void
start_gegl (void)
{
  /* It loads and unloads libraries that do not clean up. */
  IGNORING_LEAKS (gegl_init (NULL, NULL));
  g_object_set (gegl_config (), "swap", "RAM", NULL);
  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
}

double
to_levels (double linear)
{
  return 255 * (linear <= 0.0031308 ? 12.92 * linear
                                    : 1.055 * pow (linear, 1 / 2.4) - 0.055);
}
