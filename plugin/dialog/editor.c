/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Carries each of the user's edits to the values, the form and the preview. */
#include "editor.h"

#include <math.h>

#include "dialog/canvas/preview-pane.h"
#include "form.h"
#include "help.h"
#include "host/appearance.h"
#include "mnemonics.h"
#include "settings/presets.h"

/* With a title bar and a panel, this still fits a 1366 x 768 screen. */
#define DEFAULT_WIDTH 1280
#define DEFAULT_HEIGHT 700

struct LbEditor
{
  LbValues values;
  /* The `focus` last shown; any other is the user's. */
  double shown_focus;
  /* A shape that came with a preset, and is untouched, goes with it. */
  gboolean shape_is_presets;
  gboolean is_updating;

  LbChangedFunc on_changed;
  gpointer data;

  GtkDialog *dialog;
  LbControls *controls;
  LbForm form;
  LbSceneLoader *loader;
  LbPreviewPane *preview;
};

static void
follow_point (LbEditor *editor, const LbDepthMap *depth)
{
  LbSettings *settings = &editor->values.settings;

  /* As its control would round it. */
  if (depth && settings->focus_at_point)
    settings->focus =
        round (1000.0 * lb_depth_map_focus (depth, settings)) / 1000;
  if (settings->focus != editor->shown_focus)
    lb_controls_refresh (editor->controls);
  editor->shown_focus = settings->focus;
}

static void
update (gpointer data)
{
  LbEditor *editor = data;
  const LbSettings *settings = &editor->values.settings;
  const LbLoaded *loaded = lb_scene_loader_request (
      editor->loader, editor->values.depth_map, settings);
  const LbDepthMap *depth = loaded->scene.depth;
  g_autoptr (GError) error = NULL;
  const gboolean is_valid = lb_settings_check (settings, &error);
  const GError *problem = error ? error : loaded->error;
  const LbFormState state = {
    .has_depth = editor->values.depth_map != LB_NO_DRAWABLE && !loaded->error,
    .reading = depth ? depth->reading : NULL,
    .warning = depth ? depth->warning : NULL,
    .problem = problem ? problem->message : NULL,
  };

  follow_point (editor, depth);
  editor->is_updating = TRUE;
  gtk_combo_box_set_active (GTK_COMBO_BOX (editor->form.presets),
                            lb_preset_find (&loaded->scene.bounds, settings) +
                                1);
  editor->is_updating = FALSE;

  lb_form_update (&editor->form, settings, &state);
  gtk_dialog_set_response_sensitive (editor->dialog, GTK_RESPONSE_OK, !problem);
  if (is_valid)
    lb_preview_pane_update (editor->preview, loaded, settings,
                            lb_form_get_aids (&editor->form));
}

static void
report_edit (LbEditor *editor)
{
  update (editor);
  if (editor->on_changed)
    editor->on_changed (editor->data);
}

static void
on_control_edited (gpointer data)
{
  LbEditor *editor = data;
  LbSettings *settings = &editor->values.settings;

  if (settings->focus != editor->shown_focus && settings->focus_at_point)
    {
      settings->focus_at_point = FALSE;
      lb_controls_refresh (editor->controls);
    }
  editor->shown_focus = settings->focus;
  editor->shape_is_presets = FALSE;
  report_edit (editor);
}

static void
on_focus_moved (const LbSettings *settings, gpointer data)
{
  LbEditor *editor = data;

  editor->values.settings = *settings;
  editor->shape_is_presets = FALSE;
  lb_controls_refresh (editor->controls);
  report_edit (editor);
}

static void
show_values (LbEditor *editor)
{
  LbValues *values = &editor->values;

  editor->is_updating = TRUE;
  values->depth_map = lb_form_set_focus (
      &editor->form, values->settings.focus_shape, values->depth_map);
  editor->is_updating = FALSE;
  values->settings.focus_shape = lb_form_get_shape (&editor->form);
  editor->shown_focus = values->settings.focus;
  lb_controls_refresh (editor->controls);
}

static void
on_preset_chosen (GtkComboBox *combo, LbEditor *editor)
{
  const int preset = gtk_combo_box_get_active (combo) - 1;
  LbSettings *settings = &editor->values.settings;
  LbFocusShapeKind before;

  if (editor->is_updating || preset < 0)
    return;
  if (editor->shape_is_presets)
    settings->focus_shape = LB_FOCUS_SHAPE_NONE;
  before = settings->focus_shape;
  lb_preset_apply (preset, lb_scene_loader_get_bounds (editor->loader),
                   settings);
  /* The user may be about to choose the map. */
  if (lb_form_get_keep (&editor->form) == LB_KEEP_BY_MAP)
    settings->focus_shape = before;
  editor->shape_is_presets = settings->focus_shape != before;
  if (settings->focus_shape != lb_form_get_shape (&editor->form))
    show_values (editor);
  lb_controls_refresh (editor->controls);
  report_edit (editor);
}

