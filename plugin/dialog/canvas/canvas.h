/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The widget in which the preview is drawn, zoomed, dragged and clicked. */
#pragma once

#include "dialog/toolkit.h"
#include "focus-tool.h"
#include "preview/frame.h"
#include "preview/viewport.h"

typedef struct
{
  GtkWidget *widget;
  /* Call lb_canvas_view_changed() after changing it. */
  LbViewport view;

  void (*on_view_changed) (gpointer data);
  gpointer data;
  /* Call lb_canvas_tool_changed() after changing it. */
  LbFocusTool tool;

  /*< private >*/
  LbFrame *frame;
  gboolean tool_has_drag;
  gboolean is_pressed;
  gboolean is_dragged;
  /* Where the pointer went down, and the view's corner then. */
  double press_x, press_y;
  double corner_x, corner_y;
} LbCanvas;

/* The callbacks are the caller's to set.  Destroy the widget before clearing.
 */
void lb_canvas_init (LbCanvas *canvas, const GeglRectangle *layer);
void lb_canvas_clear (LbCanvas *canvas);

/* Takes the frame. */
void lb_canvas_show (LbCanvas *canvas, LbFrame *frame);

void lb_canvas_view_changed (LbCanvas *canvas);

/* About the middle of the view. */
void lb_canvas_zoom (LbCanvas *canvas, double zoom);

void lb_canvas_tool_changed (LbCanvas *canvas);
