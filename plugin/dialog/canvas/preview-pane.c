/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Asks for the frames that the view and the settings call for. */
#include "preview-pane.h"

#include "canvas.h"
#include "i18n.h"
#include "preview/previewer.h"

/* Discs up to this radius in pixels are marked as in focus. */
#define SHARP_RADIUS 1.0

#define NOTE_WIDTH 400

struct LbPreviewPane
{
  LbPreviewer *previewer;
  gboolean awaits_depth;
  gboolean marks_focus;
  const Babl *screen_space;

  GtkWidget *widget;
  /* Its tool has the settings. */
  LbCanvas canvas;
  GtkWidget *toggle;
  GtkWidget *status;
  GtkWidget *zoom_label;
};

static void
show_status (LbPreviewPane *pane, const char *status)
{
  if (pane->awaits_depth)
    status = _ ("Reading the depth…");
  if (!g_str_equal (status, gtk_label_get_text (GTK_LABEL (pane->status))))
    gtk_label_set_text (GTK_LABEL (pane->status), status);
}

static void
on_frame (LbFrame *frame, const GError *error, gboolean is_final, gpointer data)
{
  LbPreviewPane *pane = data;
  const char *status = is_final ? "" : _ ("Refining…");

  if (frame)
    lb_canvas_show (&pane->canvas, frame);
  show_status (pane, error ? error->message : status);
}

/* Also before the window is up, so that it opens with a draft. */
static void
request_frame (LbPreviewPane *pane)
{
  const LbSettings *settings = &pane->canvas.tool.settings;
  LbFrameRequest request = { .settings = *settings,
                             .area = lb_viewport_get_area (&pane->canvas.view),
                             .zoom = pane->canvas.view.zoom,
                             .shows_depth = pane->canvas.tool.shows_depth,
                             .screen_space = pane->screen_space };

  if (!pane->previewer)
    return;
  if (pane->marks_focus)
    request.tinted_depths = settings->focus_range / 2 +
                            SHARP_RADIUS / MAX (settings->radius, SHARP_RADIUS);
  if (pane->awaits_depth ||
      !gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (pane->toggle)))
    request.settings.radius = 0;
  lb_previewer_request (pane->previewer, &request);
}

static void
on_view_changed (gpointer data)
{
  LbPreviewPane *pane = data;
  /* Translators: the preview's zoom. */
  g_autofree char *text =
      g_strdup_printf (_ ("%.0f%%"), 100 * pane->canvas.view.zoom);

  if (!g_str_equal (text, gtk_label_get_text (GTK_LABEL (pane->zoom_label))))
    gtk_label_set_text (GTK_LABEL (pane->zoom_label), text);
  request_frame (pane);
}

static void
on_map (gpointer data)
{
  LbPreviewPane *pane = data;

  pane->screen_space = lb_widget_get_screen_space (pane->canvas.widget);
  request_frame (pane);
}

static void
zoom_out (LbCanvas *canvas)
{
  lb_canvas_zoom (canvas, lb_viewport_next_zoom (&canvas->view, -1));
}

static void
zoom_in (LbCanvas *canvas)
{
  lb_canvas_zoom (canvas, lb_viewport_next_zoom (&canvas->view, 1));
}

static void
zoom_to_fit (LbCanvas *canvas)
{
  lb_viewport_fit (&canvas->view);
  lb_canvas_view_changed (canvas);
}

static void
zoom_to_pixels (LbCanvas *canvas)
{
  lb_canvas_zoom (canvas, 1);
}

static void
add_zoom_button (LbPreviewPane *pane, GtkBox *bar, const char *label,
                 const char *tooltip, void (*zoom) (LbCanvas *))
{
  GtkWidget *button = gtk_button_new_with_label (label);

  gtk_widget_set_tooltip_text (button, tooltip);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (zoom),
                            &pane->canvas);
  gtk_box_pack_start (bar, button, FALSE, FALSE, 0);
}

