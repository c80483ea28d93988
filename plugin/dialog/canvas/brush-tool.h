/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Painting on the preview, and Shift-clicking a thing to keep sharp. */
#pragma once

#include "preview/brush.h"
#include "tool.h"

/* For LbBrushTool.kind: no brush is in hand. */
#define LB_NO_BRUSH LB_N_STROKE_KINDS

typedef struct
{
  LbTool tool;
  LbBrush brush;
  /* The caller's to set, and to redraw for.  The size is a diameter in the
   * toolkit's pixels, so zooming in gives a finer brush. */
  LbStrokeKind kind;
  double size;
  double softness;
  /* The last stroke is drawn over the frame while this is set.  The caller
   * clears it when a frame shows the stroke. */
  gboolean shows_last;

  /* After the brush has changed, or could not for the limit on strokes. */
  void (*on_changed) (gboolean is_refused, gpointer data);
  gpointer data;

  /*< private >*/
  LbPointer pointer;
  gboolean has_pointer;
} LbBrushTool;

/* Clear its brush afterwards. */
void lb_brush_tool_init (LbBrushTool *self, LbToolContext *context);
