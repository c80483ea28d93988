/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns drags on the preview into the settings of a focus shape. */
#include "shape-tool.h"

#include "overlay.h"

/* How near the pointer must come to a handle. */
#define REACH 10.0

static gboolean
has_shape (const LbToolContext *context)
{
  return !context->has_depth &&
         context->settings.focus_shape != LB_FOCUS_SHAPE_NONE;
}

/* FALSE if none are shown. */
static gboolean
find_guides (const LbToolContext *context, LbGuides *guides)
{
  lb_guides_init (guides, &context->settings, &context->view,
                  REACH * context->scale);
  return context->aids.shows_guides && has_shape (context);
}

static void
draw (LbTool *tool, cairo_t *cr)
{
  LbGuides guides;

  if (find_guides (tool->context, &guides))
    lb_overlay_draw_shape (cr, &guides, ((LbShapeTool *)tool)->hovered,
                           tool->context->scale);
}

static GdkCursorType
hover (LbTool *tool, const LbPointer *pointer)
{
  LbShapeTool *self = (LbShapeTool *)tool;
  const LbToolContext *context = tool->context;
  LbGrip grip = LB_GRIP_NONE;
  LbGuides guides;

  if (pointer && find_guides (context, &guides))
    grip = lb_guides_find_grip (&guides, pointer->at, REACH * context->scale);
  if (grip != self->hovered)
    gtk_widget_queue_draw (context->widget);
  self->hovered = grip;
  return grip ? GDK_HAND2 : GDK_LAST_CURSOR;
}

/* Where there is nowhere to pan to, any drag moves the shape. */
static LbGrab
press (LbTool *tool, const LbPointer *pointer)
{
  LbShapeTool *self = (LbShapeTool *)tool;
  const LbToolContext *context = tool->context;

  self->drag = (LbShapeDrag){ self->hovered ? self->hovered : LB_GRIP_MOVE,
                              pointer->at, context->settings };
  if (self->hovered)
    return LB_GRAB_ALL;
  return has_shape (context) && context->view.fits ? LB_GRAB_DRAG
                                                   : LB_GRAB_NONE;
}

static void
drag (LbTool *tool, const LbPointer *pointer)
{
  LbToolContext *context = tool->context;

  lb_shape_drag_to (&((LbShapeTool *)tool)->drag, &context->view, pointer->at,
                    &context->settings);
  context->on_focus (&context->settings, context->data);
}

void
lb_shape_tool_init (LbShapeTool *self, LbToolContext *context)
{
  *self =
      (LbShapeTool){ .tool = { context, draw, hover, press, .drag = drag } };
}
