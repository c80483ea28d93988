/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Builds sliders, lists and check boxes, and ties them to the settings. */
#include "controls.h"

#include <gegl-plugin.h>
#include <math.h>

#define MIN_SLIDER_WIDTH 140
#define SPIN_CHARS 7

/* A UTF-8 character takes up to four bytes. */
#define MAX_PROFILE_CHARS (LB_MAX_PROFILE_TEXT / 4)

typedef struct
{
  LbControls *controls;
  GParamSpec *pspec;
  GtkWidget *row;
  /* The property of this object that shows the setting. */
  GObject *editor;
  const char *property;

  /* For numbers: the slider's position from 0 to 1, and its curve. */
  GtkAdjustment *position;
  double least;
  double span;
  double gamma;
} Control;

struct LbControls
{
  LbSettings *settings;
  LbChangedFunc on_changed;
  gpointer data;
  gboolean is_refreshing;

  GPtrArray *pspecs;
  Control *items;
  GtkSizeGroup *spins;
};

static void
on_edited (Control *control)
{
  LbControls *controls = control->controls;
  g_auto (GValue) value = G_VALUE_INIT;

  if (controls->is_refreshing)
    return;
  g_value_init (&value, control->pspec->value_type);
  g_object_get_property (control->editor, control->property, &value);
  if (lb_settings_set_value (controls->settings, control->pspec->name, &value,
                             NULL))
    controls->on_changed (controls->data);
}

/* Rounds to the digits shown, so that what is read is what is run. */
static void
on_slider_moved (GtkAdjustment *position, Control *control)
{
  GtkSpinButton *spin = GTK_SPIN_BUTTON (control->editor);
  const double unit = pow (10, gtk_spin_button_get_digits (spin));
  const double value =
      control->least +
      control->span * pow (gtk_adjustment_get_value (position), control->gamma);

  gtk_spin_button_set_value (spin, round (value * unit) / unit + 0.0);
}

static void
move_slider (GtkSpinButton *spin, Control *control)
{
  const double share =
      (gtk_spin_button_get_value (spin) - control->least) / control->span;

  g_signal_handlers_block_by_func (control->position, on_slider_moved, control);
  gtk_adjustment_set_value (control->position, pow (share, 1 / control->gamma));
  g_signal_handlers_unblock_by_func (control->position, on_slider_moved,
                                     control);
}

static GtkWidget *
spin_new (Control *control)
{
  const GeglParamSpecDouble *hints;
  const GParamSpecDouble *range;
  GtkWidget *spin;

  if (G_IS_PARAM_SPEC_INT (control->pspec))
    {
      const GParamSpecInt *whole = G_PARAM_SPEC_INT (control->pspec);

      control->least = whole->minimum;
      control->span = whole->maximum - whole->minimum;
      control->gamma = 1;
      return gtk_spin_button_new_with_range (whole->minimum, whole->maximum, 1);
    }

  hints = GEGL_PARAM_SPEC_DOUBLE (control->pspec);
  range = G_PARAM_SPEC_DOUBLE (control->pspec);
  control->least = range->minimum;
  control->span = hints->ui_maximum - range->minimum;
  control->gamma = hints->ui_gamma;
  spin = gtk_spin_button_new_with_range (range->minimum, range->maximum,
                                         hints->ui_step_small);
  gtk_spin_button_set_digits (GTK_SPIN_BUTTON (spin), hints->ui_digits);
  gtk_spin_button_set_increments (GTK_SPIN_BUTTON (spin), hints->ui_step_small,
                                  hints->ui_step_big);
  return spin;
}

/* The keyboard works the spin button, so the slider takes no focus. */
static GtkWidget *
number_new (Control *control)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, LB_SPACING);
  GtkWidget *spin = spin_new (control);
  const double step =
      G_IS_PARAM_SPEC_INT (control->pspec) ? 1 / control->span : 0.02;
  GtkWidget *slider;

  control->editor = G_OBJECT (spin);
  control->property = "value";
  control->position =
      GTK_ADJUSTMENT (gtk_adjustment_new (0, 0, 1, step, step, 0));
  slider = gtk_scale_new (GTK_ORIENTATION_HORIZONTAL, control->position);
  g_object_set (slider, "draw-value", FALSE, "round-digits", -1, "can-focus",
                FALSE, "width-request", MIN_SLIDER_WIDTH, NULL);
  gtk_entry_set_width_chars (GTK_ENTRY (spin), SPIN_CHARS);
  gtk_size_group_add_widget (control->controls->spins, spin);

  g_signal_connect (control->position, "value-changed",
                    G_CALLBACK (on_slider_moved), control);
  g_signal_connect (spin, "value-changed", G_CALLBACK (move_slider), control);
  g_signal_connect_swapped (spin, "value-changed", G_CALLBACK (on_edited),
                            control);
  move_slider (GTK_SPIN_BUTTON (spin), control);
  gtk_box_pack_start (GTK_BOX (box), slider, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (box), spin, FALSE, FALSE, 0);
  return box;
}

