/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Focusing with the mouse: dragging a shape's handles, and clicking to move the
 * shape or to focus on a point of a depth map. */
#pragma once

#include "overlay.h"

typedef struct
{
  /* The caller's to set, and to redraw for. */
  LbSettings settings;
  gboolean has_depth;
  gboolean shows_guides;
  gboolean shows_depth;
  /* Device pixels for each of the toolkit's. */
  int scale;
  /* Called after the user has changed `settings`. */
  void (*on_changed) (const LbSettings *settings, gpointer data);
  gpointer data;

  /*< private >*/
  LbGrip hovered;
  LbShapeDrag drag;
} LbFocusTool;

void lb_focus_tool_draw (const LbFocusTool *tool, cairo_t *cr,
                         GtkWidget *widget, const LbViewport *view);

gboolean lb_focus_tool_takes_clicks (const LbFocusTool *tool);

/* TRUE if another handle is now under the pointer, or none. */
gboolean lb_focus_tool_hover (LbFocusTool *tool, const LbViewport *view,
                              LbPoint point);
gboolean lb_focus_tool_is_on_handle (const LbFocusTool *tool);

/* TRUE if a drag from this point is the tool's. */
gboolean lb_focus_tool_grab (LbFocusTool *tool, const LbViewport *view,
                             LbPoint point);
void lb_focus_tool_drag (LbFocusTool *tool, const LbViewport *view,
                         LbPoint point);
void lb_focus_tool_click (LbFocusTool *tool, const LbViewport *view,
                          LbPoint point);
