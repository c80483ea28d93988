/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* toolkit.h for GIMP 2.10. */
#include "toolkit.h"

static gboolean
on_expose (GtkWidget *area, GdkEventExpose *event, gpointer data)
{
  const LbDrawFunc *draw = g_object_get_data (G_OBJECT (area), "lb-draw");
  cairo_t *cr = gdk_cairo_create (event->window);

  (*draw) (cr, data);
  cairo_destroy (cr);
  return TRUE;
}

GtkWidget *
lb_drawing_area_new (LbDrawFunc draw, gpointer data)
{
  GtkWidget *area = gtk_drawing_area_new ();
  LbDrawFunc *kept = g_new (LbDrawFunc, 1);

  *kept = draw;
  g_object_set_data_full (G_OBJECT (area), "lb-draw", kept, g_free);
  g_signal_connect (area, "expose-event", G_CALLBACK (on_expose), data);
  return area;
}

int
lb_widget_get_scale (GtkWidget *widget)
{
  return 1;
}

const Babl *
lb_widget_get_screen_space (GtkWidget *widget)
{
  GimpColorConfig *config = gimp_get_color_configuration ();
  GimpColorProfile *profile = NULL;
  const Babl *space = NULL;

  if (gimp_color_config_get_mode (config) != GIMP_COLOR_MANAGEMENT_OFF)
    {
      if (gimp_color_config_get_display_profile_from_gdk (config))
        profile = gimp_widget_get_color_profile (widget);
      if (!profile)
        profile = gimp_color_config_get_display_color_profile (config, NULL);
    }
  g_object_unref (config);
  if (profile)
    {
      space = gimp_color_profile_get_space (
          profile, GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, NULL);
      g_object_unref (profile);
    }
  return space;
}

void
lb_window_set_cursor (GdkWindow *window, GdkCursorType type)
{
  GdkCursor *cursor =
      gdk_cursor_new_for_display (gdk_window_get_display (window), type);

  gdk_window_set_cursor (window, cursor);
  gdk_cursor_unref (cursor);
}

GtkWidget *
lb_wrapped_label_new (int width)
{
  return g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "width-request",
                       width, NULL);
}

GtkWidget *
lb_progress_bar_new (void)
{
  return g_object_new (GTK_TYPE_PROGRESS_BAR, "height-request", 2 * LB_SPACING,
                       NULL);
}

static void
insert_items (GArray *ids, guint index, gint32 *(*list) (gint32, int *),
              gint32 owner)
{
  int count = 0;
  g_autofree gint32 *items = list (owner, &count);

  g_array_insert_vals (ids, index, items, count);
}

GArray *
lb_list_drawables (void)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (gint32));
  int n_images = 0;
  g_autofree gint32 *images = gimp_image_list (&n_images);

  for (int i = 0; i < n_images; i++)
    {
      insert_items (ids, ids->len, gimp_image_get_layers, images[i]);
      insert_items (ids, ids->len, gimp_image_get_channels, images[i]);
    }
  for (guint i = 0; i < ids->len; i++)
    {
      const gint32 item = g_array_index (ids, gint32, i);
      const gint32 mask = gimp_item_is_layer (item) ? gimp_layer_get_mask (item)
                                                    : LB_NO_DRAWABLE;

      if (gimp_item_is_group (item))
        insert_items (ids, i + 1, gimp_item_get_children, item);
      if (mask != LB_NO_DRAWABLE)
        g_array_insert_val (ids, i + 1, mask);
    }
  return ids;
}

char *
lb_drawable_get_image_name (gint32 drawable)
{
  return gimp_image_get_name (gimp_item_get_image (drawable));
}

gboolean
lb_drawable_alpha_is_locked (gint32 drawable)
{
  return gimp_item_is_layer (drawable) && gimp_layer_get_lock_alpha (drawable);
}

GBytes *
lb_drawable_get_thumbnail (gint32 drawable, int width, int height,
                           int *n_channels)
{
  guchar *pixels = gimp_drawable_get_sub_thumbnail_data (
      drawable, 0, 0, gimp_drawable_width (drawable),
      gimp_drawable_height (drawable), &width, &height, n_channels);

  return pixels ? g_bytes_new_take (pixels, (gsize)width * height * *n_channels)
                : NULL;
}