/* The values count from 0, so each is its own row's number. */
static GtkWidget *
choice_new (GType type)
{
  g_autoptr (GEnumClass) class = g_type_class_ref (type);
  GtkWidget *combo = gtk_combo_box_text_new ();

  for (guint i = 0; i < class->n_values; i++)
    gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (combo),
                                    class->values[i].value_name);
  return combo;
}

static GtkWidget *
bind (Control *control, GtkWidget *editor, const char *property,
      const char *signal)
{
  control->editor = G_OBJECT (editor);
  control->property = property;
  g_signal_connect_swapped (editor, signal, G_CALLBACK (on_edited), control);
  return editor;
}

GtkWidget *
lb_labelled_row_new (const char *text, const char *tooltip, GtkWidget *widget,
                     gpointer focus)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, LB_SPACING);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0,
                                   "mnemonic-widget", focus, NULL);

  g_object_set_data (G_OBJECT (row), "lb-label", label);
  gtk_widget_set_tooltip_text (row, tooltip);
  gtk_box_pack_start (GTK_BOX (row), label, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (row), widget, TRUE, TRUE, 0);
  return row;
}

void
lb_labelled_row_align (GtkWidget *row, GtkSizeGroup *labels)
{
  GtkWidget *label = g_object_get_data (G_OBJECT (row), "lb-label");

  if (label)
    gtk_size_group_add_widget (labels, label);
}

static GtkWidget *
setting_row_new (Control *control)
{
  const char *label = g_param_spec_get_nick (control->pspec);
  const char *tooltip = g_param_spec_get_blurb (control->pspec);
  const GType type = control->pspec->value_type;
  GtkWidget *widget;

  if (type == G_TYPE_BOOLEAN)
    return bind (control,
                 g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label,
                               "tooltip-text", tooltip, NULL),
                 "active", "toggled");
  if (type == G_TYPE_STRING)
    widget = bind (
        control,
        g_object_new (GTK_TYPE_ENTRY, "max-length", MAX_PROFILE_CHARS, NULL),
        "text", "changed");
  else if (G_TYPE_IS_ENUM (type))
    widget = bind (control, choice_new (type), "active", "changed");
  else
    widget = number_new (control);
  return lb_labelled_row_new (label, tooltip, widget, control->editor);
}

LbControls *
lb_controls_new (LbSettings *settings, LbChangedFunc on_changed, gpointer data)
{
  LbControls *controls = g_new0 (LbControls, 1);

  controls->settings = settings;
  controls->on_changed = on_changed;
  controls->data = data;
  controls->pspecs = lb_settings_new_pspecs (LB_SCOPE_ALL);
  controls->items = g_new0 (Control, controls->pspecs->len);
  controls->spins = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  for (guint i = 0; i < controls->pspecs->len; i++)
    {
      Control *control = &controls->items[i];

      control->controls = controls;
      control->pspec = controls->pspecs->pdata[i];
      control->row = setting_row_new (control);
    }
  return controls;
}

void
lb_controls_free (LbControls *controls)
{
  g_object_unref (controls->spins);
  g_ptr_array_unref (controls->pspecs);
  g_free (controls->items);
  g_free (controls);
}

static const Control *
find_control (const LbControls *controls, const char *name)
{
  const Control *control = controls->items;

  while (!g_str_equal (control->pspec->name, name))
    control++;
  return control;
}

GtkWidget *
lb_controls_get_row (const LbControls *controls, const char *name)
{
  return find_control (controls, name)->row;
}

void
lb_controls_refresh_one (LbControls *controls, const char *name)
{
  const Control *control = find_control (controls, name);
  g_auto (GValue) value = G_VALUE_INIT;

  lb_settings_get_value (controls->settings, name, &value);
  controls->is_refreshing = TRUE;
  g_object_set_property (control->editor, control->property, &value);
  controls->is_refreshing = FALSE;
}

void
lb_controls_refresh (LbControls *controls)
{
  for (guint i = 0; i < controls->pspecs->len; i++)
    lb_controls_refresh_one (controls, controls->items[i].pspec->name);
}
