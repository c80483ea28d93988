/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The row of the brush's controls, and its keys. */
#pragma once

#include "brush-tool.h"

/* The kinds that have a button. */
#define LB_N_BRUSHES (LB_STROKE_ERASE + 1)

typedef struct
{
  GtkWidget *widget;

  /*< private >*/
  LbBrushTool *tool;
  GtkWidget *kinds[LB_N_BRUSHES];
  GtkWidget *size;
  GtkWidget *softness;
  GtkWidget *undo;
  GtkWidget *redo;
  GtkWidget *clear;
  gboolean is_updating;
} LbBrushBar;

/* It changes the tool, and then calls the tool's `on_changed`.  The keys work
 * anywhere in the window that the widget is shown in. */
void lb_brush_bar_init (LbBrushBar *bar, LbBrushTool *tool);

/* Shows the tool's state. */
void lb_brush_bar_update (LbBrushBar *bar);
