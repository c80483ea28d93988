/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Paints the preview's frame, and follows the mouse and the keys on it. */
#include "preview-canvas.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

#include "overlay.h"

#define MIN_SIZE 240
#define SURROUND_GRAY 0.18
#define CHECK_SIZE 8
/* The share of the view that an arrow key moves it by. */
#define KEY_PAN 0.125
/* In radii: no softness or snapping takes a stroke farther. */
#define PATCH_WIDTH 2

static void
paint_checks (cairo_t *cr)
{
  guint32 grays[] = { 0x999999, 0x666666, 0x666666, 0x999999 };
  cairo_surface_t *surface = cairo_image_surface_create_for_data (
      (guchar *)grays, CAIRO_FORMAT_RGB24, 2, 2, 2 * sizeof *grays);

  cairo_save (cr);
  cairo_scale (cr, CHECK_SIZE, CHECK_SIZE);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_REPEAT);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_paint (cr);
  cairo_restore (cr);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
}

/* A frame made for another view stands in, moved and scaled, until the right
 * one comes. */
static void
paint_frame (cairo_t *cr, const LbFrame *frame, double zoom)
{
  const GeglRectangle rect = frame->rect;
  const double ratio = zoom / frame->scale;
  cairo_surface_t *surface = cairo_image_surface_create_for_data (
      (guchar *)frame->pixels, CAIRO_FORMAT_ARGB32, rect.width, rect.height,
      rect.width * (int)sizeof *frame->pixels);

  cairo_rectangle (cr, floor (rect.x * ratio), floor (rect.y * ratio),
                   ceil (rect.width * ratio), ceil (rect.height * ratio));
  cairo_clip (cr);
  paint_checks (cr);
  cairo_scale (cr, ratio, ratio);
  cairo_set_source_surface (cr, surface, rect.x, rect.y);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter (cairo_get_source (cr), frame->scale == 1 && zoom > 1
                                                       ? CAIRO_FILTER_NEAREST
                                                       : CAIRO_FILTER_BILINEAR);
  cairo_paint (cr);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
}

static void
paint_patch (cairo_t *cr, const LbPreviewCanvas *canvas)
{
  LbViewport view = canvas->context.view;

  /* The origin is at the layer's corner already. */
  view.x = view.y = 0;
  cairo_push_group (cr);
  paint_frame (cr, canvas->patch, view.zoom);
  cairo_pop_group_to_source (cr);
  for (const LbStrokes *strokes = canvas->patched;
       strokes && strokes->n_strokes > canvas->n_unpatched;
       strokes = strokes->earlier)
    lb_overlay_follow_stroke (cr, &strokes->last, PATCH_WIDTH, &view);
}

static void
draw (cairo_t *cr, gpointer data)
{
  const LbPreviewCanvas *canvas = data;
  const LbViewport *view = &canvas->context.view;

  cairo_set_source_rgb (cr, SURROUND_GRAY, SURROUND_GRAY, SURROUND_GRAY);
  cairo_paint (cr);
  if (!canvas->frame)
    return;
  cairo_save (cr);
  cairo_translate (cr, view->x, view->y);
  cairo_rectangle (cr, 0, 0, fmax (1, round (view->layer_width * view->zoom)),
                   fmax (1, round (view->layer_height * view->zoom)));
  cairo_clip (cr);
  cairo_save (cr);
  paint_frame (cr, canvas->frame, view->zoom);
  cairo_restore (cr);
  if (canvas->patch)
    paint_patch (cr, canvas);
  cairo_restore (cr);
  for (int i = LB_MAX_TOOLS - 1; i >= 0; i--)
    if (canvas->tools[i] && canvas->tools[i]->draw)
      canvas->tools[i]->draw (canvas->tools[i], cr);
}

static void
follow_pointer (LbPreviewCanvas *canvas, double x, double y, guint modifiers)
{
  const int scale = canvas->context.scale;

  canvas->pointer = (LbPointer){ { scale * x, scale * y }, modifiers };
  canvas->has_pointer = TRUE;
}

/* The first tool that wants the pointer has it. */
static void
update_cursor (LbPreviewCanvas *canvas)
{
  GdkWindow *window = gtk_widget_get_window (canvas->context.widget);
  const gboolean pans = canvas->space_is_down || canvas->is_dragged;
  GdkCursorType type = GDK_LAST_CURSOR;

  if (canvas->grabber || !window)
    return;
  for (LbTool **tool = canvas->tools; *tool; tool++)
    if (canvas->has_pointer && !pans && type == GDK_LAST_CURSOR &&
        (*tool)->hover)
      type = (*tool)->hover (*tool, &canvas->pointer);
    else if ((*tool)->hover)
      (*tool)->hover (*tool, NULL);
  if (type == GDK_LAST_CURSOR)
    type = canvas->context.view.fits ? GDK_LEFT_PTR : GDK_FLEUR;
  lb_window_set_cursor (window, type);
}