static void
on_focus_chosen (LbEditor *editor)
{
  LbValues *values = &editor->values;

  if (editor->is_updating)
    return;
  values->settings.focus_shape = lb_form_get_shape (&editor->form);
  values->depth_map = lb_form_get_depth_map (&editor->form);
  /* A photo's own depth needs no help, and has no controls for it. */
  if (lb_is_photo_depth (values->depth_map))
    {
      values->settings.invert_depth = values->settings.stretch_depth = FALSE;
      values->settings.depth_encoding = LB_DEPTH_ENCODING_AUTO;
      lb_controls_refresh (editor->controls);
    }
  editor->shape_is_presets = FALSE;
  lb_form_show_focus (&editor->form);
  report_edit (editor);
}

static void
connect_form (LbEditor *editor)
{
  const LbForm *form = &editor->form;
  GtkWidget *aids[] = { form->marks_focus, form->shows_depth,
                        form->shows_guides };

  g_signal_connect (form->presets, "changed", G_CALLBACK (on_preset_chosen),
                    editor);
  g_signal_connect_swapped (form->keep, "changed", G_CALLBACK (on_focus_chosen),
                            editor);
  g_signal_connect_swapped (form->depth_map, "changed",
                            G_CALLBACK (on_focus_chosen), editor);
  g_signal_connect_swapped (form->uses_original, "toggled",
                            G_CALLBACK (on_focus_chosen), editor);
  for (size_t i = 0; i < G_N_ELEMENTS (aids); i++)
    g_signal_connect_swapped (aids[i], "toggled", G_CALLBACK (update), editor);
}

static void
lay_out (LbEditor *editor)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2 * LB_SPACING);

  gtk_container_set_border_width (GTK_CONTAINER (box), LB_SPACING);
  gtk_box_pack_start (GTK_BOX (box),
                      lb_preview_pane_get_widget (editor->preview), TRUE, TRUE,
                      0);
  gtk_box_pack_start (GTK_BOX (box), editor->form.widget, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (gtk_dialog_get_content_area (editor->dialog)),
                      box, TRUE, TRUE, 0);
  lb_assign_mnemonics (box);
  gtk_widget_show_all (box);
  gtk_window_set_default_size (GTK_WINDOW (editor->dialog), DEFAULT_WIDTH,
                               DEFAULT_HEIGHT);
  gtk_widget_child_focus (editor->form.widget, GTK_DIR_TAB_FORWARD);
}

LbEditor *
lb_editor_new (GtkDialog *dialog, gint32 drawable, LbChangedFunc on_changed,
               gpointer data)
{
  LbEditor *editor = g_new0 (LbEditor, 1);
  g_autoptr (GError) error = NULL;

  editor->loader = lb_scene_loader_new (drawable, update, editor, &error);
  if (!editor->loader)
    {
      gimp_message (error->message);
      g_free (editor);
      return NULL;
    }
  editor->preview = lb_preview_pane_new (
      lb_scene_loader_get_bounds (editor->loader),
      lb_drawable_has_filters (drawable), on_focus_moved, editor);
  editor->dialog = dialog;
  editor->on_changed = on_changed;
  editor->data = data;
  editor->values.depth_map = LB_NO_DRAWABLE;
  lb_settings_init (&editor->values.settings);
  editor->controls =
      lb_controls_new (&editor->values.settings, on_control_edited, editor);

  lb_form_init (&editor->form, editor->controls, drawable);
  connect_form (editor);
  lay_out (editor);
  return editor;
}

void
lb_editor_free (LbEditor *editor)
{
  lb_help_close ();
  /* The loader may have to wait for GIMP, and no main loop runs during the blur
   * to take the window away. */
  gtk_widget_hide (GTK_WIDGET (editor->dialog));
  gdk_display_flush (gdk_display_get_default ());
  /* A spin button that loses the focus reports a change. */
  gtk_window_set_focus (GTK_WINDOW (editor->dialog), NULL);
  editor->is_updating = TRUE;
  gtk_widget_destroy (editor->form.widget);
  lb_preview_pane_free (editor->preview);
  lb_scene_loader_free (editor->loader);
  lb_controls_free (editor->controls);
  g_free (editor);
}

void
lb_editor_set_values (LbEditor *editor, const LbValues *values)
{
  editor->values = *values;
  editor->shape_is_presets = FALSE;
  show_values (editor);
  update (editor);
}

const LbValues *
lb_editor_get_values (const LbEditor *editor)
{
  return &editor->values;
}

void
lb_editor_commit (LbEditor *editor)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (editor->dialog));

  if (GTK_IS_SPIN_BUTTON (focus))
    gtk_spin_button_update (GTK_SPIN_BUTTON (focus));
}

void
lb_set_first_look (gint32 drawable, LbSettings *settings)
{
  LbDrawableInfo info;

  if (lb_drawable_describe (drawable, &info))
    lb_preset_apply (LB_PRESET_NATURAL, &info.placement, settings);
}
