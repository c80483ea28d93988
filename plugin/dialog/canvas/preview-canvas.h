/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The widget in which the preview is drawn, zoomed, dragged and clicked. */
#pragma once

#include "preview/frame.h"
#include "tool.h"

#define LB_MAX_TOOLS 3

typedef struct
{
  /* Call lb_preview_canvas_view_changed() after changing its view, and
   * lb_preview_canvas_refresh() after changing the rest. */
  LbToolContext context;
  /* Up to a NULL.  The first is asked first, and drawn on top. */
  LbTool *tools[LB_MAX_TOOLS + 1];
  void (*on_view_changed) (gpointer data);
  gpointer data;
  /* NULL until the first comes. */
  LbFrame *frame;

  /*< private >*/
  LbFrame *patch;
  LbStrokes *patched;
  int n_unpatched;
  LbPointer pointer;
  gboolean has_pointer;
  gboolean space_is_down;
  /* The button that is down, or 0; and the tool that has its drag. */
  guint button;
  LbTool *grabber;
  gboolean is_dragged;
  /* Where the pointer went down, and the view's corner then. */
  LbPoint press;
  LbPoint corner;
} LbPreviewCanvas;

/* The tools and callbacks are the caller's to set.  Destroy the widget before
 * clearing. */
void lb_preview_canvas_init (LbPreviewCanvas *canvas,
                             const GeglRectangle *layer);
void lb_preview_canvas_clear (LbPreviewCanvas *canvas);

/* Takes the frame. */
void lb_preview_canvas_show (LbPreviewCanvas *canvas, LbFrame *frame);

/* Takes the frame, and shows it over the last one only along the strokes after
 * the first `n_unpatched`. */
void lb_preview_canvas_patch (LbPreviewCanvas *canvas, LbFrame *frame,
                              LbStrokes *strokes, int n_unpatched);

void lb_preview_canvas_view_changed (LbPreviewCanvas *canvas);
void lb_preview_canvas_refresh (LbPreviewCanvas *canvas);

/* About the middle of the view. */
void lb_preview_canvas_zoom (LbPreviewCanvas *canvas, double zoom);
