/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps a list of strokes for each step of the history. */
#include "brush.h"

#include <math.h>

/* The least distance between two points, as a share of the radius. */
#define SPACING 0.125

static void
forget (GQueue *steps)
{
  while (!g_queue_is_empty (steps))
    lb_strokes_unref (g_queue_pop_head (steps));
}

void
lb_brush_clear (LbBrush *brush)
{
  lb_brush_end (brush);
  forget (&brush->undone);
  forget (&brush->done);
  g_clear_pointer (&brush->strokes, lb_strokes_unref);
}

void
lb_brush_replace (LbBrush *brush, LbStrokes *strokes)
{
  if (strokes == brush->strokes)
    return;
  lb_brush_end (brush);
  /* From no strokes at all, undo finds its own way back. */
  if (brush->strokes || brush->done.length)
    g_queue_push_head (&brush->done, brush->strokes);
  brush->strokes = lb_strokes_ref (strokes);
  forget (&brush->undone);
}

static LbStrokePoint
point_for (const LbViewport *view, LbPoint on_screen)
{
  const LbPoint at = lb_viewport_to_layer (view, on_screen);

  return (LbStrokePoint){ CLAMP (at.x, -LB_STROKE_REACH, 1 + LB_STROKE_REACH),
                          CLAMP (at.y, -LB_STROKE_REACH, 1 + LB_STROKE_REACH) };
}

gboolean
lb_brush_begin (LbBrush *brush, LbStroke tip, const LbViewport *view,
                LbPoint at)
{
  const LbStrokePoint point = point_for (view, at);
  g_autoptr (LbStrokes) strokes = NULL;

  tip.radius = MIN (tip.radius / lb_viewport_get_unit (view), LB_STROKE_REACH);
  tip.n_points = 1;
  tip.points = &point;
  strokes = lb_strokes_append (brush->strokes, &tip);
  if (!strokes)
    return FALSE;
  lb_brush_replace (brush, strokes);
  brush->points = g_array_new (FALSE, FALSE, sizeof point);
  g_array_append_val (brush->points, point);
  return TRUE;
}

gboolean
lb_brush_extend (LbBrush *brush, const LbViewport *view, LbPoint at)
{
  const LbStrokePoint point = point_for (view, at);
  LbStrokes *longer;
  LbStrokePoint last;
  LbStroke stroke;
  LbPoint from;

  if (!lb_brush_is_down (brush))
    return FALSE;
  stroke = brush->strokes->last;
  last = stroke.points[stroke.n_points - 1];
  from = lb_viewport_to_screen (view, (LbPoint){ last.x, last.y });
  if (hypot (at.x - from.x, at.y - from.y) <
      SPACING * stroke.radius * lb_viewport_get_unit (view))
    return FALSE;
  g_array_set_size (brush->points, stroke.n_points++);
  stroke.points = (gpointer)g_array_append_val (brush->points, point)->data;
  longer = lb_strokes_append (brush->strokes->earlier, &stroke);
  if (!longer)
    return FALSE;
  lb_strokes_unref (brush->strokes);
  brush->strokes = longer;
  return TRUE;
}

void
lb_brush_end (LbBrush *brush)
{
  g_clear_pointer (&brush->points, g_array_unref);
}

gboolean
lb_brush_is_down (const LbBrush *brush)
{
  return brush->points != NULL;
}

gboolean
lb_brush_can_undo (const LbBrush *brush)
{
  return !lb_brush_is_down (brush) && (brush->strokes || brush->done.length);
}

gboolean
lb_brush_can_redo (const LbBrush *brush)
{
  return brush->undone.length > 0;
}

void
lb_brush_undo (LbBrush *brush)
{
  if (!lb_brush_can_undo (brush))
    return;
  g_queue_push_head (&brush->undone, brush->strokes);
  brush->strokes = brush->done.length
                       ? g_queue_pop_head (&brush->done)
                       : lb_strokes_ref (brush->strokes->earlier);
}

void
lb_brush_redo (LbBrush *brush)
{
  if (!lb_brush_can_redo (brush))
    return;
  g_queue_push_head (&brush->done, brush->strokes);
  brush->strokes = g_queue_pop_head (&brush->undone);
}