static void
on_size_allocate (GtkWidget *widget, GtkAllocation *size,
                  LbPreviewCanvas *canvas)
{
  const int width = size->width * lb_widget_get_scale (widget);
  const int height = size->height * lb_widget_get_scale (widget);

  canvas->context.scale = lb_widget_get_scale (widget);
  if (width == canvas->context.view.width &&
      height == canvas->context.view.height)
    return;
  lb_viewport_resize (&canvas->context.view, width, height);
  lb_preview_canvas_view_changed (canvas);
}

static gboolean
is_for_tools (const LbPreviewCanvas *canvas)
{
  return canvas->button == 1 && !canvas->space_is_down;
}

static gboolean
on_press (GtkWidget *widget, GdkEventButton *event, LbPreviewCanvas *canvas)
{
  if (canvas->button)
    return TRUE;
  gtk_widget_grab_focus (widget);
  follow_pointer (canvas, event->x, event->y, event->state);
  update_cursor (canvas);
  canvas->button = event->button;
  canvas->press = canvas->pointer.at;
  canvas->corner = (LbPoint){ canvas->context.view.x, canvas->context.view.y };
  for (LbTool **tool = canvas->tools;
       *tool && is_for_tools (canvas) && !canvas->grabber; tool++)
    {
      const LbGrab grab = (*tool)->press
                              ? (*tool)->press (*tool, &canvas->pointer)
                              : LB_GRAB_NONE;

      canvas->grabber = grab ? *tool : NULL;
      canvas->is_dragged = grab == LB_GRAB_ALL;
    }
  return TRUE;
}

static gboolean
on_motion (GtkWidget *widget, GdkEventMotion *event, LbPreviewCanvas *canvas)
{
  const int scale = canvas->context.scale;
  const LbPoint *at = &canvas->pointer.at;

  follow_pointer (canvas, event->x, event->y, event->state);
  canvas->is_dragged |=
      canvas->button &&
      gtk_drag_check_threshold (widget, canvas->press.x / scale,
                                canvas->press.y / scale, event->x, event->y);
  if (canvas->is_dragged && canvas->grabber)
    canvas->grabber->drag (canvas->grabber, &canvas->pointer);
  else if (canvas->is_dragged && !canvas->context.view.fits)
    {
      lb_viewport_pan_to (&canvas->context.view,
                          canvas->corner.x + at->x - canvas->press.x,
                          canvas->corner.y + at->y - canvas->press.y);
      lb_preview_canvas_view_changed (canvas);
    }
  else
    update_cursor (canvas);
  return TRUE;
}

static gboolean
on_release (GtkWidget *widget, GdkEventButton *event, LbPreviewCanvas *canvas)
{
  if (event->button != canvas->button)
    return TRUE;
  follow_pointer (canvas, event->x, event->y, event->state);
  if (canvas->grabber && canvas->grabber->release)
    canvas->grabber->release (canvas->grabber);
  if (is_for_tools (canvas) && !canvas->is_dragged)
    for (LbTool **tool = canvas->tools; *tool; tool++)
      if ((*tool)->click && (*tool)->click (*tool, &canvas->pointer))
        break;
  canvas->button = 0;
  canvas->grabber = NULL;
  canvas->is_dragged = FALSE;
  update_cursor (canvas);
  return TRUE;
}

static gboolean
on_leave (GtkWidget *widget, GdkEvent *event, LbPreviewCanvas *canvas)
{
  canvas->has_pointer = FALSE;
  update_cursor (canvas);
  return FALSE;
}

/* While Space is down, any drag pans. */
static gboolean
on_space (GtkWidget *widget, GdkEvent *event, LbPreviewCanvas *canvas)
{
  if (event->type != GDK_FOCUS_CHANGE && event->key.keyval != GDK_KEY_space)
    return FALSE;
  canvas->space_is_down = event->type == GDK_KEY_PRESS;
  update_cursor (canvas);
  return event->type != GDK_FOCUS_CHANGE;
}

