/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Paints the preview's frame, and follows the mouse and the keys on it. */
#include "canvas.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

#define MIN_SIZE 240
#define SURROUND_GRAY 0.18
#define CHECK_SIZE 8
/* The share of the view that an arrow key moves it by. */
#define KEY_PAN 0.125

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
draw (cairo_t *cr, gpointer data)
{
  const LbCanvas *canvas = data;
  const LbViewport *view = &canvas->view;

  cairo_set_source_rgb (cr, SURROUND_GRAY, SURROUND_GRAY, SURROUND_GRAY);
  cairo_paint (cr);
  if (!canvas->frame)
    return;
  cairo_save (cr);
  cairo_translate (cr, view->x, view->y);
  cairo_rectangle (cr, 0, 0, fmax (1, round (view->layer_width * view->zoom)),
                   fmax (1, round (view->layer_height * view->zoom)));
  cairo_clip (cr);
  paint_frame (cr, canvas->frame, view->zoom);
  cairo_restore (cr);
  lb_focus_tool_draw (&canvas->tool, cr, canvas->widget, view);
}

static LbPoint
to_device (GtkWidget *widget, double x, double y)
{
  const int scale = lb_widget_get_scale (widget);

  return (LbPoint){ scale * x, scale * y };
}

static void
update_cursor (LbCanvas *canvas)
{
  GdkWindow *window = gtk_widget_get_window (canvas->widget);
  GdkCursorType type = canvas->view.fits ? GDK_LEFT_PTR : GDK_FLEUR;

  if (lb_focus_tool_is_on_handle (&canvas->tool))
    type = GDK_HAND2;
  else if (lb_focus_tool_takes_clicks (&canvas->tool) && !canvas->is_dragged)
    type = GDK_CROSSHAIR;
  if (window)
    lb_window_set_cursor (window, type);
}

static void
on_size_allocate (GtkWidget *widget, GtkAllocation *size, LbCanvas *canvas)
{
  const int width = size->width * lb_widget_get_scale (widget);
  const int height = size->height * lb_widget_get_scale (widget);

  canvas->tool.scale = lb_widget_get_scale (widget);
  if (width == canvas->view.width && height == canvas->view.height)
    return;
  lb_viewport_resize (&canvas->view, width, height);
  lb_canvas_view_changed (canvas);
}

static gboolean
on_press (GtkWidget *widget, GdkEventButton *event, LbCanvas *canvas)
{
  gtk_widget_grab_focus (widget);
  canvas->is_pressed = TRUE;
  canvas->tool_has_drag =
      event->button == 1 &&
      lb_focus_tool_grab (&canvas->tool, &canvas->view,
                          to_device (widget, event->x, event->y));
  canvas->press_x = event->x;
  canvas->press_y = event->y;
  canvas->corner_x = canvas->view.x;
  canvas->corner_y = canvas->view.y;
  return TRUE;
}

static gboolean
on_motion (GtkWidget *widget, GdkEventMotion *event, LbCanvas *canvas)
{
  const int scale = lb_widget_get_scale (widget);
  const LbPoint point = to_device (widget, event->x, event->y);

  if (!canvas->is_pressed)
    {
      if (lb_focus_tool_hover (&canvas->tool, &canvas->view, point))
        lb_canvas_tool_changed (canvas);
      return FALSE;
    }
  /* A handle follows at once, for fine adjustments. */
  canvas->is_dragged |= lb_focus_tool_is_on_handle (&canvas->tool);
  canvas->is_dragged |= gtk_drag_check_threshold (
      widget, canvas->press_x, canvas->press_y, event->x, event->y);
  if (canvas->is_dragged && canvas->tool_has_drag)
    lb_focus_tool_drag (&canvas->tool, &canvas->view, point);
  else if (canvas->is_dragged && !canvas->view.fits)
    {
      lb_viewport_pan_to (
          &canvas->view,
          canvas->corner_x + scale * (event->x - canvas->press_x),
          canvas->corner_y + scale * (event->y - canvas->press_y));
      lb_canvas_view_changed (canvas);
    }
  return TRUE;
}

