/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Carries the brush's buttons, sliders and keys to the tool. */
#include "brush-bar.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

#include "dialog/mnemonics.h"
#include "i18n.h"

/* The size's slider is in powers of two, from 4 to 512 pixels. */
#define LEAST_SIZE 2
#define FIRST_SIZE 5.5
#define GREATEST_SIZE 9
#define SIZE_STEP 0.25
#define FIRST_SOFTNESS 0.3
#define SOFTNESS_STEP 0.1
#define SLIDER_WIDTH 50

static const struct
{
  const char *label;
  const char *tooltip;
} kinds[LB_N_BRUSHES] = {
  [LB_STROKE_SHARP] = { N_ ("Paint sharp"),
                        N_ ("Paint on the preview what must stay sharp (S). "
                            "Shift-click keeps a whole thing sharp") },
  [LB_STROKE_BLUR] = { N_ ("Paint blur"),
                       N_ ("Paint on the preview what must be as blurred as "
                           "the background round it (B)") },
  [LB_STROKE_ERASE] = { N_ ("Erase"), N_ ("Show the strokes, and rub parts of "
                                          "them out (E)") },
};

static void
report (LbBrushBar *bar)
{
  bar->tool->on_changed (FALSE, bar->tool->data);
}

/* Choosing the one in hand puts it down. */
static void
choose (LbBrushBar *bar, LbStrokeKind kind)
{
  bar->tool->kind = bar->tool->kind == kind ? LB_NO_BRUSH : kind;
  /* Space then pans, rather than pressing a button. */
  gtk_widget_grab_focus (bar->tool->tool.context->widget);
  report (bar);
}

static void
on_toggled (GtkWidget *button, LbBrushBar *bar)
{
  for (int kind = 0; kind < LB_N_BRUSHES && !bar->is_updating; kind++)
    if (button == bar->kinds[kind])
      choose (bar, kind);
}

static void
read_sliders (LbBrushBar *bar)
{
  bar->tool->size = exp2 (gtk_range_get_value (GTK_RANGE (bar->size)));
  bar->tool->softness = gtk_range_get_value (GTK_RANGE (bar->softness));
  gtk_widget_queue_draw (bar->tool->tool.context->widget);
}

static void
undo (LbBrushBar *bar)
{
  lb_brush_undo (&bar->tool->brush);
  bar->tool->shows_last = FALSE;
  report (bar);
}

static void
redo (LbBrushBar *bar)
{
  lb_brush_redo (&bar->tool->brush);
  report (bar);
}

static void
clear (LbBrushBar *bar)
{
  lb_brush_replace (&bar->tool->brush, NULL);
  report (bar);
}

static void
nudge (GtkWidget *slider, double by)
{
  gtk_range_set_value (GTK_RANGE (slider),
                       gtk_range_get_value (GTK_RANGE (slider)) + by);
}

/* Escape puts the brush down before it closes the dialog. */
static gboolean
take_brush_key (LbBrushBar *bar, guint key)
{
  const LbStrokeKind kind = bar->tool->kind;

  if (key == GDK_KEY_bracketleft || key == GDK_KEY_bracketright)
    nudge (bar->size, key == GDK_KEY_bracketleft ? -SIZE_STEP : SIZE_STEP);
  else if (key == GDK_KEY_braceleft || key == GDK_KEY_braceright)
    nudge (bar->softness,
           key == GDK_KEY_braceleft ? -SOFTNESS_STEP : SOFTNESS_STEP);
  else if (key == GDK_KEY_s || key == GDK_KEY_b)
    choose (bar, key == GDK_KEY_s ? LB_STROKE_SHARP : LB_STROKE_BLUR);
  else if (key == GDK_KEY_e)
    choose (bar, LB_STROKE_ERASE);
  else if (key == GDK_KEY_x && kind != LB_NO_BRUSH)
    choose (bar, kind == LB_STROKE_SHARP ? LB_STROKE_BLUR : LB_STROKE_SHARP);
  else if (key == GDK_KEY_Escape && kind != LB_NO_BRUSH)
    choose (bar, kind);
  else
    return FALSE;
  return TRUE;
}

static gboolean
on_key (GtkWindow *window, GdkEventKey *event, GtkWidget *widget)
{
  LbBrushBar *bar = g_object_get_data (G_OBJECT (widget), "brush-bar");
  const guint held = event->state & gtk_accelerator_get_default_mod_mask ();
  const guint key = gdk_keyval_to_lower (event->keyval);
  const gboolean is_command = (held & ~GDK_SHIFT_MASK) == GDK_CONTROL_MASK ||
                              (held & ~GDK_SHIFT_MASK) == GDK_META_MASK;

  if (is_command && (key == GDK_KEY_z || key == GDK_KEY_y))
    {
      (key == GDK_KEY_z && !(held & GDK_SHIFT_MASK) ? undo : redo) (bar);
      return TRUE;
    }
  return !(held & ~GDK_SHIFT_MASK) &&
         (key == GDK_KEY_Escape ||
          !GTK_IS_EDITABLE (gtk_window_get_focus (window))) &&
         take_brush_key (bar, key);
}

