/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs one point of light, to show the disc. */
#include "disc-picture.h"

#include <math.h>

#include "i18n.h"
#include "lensblur-srgb.h"
#include "render/render.h"

#define SIZE 96
/* The disc's longer radius as a share of SIZE, leaving room for its rings, or
 * a triangle's corners. */
#define RADIUS_SHARE 0.31
#define BRIGHTEST 0.85f
/* The point lies in the top right of a layer this many pictures wide and high,
 * where a cat's eye shows. */
#define LAYER_SIZE 4

static const char *const aperture_settings[] = {
  "quality", "rim",       "hole",     "profile", "aspect", "crisp-lights",
  "blades",  "roundness", "rotation", "cat-eye", "fringe",
};

typedef struct
{
  GtkWidget *widget;
  /* Only the disc's shape differs from the defaults. */
  LbSettings settings;
  /* NULL until it is drawn, so that a burst of changes costs one render. */
  GdkPixbuf *pixbuf;
} Picture;

/* babl would hold up the dialog's opening to find this conversion. */
static guint8
to_srgb (float light)
{
  return lround (255 * lb_srgb_from_linear (fmaxf (light, 0)));
}

static GdkPixbuf *
to_pixbuf (const float *light, int size)
{
  const int n_values = 3 * size * size;
  guint8 *levels = g_malloc (n_values);
  g_autoptr (GBytes) bytes = g_bytes_new_take (levels, n_values);
  float peak = G_MINFLOAT;

  for (int i = 0; i < n_values; i++)
    peak = fmaxf (peak, light[i]);
  for (int i = 0; i < n_values; i++)
    levels[i] = to_srgb (light[i] / peak * BRIGHTEST);
  return gdk_pixbuf_new_from_bytes (bytes, GDK_COLORSPACE_RGB, FALSE, 8, size,
                                    size, 3 * size);
}

static GdkPixbuf *
render (LbSettings settings, int size)
{
  const Babl *format = babl_format ("RGB float");
  const GeglRectangle layer = { 0, 0, LAYER_SIZE * size, LAYER_SIZE * size };
  const GeglRectangle area = { layer.width - size, 0, size, size };
  const float lamp[] = { size * size, size * size, size * size };
  g_autoptr (GeglBuffer) point = gegl_buffer_new (&layer, format);
  g_autoptr (GeglBuffer) disc = gegl_buffer_new (&area, format);
  float *light = g_new0 (float, (size_t)3 * size * size);
  GdkPixbuf *pixbuf;
  const LbRenderJob job = { .settings = &settings,
                            .source = point,
                            .bounds = layer,
                            .destination = disc,
                            .area = area };

  settings.edges = LB_EDGES_EXTEND;
  settings.radius =
      RADIUS_SHARE * size / sqrt (fmax (settings.aspect, 1 / settings.aspect));
  gegl_buffer_set (point, GEGL_RECTANGLE (area.x + size / 2, size / 2, 1, 1), 0,
                   format, lamp, GEGL_AUTO_ROWSTRIDE);
  if (lb_render (&job, NULL))
    gegl_buffer_get (disc, &area, 1, format, light, GEGL_AUTO_ROWSTRIDE,
                     GEGL_ABYSS_NONE);
  pixbuf = to_pixbuf (light, size);
  g_free (light);
  return pixbuf;
}

static void
draw (cairo_t *cr, gpointer data)
{
  Picture *picture = data;
  const int size = SIZE * lb_widget_get_scale (picture->widget);

  if (!picture->pixbuf || gdk_pixbuf_get_width (picture->pixbuf) != size)
    {
      g_clear_object (&picture->pixbuf);
      picture->pixbuf = render (picture->settings, size);
    }
  gdk_cairo_set_source_pixbuf (cr, picture->pixbuf, 0, 0);
  cairo_paint (cr);
}

static void
picture_free (gpointer data)
{
  Picture *picture = data;

  g_clear_object (&picture->pixbuf);
  g_free (picture);
}

GtkWidget *
lb_disc_picture_new (void)
{
  Picture *picture = g_new0 (Picture, 1);
  GtkWidget *widget = lb_drawing_area_new (draw, picture);

  picture->widget = widget;
  lb_settings_init (&picture->settings);
  gtk_widget_set_size_request (widget, SIZE, SIZE);
  gtk_widget_set_tooltip_text (
      widget,
      _ ("What a point of light becomes, towards the top right corner"));
  g_object_set_data_full (G_OBJECT (widget), "lb-picture", picture,
                          picture_free);
  return widget;
}

void
lb_disc_picture_update (GtkWidget *widget, const LbSettings *settings)
{
  Picture *picture = g_object_get_data (G_OBJECT (widget), "lb-picture");
  g_autofree char *before = lb_settings_to_text (&picture->settings);
  g_autofree char *after = NULL;

  for (size_t i = 0; i < G_N_ELEMENTS (aperture_settings); i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      lb_settings_get_value (settings, aperture_settings[i], &value);
      lb_settings_set_value (&picture->settings, aperture_settings[i], &value,
                             NULL);
    }
  after = lb_settings_to_text (&picture->settings);
  if (g_str_equal (before, after))
    return;
  g_clear_object (&picture->pixbuf);
  gtk_widget_queue_draw (widget);
}
