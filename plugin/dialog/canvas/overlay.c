/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Draws the focus shape, the focus mark, the key to depth and the brush. */
#include "overlay.h"

#include <math.h>

#include "i18n.h"

#define HANDLE_RADIUS 4.5
#define MARK_RADIUS 11
#define MARK_CORNER 6
#define KEY_LENGTH 110
#define KEY_PADDING 6
#define PAINT_OPACITY 0.35

/* Light on dark, to show on any picture. */
static void
stroke (cairo_t *cr, gboolean is_lit, int scale)
{
  cairo_set_line_width (cr, (is_lit ? 4 : 3) * scale);
  cairo_set_source_rgba (cr, 0, 0, 0, 0.65);
  cairo_stroke_preserve (cr);
  cairo_set_line_width (cr, (is_lit ? 2 : 1.2) * scale);
  cairo_set_source_rgb (cr, 1, is_lit ? 0.8 : 1, is_lit ? 0.1 : 1);
  cairo_stroke (cr);
}

/* Only as long as the view needs: cairo is slow to dash long lines. */
static void
trace_lines (cairo_t *cr, double across)
{
  double left, top, right, bottom;

  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  for (int side = -1; side <= 1; side += 2)
    {
      cairo_move_to (cr, left, side * across);
      cairo_line_to (cr, right, side * across);
    }
}

static void
trace_outline (cairo_t *cr, const LbGuides *guides, double across)
{
  cairo_save (cr);
  cairo_translate (cr, guides->centre.x, guides->centre.y);
  cairo_rotate (cr, -guides->angle);
  if (guides->is_band)
    trace_lines (cr, across);
  else
    {
      cairo_scale (cr, guides->stretch, 1);
      cairo_arc (cr, 0, 0, across, 0, 2 * G_PI);
    }
  cairo_restore (cr);
}

/* Round ones move or turn the shape; square ones resize it. */
static void
draw_handle (cairo_t *cr, const LbHandle *handle, gboolean is_lit, int scale)
{
  const double radius = HANDLE_RADIUS * scale;
  const LbPoint at = handle->at;

  if (handle->grip == LB_GRIP_MOVE || handle->grip == LB_GRIP_TURN)
    cairo_arc (cr, at.x, at.y, 1.2 * radius, 0, 2 * G_PI);
  else
    cairo_rectangle (cr, at.x - radius, at.y - radius, 2 * radius, 2 * radius);
  cairo_set_source_rgba (cr, 1, is_lit ? 0.8 : 1, is_lit ? 0.1 : 1,
                         handle->grip == LB_GRIP_TURN && !is_lit ? 0 : 1);
  cairo_fill_preserve (cr);
  stroke (cr, is_lit, scale);
}

void
lb_overlay_draw_shape (cairo_t *cr, const LbGuides *guides, LbGrip lit,
                       int scale)
{
  const double dashes[] = { 6.0 * scale, 5.0 * scale };

  trace_outline (cr, guides, guides->sharp);
  stroke (cr, lit == LB_GRIP_SIZE, scale);
  cairo_set_dash (cr, dashes, G_N_ELEMENTS (dashes), 0);
  trace_outline (cr, guides, guides->blurred);
  stroke (cr, lit == LB_GRIP_FALLOFF, scale);
  cairo_set_dash (cr, NULL, 0, 0);
  for (int i = 0; i < guides->n_handles; i++)
    draw_handle (cr, &guides->handles[i], guides->handles[i].grip == lit,
                 scale);
}

void
lb_overlay_draw_mark (cairo_t *cr, LbPoint at, int scale)
{
  for (int corner = 0; corner < 4; corner++)
    {
      const int right = corner & 1 ? scale : -scale;
      const int down = corner & 2 ? scale : -scale;

      cairo_move_to (cr, floor (at.x) + 0.5 + right * MARK_RADIUS,
                     floor (at.y) + 0.5 + down * (MARK_RADIUS - MARK_CORNER));
      cairo_rel_line_to (cr, 0, down * MARK_CORNER);
      cairo_rel_line_to (cr, -right * MARK_CORNER, 0);
    }
  stroke (cr, TRUE, scale);
}