static gboolean
on_release (GtkWidget *widget, GdkEventButton *event, LbCanvas *canvas)
{
  if (canvas->is_pressed && !canvas->is_dragged && event->button == 1)
    lb_focus_tool_click (&canvas->tool, &canvas->view,
                         to_device (widget, event->x, event->y));
  canvas->is_pressed = canvas->is_dragged = FALSE;
  update_cursor (canvas);
  return TRUE;
}

static gboolean
on_scroll (GtkWidget *widget, GdkEventScroll *event, LbCanvas *canvas)
{
  const int scale = lb_widget_get_scale (widget);
  const int direction = (event->direction == GDK_SCROLL_UP) -
                        (event->direction == GDK_SCROLL_DOWN);

  if (direction == 0 || canvas->is_pressed)
    return FALSE;
  lb_viewport_zoom (&canvas->view,
                    lb_viewport_next_zoom (&canvas->view, direction),
                    scale * event->x, scale * event->y);
  lb_canvas_view_changed (canvas);
  return TRUE;
}

static gboolean
on_key (GtkWidget *widget, GdkEventKey *event, LbCanvas *canvas)
{
  LbViewport *view = &canvas->view;
  const guint key = event->keyval;
  const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  const int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  const int closer = (key == GDK_KEY_plus || key == GDK_KEY_KP_Add) -
                     (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract);

  if (closer)
    lb_canvas_zoom (canvas, lb_viewport_next_zoom (view, closer));
  else if (right || down)
    {
      lb_viewport_pan_to (view, view->x - KEY_PAN * right * view->width,
                          view->y - KEY_PAN * down * view->height);
      lb_canvas_view_changed (canvas);
    }
  return closer || right || down;
}

void
lb_canvas_init (LbCanvas *canvas, const GeglRectangle *layer)
{
  GtkWidget *widget = lb_drawing_area_new (draw, canvas);

  canvas->widget = widget;
  lb_viewport_init (&canvas->view, layer->width, layer->height);
  gtk_widget_set_size_request (widget, MIN_SIZE, MIN_SIZE);
  gtk_widget_set_can_focus (widget, TRUE);
  gtk_widget_add_events (widget, GDK_BUTTON_PRESS_MASK |
                                     GDK_BUTTON_RELEASE_MASK |
                                     GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK);
  g_signal_connect (widget, "size-allocate", G_CALLBACK (on_size_allocate),
                    canvas);
  g_signal_connect (widget, "button-press-event", G_CALLBACK (on_press),
                    canvas);
  g_signal_connect (widget, "motion-notify-event", G_CALLBACK (on_motion),
                    canvas);
  g_signal_connect (widget, "button-release-event", G_CALLBACK (on_release),
                    canvas);
  g_signal_connect (widget, "scroll-event", G_CALLBACK (on_scroll), canvas);
  g_signal_connect (widget, "key-press-event", G_CALLBACK (on_key), canvas);
  g_signal_connect_swapped (widget, "map", G_CALLBACK (update_cursor), canvas);
}

void
lb_canvas_clear (LbCanvas *canvas)
{
  g_clear_pointer (&canvas->frame, lb_frame_free);
}

void
lb_canvas_show (LbCanvas *canvas, LbFrame *frame)
{
  lb_canvas_clear (canvas);
  canvas->frame = frame;
  gtk_widget_queue_draw (canvas->widget);
}

void
lb_canvas_view_changed (LbCanvas *canvas)
{
  update_cursor (canvas);
  gtk_widget_queue_draw (canvas->widget);
  canvas->on_view_changed (canvas->data);
}

void
lb_canvas_zoom (LbCanvas *canvas, double zoom)
{
  lb_viewport_zoom (&canvas->view, zoom, canvas->view.width / 2.0,
                    canvas->view.height / 2.0);
  lb_canvas_view_changed (canvas);
}

void
lb_canvas_tool_changed (LbCanvas *canvas)
{
  update_cursor (canvas);
  gtk_widget_queue_draw (canvas->widget);
}
