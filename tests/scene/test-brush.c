/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From the screen to strokes, and their history. */
#include <math.h>

#include "check.h"
#include "preview/brush.h"

static const LbStroke tip = { LB_STROKE_BLUR, 16, .softness = 0.5f };
/* At 200%, showing the layer from 100, 50. */
static const LbViewport view = { 800, 400, 300, 300, FALSE, 2, -200, -100 };

static int
count (const LbBrush *brush)
{
  return brush->strokes ? brush->strokes->n_strokes : 0;
}

static void
dab (LbBrush *brush)
{
  lb_brush_begin (brush, tip, &view, (LbPoint){ 0, 0 });
  lb_brush_end (brush);
}

static void
check_stroke (void)
{
  LbBrush brush = { 0 };
  const LbStroke *stroke;

  lb_brush_begin (&brush, tip, &view, (LbPoint){ 0, 0 });
  check (!lb_brush_extend (&brush, &view, (LbPoint){ 1, 0 }),
         "a tremor adds no point");
  lb_brush_extend (&brush, &view, (LbPoint){ 200, 100 });
  lb_brush_extend (&brush, &view, (LbPoint){ 1e6, 100 });
  lb_brush_undo (&brush);
  check (count (&brush) == 1, "a stroke under way is one, and is not undone");
  stroke = &brush.strokes->last;
  check (stroke->n_points == 3 && stroke->points[0].x == 0.125f &&
             stroke->points[0].y == 0.125f && stroke->points[1].x == 0.25f &&
             stroke->points[1].y == 0.25f && stroke->points[2].x == 1.5f &&
             stroke->radius == 0.02f,
         "its points and radius are the layer's, whatever the view");
  lb_brush_clear (&brush);
}

static void
check_history (void)
{
  LbBrush brush = { 0 }, reopened = { 0 };

  for (int i = 0; i < 3; i++)
    dab (&brush);
  lb_brush_replace (&reopened, brush.strokes);
  lb_brush_undo (&brush);
  lb_brush_undo (&brush);
  lb_brush_redo (&brush);
  check (count (&brush) == 2 && lb_brush_can_redo (&brush), "undo and redo");
  dab (&brush);
  check (count (&brush) == 3 && !lb_brush_can_redo (&brush),
         "a new stroke ends what could be redone");
  lb_brush_replace (&brush, NULL);
  lb_brush_undo (&brush);
  check (count (&brush) == 3, "removing all is undone in one step");

  for (int left = 2; left >= 0; left--)
    {
      lb_brush_undo (&reopened);
      check (count (&reopened) == left, "saved strokes are undone to %d", left);
    }
  check (!lb_brush_can_undo (&reopened), "and no further");
  lb_brush_clear (&brush);
  lb_brush_clear (&reopened);
}

int
main (void)
{
  check_stroke ();
  check_history ();
  return check_finish ();
}