static void
draw_ramp (cairo_t *cr, double x, double height)
{
  cairo_pattern_t *ramp = cairo_pattern_create_linear (x, 0, x + KEY_LENGTH, 0);

  cairo_pattern_add_color_stop_rgb (ramp, 0, 0, 0, 0);
  cairo_pattern_add_color_stop_rgb (ramp, 1, 1, 1, 1);
  cairo_set_source (cr, ramp);
  cairo_rectangle (cr, x, 0, KEY_LENGTH, height);
  cairo_fill (cr);
  cairo_pattern_destroy (ramp);
}

void
lb_overlay_draw_depth_key (cairo_t *cr, GtkWidget *widget, int scale)
{
  PangoLayout *nearest = gtk_widget_create_pango_layout (widget, _ ("Near"));
  PangoLayout *farthest = gtk_widget_create_pango_layout (widget, _ ("Far"));
  int near_width, far_width, far_x, height;

  pango_layout_get_pixel_size (nearest, &near_width, &height);
  pango_layout_get_pixel_size (farthest, &far_width, NULL);
  far_x = near_width + KEY_LENGTH + 2 * KEY_PADDING;

  cairo_save (cr);
  cairo_scale (cr, scale, scale);
  cairo_translate (cr, 2 * KEY_PADDING, 2 * KEY_PADDING);
  cairo_set_source_rgb (cr, 0.3, 0.3, 0.3);
  cairo_rectangle (cr, -KEY_PADDING, -KEY_PADDING,
                   far_x + far_width + 2 * KEY_PADDING,
                   height + 2 * KEY_PADDING);
  cairo_fill (cr);
  draw_ramp (cr, near_width + KEY_PADDING, height);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_move_to (cr, 0, 0);
  pango_cairo_show_layout (cr, nearest);
  cairo_move_to (cr, far_x, 0);
  pango_cairo_show_layout (cr, farthest);
  cairo_new_path (cr);
  cairo_restore (cr);
  g_object_unref (nearest);
  g_object_unref (farthest);
}

void
lb_overlay_follow_stroke (cairo_t *cr, const LbStroke *stroke, double widening,
                          const LbViewport *view)
{
  /* From the first point to itself, so that a click makes a dot. */
  for (int i = -1; i < stroke->n_points; i++)
    {
      const LbStrokePoint point = stroke->points[MAX (i, 0)];
      const LbPoint at =
          lb_viewport_to_screen (view, (LbPoint){ point.x, point.y });

      cairo_line_to (cr, at.x, at.y);
    }
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (cr, 2 * widening * stroke->radius *
                                lb_viewport_get_unit (view));
  cairo_stroke (cr);
}

static void
draw_stroke (cairo_t *cr, const LbStroke *stroke, const LbViewport *view)
{
  const gboolean blurs = stroke->kind == LB_STROKE_BLUR;

  cairo_set_operator (cr, stroke->kind == LB_STROKE_ERASE
                              ? CAIRO_OPERATOR_CLEAR
                              : CAIRO_OPERATOR_OVER);
  cairo_set_source_rgb (cr, blurs ? 1 : 0.1, blurs ? 0.15 : 0.9, 0.25);
  lb_overlay_follow_stroke (cr, stroke, 1, view);
}

void
lb_overlay_draw_strokes (cairo_t *cr, const LbStrokes *strokes, int count,
                         const LbViewport *view)
{
  g_autoptr (GPtrArray) list = lb_strokes_list (strokes);

  cairo_push_group (cr);
  for (guint i = MAX ((int)list->len - count, 0); i < list->len; i++)
    draw_stroke (cr, list->pdata[i], view);
  cairo_pop_group_to_source (cr);
  cairo_paint_with_alpha (cr, PAINT_OPACITY);
}

void
lb_overlay_draw_tip (cairo_t *cr, LbPoint at, const LbStroke *tip, int scale)
{
  const double dashes[] = { 2.0 * scale, 5.0 * scale };

  cairo_arc (cr, at.x, at.y, tip->radius, 0, 2 * G_PI);
  stroke (cr, FALSE, scale);
  cairo_set_dash (cr, dashes, G_N_ELEMENTS (dashes), 0);
  cairo_arc (cr, at.x, at.y, tip->radius * (1 + tip->softness), 0, 2 * G_PI);
  stroke (cr, FALSE, scale);
  cairo_set_dash (cr, NULL, 0, 0);
}
