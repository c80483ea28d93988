/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What is drawn over the preview.  `scale` is the device pixels for each of the
 * toolkit's. */
#pragma once

#include "dialog/toolkit.h"
#include "preview/shape-handles.h"
#include "render/scene/strokes.h"

/* The shape's outlines and handles, with those of one grip lit. */
void lb_overlay_draw_shape (cairo_t *cr, const LbGuides *guides, LbGrip lit,
                            int scale);

/* A camera's focus mark. */
void lb_overlay_draw_mark (cairo_t *cr, LbPoint at, int scale);

/* The key to a picture of depth, in the view's top left corner. */
void lb_overlay_draw_depth_key (cairo_t *cr, GtkWidget *widget, int scale);

/* Paints the source along a stroke, so many times as wide as that. */
void lb_overlay_follow_stroke (cairo_t *cr, const LbStroke *stroke,
                               double widening, const LbViewport *view);

/* The last `count` strokes, translucent: green is sharp and red is blurred. */
void lb_overlay_draw_strokes (cairo_t *cr, const LbStrokes *strokes, int count,
                              const LbViewport *view);

/* The outline of a brush whose radius is in device pixels. */
void lb_overlay_draw_tip (cairo_t *cr, LbPoint at, const LbStroke *tip,
                          int scale);