static GtkWidget *
bar_new (LbPreviewPane *pane)
{
  GtkBox *bar = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, LB_SPACING));

  pane->toggle = g_object_new (
      GTK_TYPE_CHECK_BUTTON, "label", _ ("Preview"), "active", TRUE,
      "tooltip-text", _ ("Turn off to compare with the original"), NULL);
  g_signal_connect_swapped (pane->toggle, "toggled", G_CALLBACK (request_frame),
                            pane);
  pane->status = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                               PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
  gimp_label_set_attributes (GTK_LABEL (pane->status), PANGO_ATTR_STYLE,
                             PANGO_STYLE_ITALIC, -1);
  pane->zoom_label = g_object_new (GTK_TYPE_LABEL, "width-chars", 5, NULL);

  gtk_box_pack_start (bar, pane->toggle, FALSE, FALSE, 0);
  gtk_box_pack_start (bar, pane->status, TRUE, TRUE, LB_SPACING);
  add_zoom_button (pane, bar, " − ", _ ("Zoom out"), zoom_out);
  gtk_box_pack_start (bar, pane->zoom_label, FALSE, FALSE, 0);
  add_zoom_button (pane, bar, " + ", _ ("Zoom in"), zoom_in);
  add_zoom_button (pane, bar, _ ("Whole picture"),
                   _ ("Fit the picture to the preview"), zoom_to_fit);
  add_zoom_button (
      pane, bar, "1:1",
      _ ("Show the pixels at actual size; drag the preview to move around"),
      zoom_to_pixels);
  return GTK_WIDGET (bar);
}

static GtkWidget *
filters_note_new (void)
{
  GtkWidget *note = lb_wrapped_label_new (NOTE_WIDTH);

  gtk_label_set_text (GTK_LABEL (note),
                      _ ("The preview leaves out this layer's own filters. "
                         "GIMP will apply them on top of the blur."));
  gimp_label_set_attributes (GTK_LABEL (note), PANGO_ATTR_STYLE,
                             PANGO_STYLE_ITALIC, -1);
  return note;
}

LbPreviewPane *
lb_preview_pane_new (const GeglRectangle *bounds, gboolean lacks_filters,
                     LbFocusFunc on_focus, gpointer data)
{
  LbPreviewPane *pane = g_new0 (LbPreviewPane, 1);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, LB_SPACING));

  pane->canvas = (LbCanvas){
    .on_view_changed = on_view_changed,
    .data = pane,
    .tool = { .scale = 1, .on_changed = on_focus, .data = data }
  };
  lb_settings_init (&pane->canvas.tool.settings);
  lb_canvas_init (&pane->canvas, bounds);
  g_signal_connect_data (pane->canvas.widget, "map", G_CALLBACK (on_map), pane,
                         NULL, G_CONNECT_AFTER | G_CONNECT_SWAPPED);

  pane->widget = g_object_ref_sink (GTK_WIDGET (box));
  gtk_box_pack_start (box, pane->canvas.widget, TRUE, TRUE, 0);
  if (lacks_filters)
    gtk_box_pack_start (box, filters_note_new (), FALSE, FALSE, 0);
  gtk_box_pack_start (box, bar_new (pane), FALSE, FALSE, 0);
  return pane;
}

void
lb_preview_pane_free (LbPreviewPane *pane)
{
  gtk_widget_destroy (pane->widget);
  g_object_unref (pane->widget);
  g_clear_pointer (&pane->previewer, lb_previewer_free);
  lb_canvas_clear (&pane->canvas);
  g_free (pane);
}

GtkWidget *
lb_preview_pane_get_widget (const LbPreviewPane *pane)
{
  return pane->widget;
}

void
lb_preview_pane_update (LbPreviewPane *pane, const LbLoaded *loaded,
                        const LbSettings *settings, LbPreviewAids aids)
{
  LbFocusTool *tool = &pane->canvas.tool;

  if (pane->previewer)
    lb_previewer_set_scene (pane->previewer, &loaded->scene);
  else
    pane->previewer = lb_previewer_new (&loaded->scene, on_frame, pane);
  pane->awaits_depth = loaded->awaits_depth;
  if (pane->awaits_depth)
    show_status (pane, "");
  pane->marks_focus = aids.marks_focus;

  tool->settings = *settings;
  tool->has_depth = loaded->scene.depth || loaded->awaits_depth;
  tool->shows_guides = aids.shows_guides;
  tool->shows_depth = aids.shows_depth && loaded->scene.depth;
  lb_canvas_tool_changed (&pane->canvas);
  request_frame (pane);
}
