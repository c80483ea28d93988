/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns the mouse's events on the preview into settings of the focus. */
#include "focus-tool.h"

/* How near the pointer must come to a handle. */
#define REACH 10.0

static gboolean
has_shape (const LbFocusTool *tool)
{
  return !tool->has_depth && tool->settings.focus_shape != LB_FOCUS_SHAPE_NONE;
}

void
lb_focus_tool_draw (const LbFocusTool *tool, cairo_t *cr, GtkWidget *widget,
                    const LbViewport *view)
{
  LbGuides guides;

  lb_guides_init (&guides, &tool->settings, view, REACH * tool->scale);
  if (tool->shows_guides && has_shape (tool))
    lb_overlay_draw_shape (cr, &guides, tool->hovered, tool->scale);
  if (tool->shows_guides && tool->has_depth && tool->settings.focus_at_point)
    lb_overlay_draw_mark (cr, guides.centre, tool->scale);
  if (tool->shows_depth && tool->has_depth)
    lb_overlay_draw_depth_key (cr, widget, tool->scale);
}

gboolean
lb_focus_tool_takes_clicks (const LbFocusTool *tool)
{
  return tool->has_depth || has_shape (tool);
}

gboolean
lb_focus_tool_hover (LbFocusTool *tool, const LbViewport *view, LbPoint point)
{
  const LbGrip before = tool->hovered;
  LbGuides guides;

  lb_guides_init (&guides, &tool->settings, view, REACH * tool->scale);
  tool->hovered =
      tool->shows_guides && has_shape (tool)
          ? lb_guides_find_grip (&guides, point, REACH * tool->scale)
          : LB_GRIP_NONE;
  return tool->hovered != before;
}

gboolean
lb_focus_tool_is_on_handle (const LbFocusTool *tool)
{
  return tool->hovered != LB_GRIP_NONE;
}

/* Where there is nowhere to pan to, any drag moves the shape. */
gboolean
lb_focus_tool_grab (LbFocusTool *tool, const LbViewport *view, LbPoint point)
{
  lb_focus_tool_hover (tool, view, point);
  tool->drag = (LbShapeDrag){ tool->hovered, point, tool->settings };
  if (!tool->hovered && has_shape (tool) && view->fits)
    tool->drag.grip = LB_GRIP_MOVE;
  return tool->drag.grip != LB_GRIP_NONE;
}

void
lb_focus_tool_drag (LbFocusTool *tool, const LbViewport *view, LbPoint point)
{
  lb_shape_drag_to (&tool->drag, view, point, &tool->settings);
  tool->on_changed (&tool->settings, tool->data);
}

void
lb_focus_tool_click (LbFocusTool *tool, const LbViewport *view, LbPoint point)
{
  const double x = (point.x - view->x) / view->zoom;
  const double y = (point.y - view->y) / view->zoom;

  if (!lb_focus_tool_takes_clicks (tool) || tool->hovered || x < 0 || y < 0 ||
      x >= view->layer_width || y >= view->layer_height)
    return;
  lb_place_focus (view, point, &tool->settings);
  if (tool->has_depth)
    tool->settings.focus_at_point = TRUE;
  tool->on_changed (&tool->settings, tool->data);
}
