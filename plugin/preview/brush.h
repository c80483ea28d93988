/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The strokes as the user makes them: the one under way, undo and redo. */
#pragma once

#include "render/scene/strokes.h"
#include "viewport.h"

typedef struct
{
  /* With the stroke under way, if any. */
  LbStrokes *strokes;

  /*< private >*/
  GQueue undone;
  GQueue done;
  /* Of the stroke under way; else NULL. */
  GArray *points;
} LbBrush;

/* It starts as zeros. */
void lb_brush_clear (LbBrush *brush);

/* Points are on the screen, and so is the radius.  FALSE if the strokes are at
 * their limit. */
gboolean lb_brush_begin (LbBrush *brush, LbStroke tip, const LbViewport *view,
                         LbPoint at);
/* FALSE if the stroke is as it was. */
gboolean lb_brush_extend (LbBrush *brush, const LbViewport *view, LbPoint at);
void lb_brush_end (LbBrush *brush);
gboolean lb_brush_is_down (const LbBrush *brush);

/* As one step, unless they are the same. */
void lb_brush_replace (LbBrush *brush, LbStrokes *strokes);

/* Strokes that came from elsewhere are undone one by one. */
gboolean lb_brush_can_undo (const LbBrush *brush);
gboolean lb_brush_can_redo (const LbBrush *brush);
void lb_brush_undo (LbBrush *brush);
void lb_brush_redo (LbBrush *brush);