/* Before the dialog's own handler, which cancels on Escape. */
static void
on_realize (GtkWidget *widget)
{
  g_signal_connect_object (gtk_widget_get_toplevel (widget), "key-press-event",
                           G_CALLBACK (on_key), widget, 0);
}

static GtkWidget *
add (LbBrushBar *bar, GtkWidget *widget, const char *tooltip)
{
  const gboolean grows = GTK_IS_RANGE (widget);

  gtk_widget_set_tooltip_text (widget, tooltip);
  gtk_box_pack_start (GTK_BOX (bar->widget), widget, grows, grows, 0);
  return widget;
}

static GtkWidget *
add_slider (LbBrushBar *bar, const char *label, const char *tooltip,
            gpointer adjustment)
{
  GtkWidget *slider = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, adjustment);

  gtk_scale_set_draw_value (GTK_SCALE (slider), FALSE);
  gtk_range_set_round_digits (GTK_RANGE (slider), -1);
  gtk_widget_set_size_request (slider, SLIDER_WIDTH, -1);
  atk_object_set_name (gtk_widget_get_accessible (slider), label);
  g_signal_connect_swapped (slider, "value-changed", G_CALLBACK (read_sliders),
                            bar);
  add (bar, gtk_label_new (label), tooltip);
  return add (bar, slider, tooltip);
}

static GtkWidget *
add_button (LbBrushBar *bar, const char *icon, const char *tooltip,
            void (*func) (LbBrushBar *))
{
  GtkWidget *button = gtk_button_new ();

  gtk_container_add (GTK_CONTAINER (button),
                     gtk_image_new_from_icon_name (icon, GTK_ICON_SIZE_MENU));
  atk_object_set_name (gtk_widget_get_accessible (button), tooltip);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (func), bar);
  return add (bar, button, tooltip);
}

void
lb_brush_bar_init (LbBrushBar *bar, LbBrushTool *tool)
{
  *bar = (LbBrushBar){ .widget =
                           gtk_box_new (GTK_ORIENTATION_HORIZONTAL, LB_SPACING),
                       .tool = tool };
  for (int kind = 0; kind < LB_N_BRUSHES; kind++)
    {
      bar->kinds[kind] =
          add (bar, gtk_toggle_button_new_with_label (_ (kinds[kind].label)),
               _ (kinds[kind].tooltip));
      g_signal_connect (bar->kinds[kind], "toggled", G_CALLBACK (on_toggled),
                        bar);
    }
  bar->size = add_slider (bar, _ ("Brush"),
                          _ ("The size of the brush on the screen ([ and ])"),
                          gtk_adjustment_new (FIRST_SIZE, LEAST_SIZE,
                                              GREATEST_SIZE, SIZE_STEP, 1, 0));
  bar->softness = add_slider (
      bar, _ ("Softness"), _ ("How gradually the brush's edge fades ({ and })"),
      gtk_adjustment_new (FIRST_SOFTNESS, 0, 1, SOFTNESS_STEP, SOFTNESS_STEP,
                          0));
  bar->undo =
      add_button (bar, GIMP_ICON_EDIT_UNDO, _ ("Undo a stroke (Ctrl+Z)"), undo);
  bar->redo =
      add_button (bar, GIMP_ICON_EDIT_REDO, _ ("Redo a stroke (Ctrl+Y)"), redo);
  bar->clear =
      add_button (bar, GIMP_ICON_EDIT_DELETE, _ ("Remove all strokes"), clear);
  lb_mark_keyless (bar->widget);
  g_object_set_data (G_OBJECT (bar->widget), "brush-bar", bar);
  g_signal_connect (bar->widget, "realize", G_CALLBACK (on_realize), NULL);
  read_sliders (bar);
  lb_brush_bar_update (bar);
}

void
lb_brush_bar_update (LbBrushBar *bar)
{
  const LbBrushTool *tool = bar->tool;

  bar->is_updating = TRUE;
  for (LbStrokeKind kind = 0; kind < LB_N_BRUSHES; kind++)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (bar->kinds[kind]),
                                  kind == tool->kind);
  bar->is_updating = FALSE;
  gtk_widget_set_sensitive (bar->undo, lb_brush_can_undo (&tool->brush));
  gtk_widget_set_sensitive (bar->redo, lb_brush_can_redo (&tool->brush));
  gtk_widget_set_sensitive (bar->clear, tool->brush.strokes != NULL);
}
