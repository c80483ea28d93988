/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Asks for the frames that the view and the settings call for. */
#include "preview-pane.h"

#include "brush-bar.h"
#include "focus-tool.h"
#include "i18n.h"
#include "preview-canvas.h"
#include "preview/blur-map.h"
#include "preview/previewer.h"
#include "render/scene/scene-inputs.h"
#include "shape-tool.h"

#define NOTE_WIDTH 400

struct LbPreviewPane
{
  LbPaneCallbacks callbacks;
  LbPreviewer *previewer;
  /* The latest request.  The scene is NULL before the first update. */
  LbScene *scene;
  LbPreviewSource source;
  LbFrameRequest request;
  /* The strokes that the caller knows of. */
  LbRevision told;
  /* If only painting has followed the last final frame: the strokes that were
   * finished in it.  Else negative. */
  int n_settled;
  char *busy;
  const Babl *screen_space;

  GtkWidget *widget;
  LbPreviewCanvas canvas;
  LbBrushTool brush_tool;
  LbBrushBar brush_bar;
  LbShapeTool shape_tool;
  LbTool focus_tool;
  GtkWidget *toggle;
  GtkWidget *status;
  GtkWidget *zoom_label;
};

static void
show_status (LbPreviewPane *pane, const char *status)
{
  if (pane->busy)
    status = pane->busy;
  if (!g_str_equal (status, gtk_label_get_text (GTK_LABEL (pane->status))))
    gtk_label_set_text (GTK_LABEL (pane->status), status);
}

/* While the user paints, the rest of the picture need not turn coarse. */
static void
show_frame (LbPreviewPane *pane, LbFrame *frame, gboolean is_latest)
{
  const LbBrush *brush = &pane->brush_tool.brush;

  if (frame->is_draft && pane->n_settled >= 0)
    lb_preview_canvas_patch (&pane->canvas, frame, brush->strokes,
                             pane->n_settled);
  else
    lb_preview_canvas_show (&pane->canvas, frame);
  if (is_latest && !frame->is_draft)
    pane->n_settled = (brush->strokes ? brush->strokes->n_strokes : 0) -
                      lb_brush_is_down (brush);
  show_status (pane, is_latest && !frame->is_draft ? "" : _ ("Refining…"));
}

static void
on_frame (LbFrame *frame, const GError *error, gboolean is_latest,
          gpointer data)
{
  LbPreviewPane *pane = data;

  if (is_latest)
    pane->brush_tool.shows_last = FALSE;
  if (frame)
    show_frame (pane, frame, is_latest);
  else
    show_status (pane, error->message);
  if (is_latest)
    pane->callbacks.on_prepared (frame ? frame->prepared : NULL, error,
                                 pane->callbacks.data);
}

static LbFrameRequest
wanted_request (const LbPreviewPane *pane)
{
  const LbToolContext *context = &pane->canvas.context;
  LbSettings settings = context->settings;

  /* The caller shows what was found for these, which must not ask again. */
  if (settings.auto_focus || settings.focus_at_point)
    settings.focus = 0;
  if (settings.auto_focus)
    settings.focus_range = 0;
  return (LbFrameRequest){
    .settings = settings,
    .area = lb_viewport_get_area (&context->view),
    .zoom = context->view.zoom,
    .marks_focus = context->aids.marks_focus,
    .shows_original = pane->busy || !gtk_toggle_button_get_active (
                                        GTK_TOGGLE_BUTTON (pane->toggle)),
    .shows_depth = context->aids.shows_depth,
    .screen_space = pane->screen_space,
  };
}

/* Also before the window is up, so that it opens with a draft. */
static void
request_frame (LbPreviewPane *pane)
{
  if (!lb_brush_is_down (&pane->brush_tool.brush))
    pane->n_settled = -1;
  pane->request = wanted_request (pane);
  if (pane->scene)
    lb_previewer_request (pane->previewer, &pane->source, &pane->request);
}

/* The caller hears only of finished strokes. */
static void
on_brush_changed (gboolean is_refused, gpointer data)
{
  LbPreviewPane *pane = data;
  const LbBrush *brush = &pane->brush_tool.brush;

  lb_brush_bar_update (&pane->brush_bar);
  lb_preview_canvas_refresh (&pane->canvas);
  if (is_refused)
    show_status (pane, _ ("There are too many strokes. Undo some first."));
  if (pane->scene && pane->scene->strokes != brush->strokes)
    {
      lb_scene_set_strokes (pane->scene, brush->strokes);
      request_frame (pane);
    }
  if (pane->scene && !lb_brush_is_down (brush) &&
      pane->told != pane->scene->revisions.strokes)
    {
      pane->told = pane->scene->revisions.strokes;
      pane->callbacks.on_strokes (brush->strokes, pane->callbacks.data);
    }
}

static void
on_view_changed (gpointer data)
{
  LbPreviewPane *pane = data;
  /* Translators: the preview's zoom. */
  g_autofree char *text =
      g_strdup_printf (_ ("%.0f%%"), 100 * pane->canvas.context.view.zoom);

  if (!g_str_equal (text, gtk_label_get_text (GTK_LABEL (pane->zoom_label))))
    gtk_label_set_text (GTK_LABEL (pane->zoom_label), text);
  request_frame (pane);
}

static void
on_map (gpointer data)
{
  LbPreviewPane *pane = data;

  pane->screen_space = lb_widget_get_screen_space (pane->canvas.context.widget);
  request_frame (pane);
}

static void
zoom_out (LbPreviewCanvas *canvas)
{
  lb_preview_canvas_zoom (canvas,
                          lb_viewport_next_zoom (&canvas->context.view, -1));
}

