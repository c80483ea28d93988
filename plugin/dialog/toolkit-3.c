/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* toolkit.h for GIMP 3. */
#include "toolkit.h"

static gboolean
on_draw (GtkWidget *area, cairo_t *cr, gpointer data)
{
  const LbDrawFunc *draw = g_object_get_data (G_OBJECT (area), "lb-draw");
  const double unit = 1.0 / gtk_widget_get_scale_factor (area);

  cairo_scale (cr, unit, unit);
  (*draw) (cr, data);
  return TRUE;
}

GtkWidget *
lb_drawing_area_new (LbDrawFunc draw, gpointer data)
{
  GtkWidget *area = gtk_drawing_area_new ();

  g_object_set_data_full (G_OBJECT (area), "lb-draw",
                          g_memdup2 (&draw, sizeof draw), g_free);
  g_signal_connect (area, "draw", G_CALLBACK (on_draw), data);
  return area;
}

int
lb_widget_get_scale (GtkWidget *widget)
{
  return gtk_widget_get_scale_factor (widget);
}

const Babl *
lb_widget_get_screen_space (GtkWidget *widget)
{
  g_autoptr (GObject) config = G_OBJECT (gimp_get_color_configuration ());

  return gimp_widget_get_render_space (widget, GIMP_COLOR_CONFIG (config));
}

void
lb_window_set_cursor (GdkWindow *window, GdkCursorType type)
{
  GdkCursor *cursor =
      gdk_cursor_new_for_display (gdk_window_get_display (window), type);

  gdk_window_set_cursor (window, cursor);
  g_object_unref (cursor);
}

GtkWidget *
lb_wrapped_label_new (int width)
{
  return g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "max-width-chars",
                       1, "width-request", width, NULL);
}

GtkWidget *
lb_progress_bar_new (void)
{
  return g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
}

/* Frees the list. */
static void
insert_items (GArray *ids, guint index, GList *items)
{
  for (const GList *link = items; link; link = link->next)
    {
      const gint32 id = gimp_item_get_id (link->data);

      g_array_insert_vals (ids, index++, &id, 1);
    }
  g_list_free (items);
}

GArray *
lb_list_drawables (void)
{
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (gint32));
  g_autoptr (GList) images = gimp_list_images ();

  for (const GList *link = images; link; link = link->next)
    {
      insert_items (ids, ids->len, gimp_image_list_layers (link->data));
      insert_items (ids, ids->len, gimp_image_list_channels (link->data));
    }
  for (guint i = 0; i < ids->len; i++)
    {
      GimpItem *item = gimp_item_get_by_id (g_array_index (ids, gint32, i));
      GimpLayerMask *mask =
          GIMP_IS_LAYER (item) ? gimp_layer_get_mask (GIMP_LAYER (item)) : NULL;

      if (gimp_item_is_group (item))
        insert_items (ids, i + 1, gimp_item_list_children (item));
      if (mask)
        insert_items (ids, i + 1, g_list_append (NULL, mask));
    }
  return ids;
}

char *
lb_drawable_get_image_name (gint32 drawable)
{
  return gimp_image_get_name (
      gimp_item_get_image (gimp_item_get_by_id (drawable)));
}

gboolean
lb_drawable_alpha_is_locked (gint32 drawable)
{
  return gimp_item_id_is_layer (drawable) &&
         gimp_layer_get_lock_alpha (gimp_layer_get_by_id (drawable));
}

GBytes *
lb_drawable_get_thumbnail (gint32 id, int width, int height, int *n_channels)
{
  GimpDrawable *drawable = gimp_drawable_get_by_id (id);

  return gimp_drawable_get_sub_thumbnail_data (
      drawable, 0, 0, gimp_drawable_get_width (drawable),
      gimp_drawable_get_height (drawable), width, height, &width, &height,
      n_channels);
}
