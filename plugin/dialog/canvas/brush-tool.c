/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns the mouse's events into strokes, and shows them before any frame can.
 */
#include "brush-tool.h"

#include "overlay.h"

static LbStroke
tip_of (const LbBrushTool *self, LbStrokeKind kind)
{
  return (LbStroke){ kind, self->size * self->tool.context->scale / 2,
                     .softness = self->softness };
}

/* The eraser needs to see all that there is to erase. */
static void
draw (LbTool *tool, cairo_t *cr)
{
  const LbBrushTool *self = (LbBrushTool *)tool;
  const LbToolContext *context = tool->context;
  const LbStrokes *strokes = self->brush.strokes;
  const LbStroke tip = tip_of (self, self->kind);

  if (self->kind == LB_STROKE_ERASE)
    lb_overlay_draw_strokes (cr, strokes, LB_MAX_STROKES, &context->view);
  else if (self->shows_last || lb_brush_is_down (&self->brush))
    lb_overlay_draw_strokes (cr, strokes, 1, &context->view);
  if (self->has_pointer)
    lb_overlay_draw_tip (cr, self->pointer.at, &tip, context->scale);
}

static GdkCursorType
hover (LbTool *tool, const LbPointer *pointer)
{
  LbBrushTool *self = (LbBrushTool *)tool;
  const gboolean had_pointer = self->has_pointer;

  self->has_pointer = pointer && self->kind != LB_NO_BRUSH;
  if (self->has_pointer)
    self->pointer = *pointer;
  if (self->has_pointer || had_pointer)
    gtk_widget_queue_draw (tool->context->widget);
  return self->has_pointer ? GDK_CROSSHAIR : GDK_LAST_CURSOR;
}

/* Ctrl swaps the two paints, as it swaps the modes of GIMP's own tools. */
static LbStrokeKind
kind_for (const LbBrushTool *self, GdkModifierType modifiers)
{
  if (modifiers & GDK_SHIFT_MASK)
    return LB_STROKE_THING;
  if (modifiers & GDK_CONTROL_MASK && self->kind == LB_STROKE_SHARP)
    return LB_STROKE_BLUR;
  if (modifiers & GDK_CONTROL_MASK && self->kind == LB_STROKE_BLUR)
    return LB_STROKE_SHARP;
  return self->kind;
}

static LbGrab
press (LbTool *tool, const LbPointer *pointer)
{
  LbBrushTool *self = (LbBrushTool *)tool;
  const LbViewport *view = &tool->context->view;
  const LbStrokeKind kind = kind_for (self, pointer->modifiers);

  if (kind == LB_NO_BRUSH ||
      (kind == LB_STROKE_THING && !lb_viewport_is_on_layer (view, pointer->at)))
    return LB_GRAB_NONE;
  self->shows_last =
      lb_brush_begin (&self->brush, tip_of (self, kind), view, pointer->at);
  if (kind == LB_STROKE_THING)
    lb_brush_end (&self->brush);
  self->on_changed (!self->shows_last, self->data);
  return LB_GRAB_ALL;
}

static void
drag (LbTool *tool, const LbPointer *pointer)
{
  LbBrushTool *self = (LbBrushTool *)tool;

  hover (tool, pointer);
  if (!lb_brush_extend (&self->brush, &tool->context->view, pointer->at))
    return;
  self->shows_last = TRUE;
  self->on_changed (FALSE, self->data);
}

static void
release (LbTool *tool)
{
  LbBrushTool *self = (LbBrushTool *)tool;

  if (!lb_brush_is_down (&self->brush))
    return;
  lb_brush_end (&self->brush);
  self->on_changed (FALSE, self->data);
}

void
lb_brush_tool_init (LbBrushTool *self, LbToolContext *context)
{
  *self = (LbBrushTool){ .tool = { context, draw, hover, press, drag,
                                   .release = release },
                         .kind = LB_NO_BRUSH };
}