static void
zoom_in (LbPreviewCanvas *canvas)
{
  lb_preview_canvas_zoom (canvas,
                          lb_viewport_next_zoom (&canvas->context.view, 1));
}

static void
zoom_to_fit (LbPreviewCanvas *canvas)
{
  lb_viewport_fit (&canvas->context.view);
  lb_preview_canvas_view_changed (canvas);
}

/* From the whole picture it goes to the focus; from a part, it stays there. */
static void
zoom_to_pixels (LbPreviewCanvas *canvas)
{
  LbToolContext *context = &canvas->context;
  const LbSettings *settings = &context->settings;
  LbPoint focus = { settings->focus_x, settings->focus_y };
  const gboolean has_point = lb_tool_context_takes_point (context)
                                 ? settings->focus_at_point
                                 : settings->focus_shape != LB_FOCUS_SHAPE_NONE;

  if (!context->view.fits || !canvas->frame)
    {
      lb_preview_canvas_zoom (canvas, 1);
      return;
    }
  if (!has_point)
    lb_find_sharp_point (canvas->frame->prepared, &focus.x, &focus.y);
  lb_viewport_zoom (&context->view, 1, 0, 0);
  lb_viewport_centre_on (&context->view, focus);
  lb_preview_canvas_view_changed (canvas);
}

static void
add_zoom_button (LbPreviewPane *pane, GtkBox *bar, const char *label,
                 const char *tooltip, void (*zoom) (LbPreviewCanvas *))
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
                     const LbPaneCallbacks *callbacks)
{
  LbPreviewPane *pane = g_new0 (LbPreviewPane, 1);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, LB_SPACING));

  pane->callbacks = *callbacks;
  pane->n_settled = -1;
  pane->previewer = lb_previewer_new (on_frame, pane);
  pane->canvas = (LbPreviewCanvas){
    .context = { .on_focus = callbacks->on_focus, .data = callbacks->data },
    .tools = { &pane->brush_tool.tool, &pane->shape_tool.tool,
               &pane->focus_tool },
    .on_view_changed = on_view_changed,
    .data = pane,
  };
  lb_brush_tool_init (&pane->brush_tool, &pane->canvas.context);
  pane->brush_tool.on_changed = on_brush_changed;
  pane->brush_tool.data = pane;
  lb_shape_tool_init (&pane->shape_tool, &pane->canvas.context);
  lb_focus_tool_init (&pane->focus_tool, &pane->canvas.context);
  lb_preview_canvas_init (&pane->canvas, bounds);
  g_signal_connect_data (pane->canvas.context.widget, "map",
                         G_CALLBACK (on_map), pane, NULL,
                         G_CONNECT_AFTER | G_CONNECT_SWAPPED);

  pane->widget = g_object_ref_sink (GTK_WIDGET (box));
  gtk_box_pack_start (box, pane->canvas.context.widget, TRUE, TRUE, 0);
  if (lacks_filters)
    gtk_box_pack_start (box, filters_note_new (), FALSE, FALSE, 0);
  lb_brush_bar_init (&pane->brush_bar, &pane->brush_tool);
  gtk_box_pack_start (box, pane->brush_bar.widget, FALSE, FALSE, 0);
  gtk_box_pack_start (box, bar_new (pane), FALSE, FALSE, 0);
  return pane;
}

void
lb_preview_pane_free (LbPreviewPane *pane)
{
  gtk_widget_destroy (pane->widget);
  g_object_unref (pane->widget);
  lb_previewer_free (pane->previewer);
  g_clear_pointer (&pane->scene, lb_scene_free);
  g_clear_object (&pane->source.thumbnail);
  g_free (pane->busy);
  lb_brush_clear (&pane->brush_tool.brush);
  lb_preview_canvas_clear (&pane->canvas);
  g_free (pane);
}

GtkWidget *
lb_preview_pane_get_widget (const LbPreviewPane *pane)
{
  return pane->widget;
}

/* Returns whether it is another. */
static gboolean
take_source (LbPreviewPane *pane, const LbPreviewSource *source)
{
  LbBrush *brush = &pane->brush_tool.brush;
  g_autoptr (LbScene) scene = lb_scene_copy (source->scene);

  if (scene->revisions.strokes != pane->told)
    {
      pane->told = scene->revisions.strokes;
      lb_brush_replace (brush, scene->strokes);
      lb_brush_bar_update (&pane->brush_bar);
    }
  lb_scene_set_strokes (scene, brush->strokes);
  if (pane->scene && lb_scene_equal (pane->scene, scene) &&
      pane->source.thumbnail == source->thumbnail)
    return FALSE;
  g_clear_pointer (&pane->scene, lb_scene_free);
  g_set_object (&pane->source.thumbnail, source->thumbnail);
  pane->source = *source;
  pane->source.scene = pane->scene = g_steal_pointer (&scene);
  return TRUE;
}

void
lb_preview_pane_update (LbPreviewPane *pane, const LbPreviewSource *source,
                        const char *busy, const LbSettings *settings,
                        LbPreviewAids aids)
{
  LbToolContext *context = &pane->canvas.context;
  const gboolean is_another = take_source (pane, source);
  const gboolean was_busy = pane->busy != NULL;
  LbFrameRequest request;

  g_free (pane->busy);
  pane->busy = g_strdup (busy);
  if (busy || was_busy)
    show_status (pane, "");
  context->settings = *settings;
  /* A click counts while a map is still on its way. */
  context->has_depth = source->scene->depth.buffer ||
                       (busy && settings->focus_shape == LB_FOCUS_SHAPE_NONE);
  context->aids = aids;
  lb_preview_canvas_refresh (&pane->canvas);
  request = wanted_request (pane);
  if (is_another || !lb_frame_request_equal (&request, &pane->request))
    request_frame (pane);
}