static gboolean
on_scroll (GtkWidget *widget, GdkEventScroll *event, LbPreviewCanvas *canvas)
{
  const int scale = lb_widget_get_scale (widget);
  const int direction = (event->direction == GDK_SCROLL_UP) -
                        (event->direction == GDK_SCROLL_DOWN);

  if (direction == 0 || canvas->button)
    return FALSE;
  lb_viewport_zoom (&canvas->context.view,
                    lb_viewport_next_zoom (&canvas->context.view, direction),
                    scale * event->x, scale * event->y);
  lb_preview_canvas_view_changed (canvas);
  return TRUE;
}

static gboolean
on_key (GtkWidget *widget, GdkEventKey *event, LbPreviewCanvas *canvas)
{
  LbViewport *view = &canvas->context.view;
  const guint key = event->keyval;
  const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  const int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  const int closer = (key == GDK_KEY_plus || key == GDK_KEY_KP_Add) -
                     (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract);

  if (closer)
    lb_preview_canvas_zoom (canvas, lb_viewport_next_zoom (view, closer));
  else if (right || down)
    {
      lb_viewport_pan_to (view, view->x - KEY_PAN * right * view->width,
                          view->y - KEY_PAN * down * view->height);
      lb_preview_canvas_view_changed (canvas);
    }
  return closer || right || down;
}

void
lb_preview_canvas_init (LbPreviewCanvas *canvas, const GeglRectangle *layer)
{
  static const struct
  {
    const char *signal;
    GCallback handler;
  } handlers[] = {
    { "size-allocate", G_CALLBACK (on_size_allocate) },
    { "button-press-event", G_CALLBACK (on_press) },
    { "motion-notify-event", G_CALLBACK (on_motion) },
    { "button-release-event", G_CALLBACK (on_release) },
    { "leave-notify-event", G_CALLBACK (on_leave) },
    { "scroll-event", G_CALLBACK (on_scroll) },
    { "key-press-event", G_CALLBACK (on_key) },
    { "key-press-event", G_CALLBACK (on_space) },
    { "key-release-event", G_CALLBACK (on_space) },
    { "focus-out-event", G_CALLBACK (on_space) },
  };
  GtkWidget *widget = lb_drawing_area_new (draw, canvas);

  canvas->context.widget = widget;
  canvas->context.scale = 1;
  lb_settings_init (&canvas->context.settings);
  lb_viewport_init (&canvas->context.view, layer->width, layer->height);
  gtk_widget_set_size_request (widget, MIN_SIZE, MIN_SIZE);
  gtk_widget_set_can_focus (widget, TRUE);
  gtk_widget_add_events (widget, GDK_BUTTON_PRESS_MASK |
                                     GDK_BUTTON_RELEASE_MASK |
                                     GDK_POINTER_MOTION_MASK |
                                     GDK_LEAVE_NOTIFY_MASK | GDK_SCROLL_MASK);
  for (size_t i = 0; i < G_N_ELEMENTS (handlers); i++)
    g_signal_connect (widget, handlers[i].signal, handlers[i].handler, canvas);
}

static void
clear_patch (LbPreviewCanvas *canvas)
{
  g_clear_pointer (&canvas->patch, lb_frame_free);
  g_clear_pointer (&canvas->patched, lb_strokes_unref);
}

void
lb_preview_canvas_clear (LbPreviewCanvas *canvas)
{
  clear_patch (canvas);
  g_clear_pointer (&canvas->frame, lb_frame_free);
}

void
lb_preview_canvas_show (LbPreviewCanvas *canvas, LbFrame *frame)
{
  lb_preview_canvas_clear (canvas);
  canvas->frame = frame;
  gtk_widget_queue_draw (canvas->context.widget);
}

void
lb_preview_canvas_patch (LbPreviewCanvas *canvas, LbFrame *frame,
                         LbStrokes *strokes, int n_unpatched)
{
  clear_patch (canvas);
  canvas->patch = frame;
  canvas->patched = lb_strokes_ref (strokes);
  canvas->n_unpatched = n_unpatched;
  gtk_widget_queue_draw (canvas->context.widget);
}

void
lb_preview_canvas_view_changed (LbPreviewCanvas *canvas)
{
  lb_preview_canvas_refresh (canvas);
  canvas->on_view_changed (canvas->data);
}

void
lb_preview_canvas_zoom (LbPreviewCanvas *canvas, double zoom)
{
  lb_viewport_zoom (&canvas->context.view, zoom,
                    canvas->context.view.width / 2.0,
                    canvas->context.view.height / 2.0);
  lb_preview_canvas_view_changed (canvas);
}

void
lb_preview_canvas_refresh (LbPreviewCanvas *canvas)
{
  update_cursor (canvas);
  gtk_widget_queue_draw (canvas->context.widget);
}
