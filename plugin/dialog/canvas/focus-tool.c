/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns a click on the preview into the point of focus, and marks it. */
#include "focus-tool.h"

#include "overlay.h"

static gboolean
takes_clicks (const LbToolContext *context)
{
  return lb_tool_context_takes_point (context) ||
         context->settings.focus_shape != LB_FOCUS_SHAPE_NONE;
}

static void
draw (LbTool *tool, cairo_t *cr)
{
  const LbToolContext *context = tool->context;
  const LbSettings *settings = &context->settings;
  const LbPoint point = { settings->focus_x, settings->focus_y };

  if (!lb_tool_context_takes_point (context))
    return;
  if (context->aids.shows_guides && settings->focus_at_point)
    lb_overlay_draw_mark (cr, lb_viewport_to_screen (&context->view, point),
                          context->scale);
  if (context->aids.shows_depth && context->has_depth)
    lb_overlay_draw_depth_key (cr, context->widget, context->scale);
}

static GdkCursorType
hover (LbTool *tool, const LbPointer *pointer)
{
  return takes_clicks (tool->context) ? GDK_CROSSHAIR : GDK_LAST_CURSOR;
}

static gboolean
click (LbTool *tool, const LbPointer *pointer)
{
  LbToolContext *context = tool->context;

  if (!takes_clicks (context) ||
      !lb_viewport_is_on_layer (&context->view, pointer->at))
    return FALSE;
  lb_place_focus (&context->view, pointer->at, &context->settings);
  if (lb_tool_context_takes_point (context))
    context->settings.focus_at_point = TRUE;
  context->on_focus (&context->settings, context->data);
  return TRUE;
}

void
lb_focus_tool_init (LbTool *tool, LbToolContext *context)
{
  *tool = (LbTool){ context, draw, hover, .click = click };
}
