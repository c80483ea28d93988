/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Carries each of the user's edits to the values, the form and the preview. */
#include "editor.h"

#include <math.h>

#include "form.h"
#include "help.h"
#include "host/editable.h"
#include "mnemonics.h"
#include "model-download.h"
#include "remarks.h"

/* With a title bar and a panel, this still fits a 1366 x 768 screen. */
#define DEFAULT_WIDTH 1280
#define DEFAULT_HEIGHT 700

struct LbEditor
{
  gint32 drawable;
  LbBlurCall values;
  LbKeepState choice;
  /* As last shown; any others are the user's. */
  double shown_focus;
  double shown_range;
  LbRemarks remarks;
  /* OK was pressed before all was loaded. */
  gboolean is_accepting;
  gboolean is_updating;

  LbChangedFunc on_changed;
  gpointer data;

  GtkDialog *dialog;
  LbControls *controls;
  LbForm form;
  LbLoader *loader;
  LbPreviewPane *preview;
};

static const LbOffer *
get_offer (const LbEditor *editor)
{
  return lb_loader_get_offer (editor->loader);
}

static const LbLoaded *
request (LbEditor *editor)
{
  editor->values.inputs.uses_original =
      editor->choice.given.uses_original &&
      lb_call_can_use_original (&editor->values, get_offer (editor));
  return lb_loader_request (editor->loader, &editor->values);
}

static void
update_form (LbEditor *editor, const LbLoaded *loaded)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *warning =
      lb_remarks_get_warning (&editor->remarks, loaded, &editor->values);
  LbFormState state = { .offer = get_offer (editor),
                        .keep = editor->choice.keep,
                        .is_loading = loaded->is_loading,
                        .reading = editor->remarks.reading,
                        .warning = warning,
                        .problem =
                            lb_remarks_get_problem (&editor->remarks, loaded) };

  if (!lb_settings_check (&editor->values.settings, &error))
    state.problem = error->message;
  editor->is_accepting &= !state.problem;
  state.is_accepting = editor->is_accepting;
  editor->is_updating = TRUE;
  lb_form_update (&editor->form, &editor->values, &state);
  editor->is_updating = FALSE;
  gtk_dialog_set_response_sensitive (editor->dialog, GTK_RESPONSE_OK,
                                     !state.problem);
}

static void
update (gpointer data)
{
  LbEditor *editor = data;
  const LbLoaded *loaded = request (editor);
  const gboolean is_unblurred = loaded->is_loading || loaded->error;

  if (is_unblurred)
    lb_remarks_set (&editor->remarks, NULL, NULL);
  update_form (editor, loaded);
  if (lb_settings_check (&editor->values.settings, NULL))
    lb_preview_pane_update (editor->preview, &loaded->source,
                            is_unblurred ? "" : NULL, &editor->values.settings,
                            lb_form_get_aids (&editor->form));
  if (editor->is_accepting)
    gtk_dialog_response (editor->dialog, GTK_RESPONSE_OK);
}

static void
show_settings (LbEditor *editor)
{
  editor->shown_focus = editor->values.settings.focus;
  editor->shown_range = editor->values.settings.focus_range;
  lb_controls_refresh (editor->controls);
}

static void
report_edit (LbEditor *editor)
{
  editor->is_accepting = FALSE;
  update (editor);
  if (editor->on_changed)
    editor->on_changed (editor->data);
}

/* For an edit that may have changed any setting. */
static void
report_choice (LbEditor *editor)
{
  show_settings (editor);
  report_edit (editor);
}

static void
on_control_edited (gpointer data)
{
  LbEditor *editor = data;
  LbSettings *settings = &editor->values.settings;

  if (settings->focus != editor->shown_focus ||
      (settings->focus_range != editor->shown_range && settings->auto_focus))
    {
      settings->focus_at_point = settings->auto_focus = FALSE;
      lb_controls_refresh_one (editor->controls, "focus-at-point");
      lb_controls_refresh_one (editor->controls, "auto-focus");
    }
  editor->shown_focus = settings->focus;
  editor->shown_range = settings->focus_range;
  editor->choice.shape_is_presets = FALSE;
  report_edit (editor);
}

static void
on_focus_moved (const LbSettings *settings, gpointer data)
{
  LbEditor *editor = data;

  editor->values.settings = *settings;
  editor->choice.shape_is_presets = FALSE;
  report_choice (editor);
}

static void
set_strokes (LbBlurCall *values, LbStrokes *strokes)
{
  lb_strokes_ref (strokes);
  lb_strokes_unref (values->strokes);
  values->strokes = strokes;
}

static void
on_strokes (LbStrokes *strokes, gpointer data)
{
  LbEditor *editor = data;

  set_strokes (&editor->values, strokes);
  report_edit (editor);
}

/* Rounds as the setting's control would. */
static void
follow (LbEditor *editor, const char *name, double found, double *setting,
        double *shown)
{
  *setting = round (1000 * found) / 1000;
  if (*setting != *shown)
    lb_controls_refresh_one (editor->controls, name);
  *shown = *setting;
}

static void
on_prepared (const LbPrepared *prepared, const GError *error, gpointer data)
{
  LbEditor *editor = data;
  LbSettings *settings = &editor->values.settings;

  if (prepared && prepared->depth &&
      (settings->auto_focus || settings->focus_at_point))
    follow (editor, "focus", prepared->settings.focus, &settings->focus,
            &editor->shown_focus);
  if (prepared && prepared->depth && settings->auto_focus)
    follow (editor, "focus-range", prepared->settings.focus_range,
            &settings->focus_range, &editor->shown_range);
  lb_remarks_set (&editor->remarks, prepared, error);
  update_form (editor, request (editor));
}

static void
on_keep_chosen (LbEditor *editor)
{
  if (editor->is_updating)
    return;
  lb_keep_choose (&editor->choice, lb_form_get_keep (&editor->form),
                  get_offer (editor), &editor->values);
  lb_form_show_focus (&editor->form);
  report_choice (editor);
}

static void
on_preset_chosen (GtkComboBox *combo, LbEditor *editor)
{
  const int preset = gtk_combo_box_get_active (combo) - 1;

  if (editor->is_updating || preset < 0)
    return;
  lb_keep_choose_preset (&editor->choice, preset, get_offer (editor),
                         &editor->values);
  report_choice (editor);
}

static void
on_input_chosen (LbRole role, const LbInput *input, gpointer data)
{
  LbEditor *editor = data;

  lb_keep_choose_input (&editor->choice, role, input, &editor->values);
  lb_loader_forget (editor->loader, role);
  report_choice (editor);
}

static void
on_original_toggled (GtkToggleButton *check, LbEditor *editor)
{
  if (editor->is_updating)
    return;
  editor->choice.given.uses_original = gtk_toggle_button_get_active (check);
  report_edit (editor);
}

static void
on_models_wanted (GtkWidget *button, LbEditor *editor)
{
  editor->is_accepting = FALSE;
  lb_model_download_run (button);
  lb_loader_renew_offer (editor->loader);
}

static void
on_new_model (gpointer data)
{
  LbEditor *editor = data;

  for (LbRole role = 0; role < LB_N_ROLES; role++)
    lb_loader_forget (editor->loader, role);
  if (!lb_keep_offers_models (editor->choice.keep, get_offer (editor)))
    return;
  lb_keep_choose (&editor->choice, LB_KEEP_SUBJECT, get_offer (editor),
                  &editor->values);
  report_choice (editor);
}

static void
on_progress (const char *text, double fraction, gpointer data)
{
  LbEditor *editor = data;

  if (request (editor)->is_loading)
    lb_form_show_progress (&editor->form, text, fraction);
}

/* The user may have opened a map in GIMP meanwhile. */
static gboolean
on_user_returned (LbEditor *editor)
{
  lb_loader_renew_offer (editor->loader);
  return FALSE;
}

static void
on_response (GtkDialog *dialog, int response, LbEditor *editor)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (dialog));
  const LbLoaded *loaded;

  editor->is_accepting = FALSE;
  if (response != GTK_RESPONSE_OK)
    return;
  /* A number may still be being typed. */
  if (GTK_IS_SPIN_BUTTON (focus))
    gtk_spin_button_update (GTK_SPIN_BUTTON (focus));
  loaded = request (editor);
  editor->is_accepting = loaded->is_loading || !loaded->has_picture;
  if (!editor->is_accepting)
    return;
  g_signal_stop_emission_by_name (dialog, "response");
  update_form (editor, loaded);
}

static void
connect_signals (LbEditor *editor)
{
  const LbForm *form = &editor->form;
  GtkWidget *aids[] = { form->marks_focus, form->shows_depth,
                        form->shows_guides };

  g_signal_connect (form->presets, "changed", G_CALLBACK (on_preset_chosen),
                    editor);
  g_signal_connect_swapped (form->keep, "changed", G_CALLBACK (on_keep_chosen),
                            editor);
  g_signal_connect (form->gets_models, "clicked", G_CALLBACK (on_models_wanted),
                    editor);
  g_signal_connect (form->uses_original, "toggled",
                    G_CALLBACK (on_original_toggled), editor);
  for (size_t i = 0; i < G_N_ELEMENTS (aids); i++)
    g_signal_connect_swapped (aids[i], "toggled", G_CALLBACK (update), editor);
  g_signal_connect (editor->dialog, "response", G_CALLBACK (on_response),
                    editor);
  g_signal_connect_swapped (editor->dialog, "focus-in-event",
                            G_CALLBACK (on_user_returned), editor);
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
lb_editor_new (gint32 drawable, LbBlurCall *values, const LbHistory *history)
{
  g_autoptr (GError) error = NULL;
  LbLoader *loader = lb_loader_new (drawable, values->selection, &error);
  LbEditor *editor;

  if (!loader)
    {
      gimp_message (error->message);
      return NULL;
    }
  editor = g_new0 (LbEditor, 1);
  editor->drawable = drawable;
  editor->loader = loader;
  lb_loader_connect (loader, &(LbLoaderCallbacks){ update, on_new_model,
                                                   on_progress, editor });
  lb_choose_opening (values, history, get_offer (editor));
  return editor;
}

void
lb_editor_fill (LbEditor *editor, GtkDialog *dialog, LbChangedFunc on_changed,
                gpointer data)
{
  const LbPaneCallbacks callbacks = { .on_focus = on_focus_moved,
                                      .on_strokes = on_strokes,
                                      .on_prepared = on_prepared,
                                      .data = editor };

  editor->dialog = dialog;
  editor->on_changed = on_changed;
  editor->data = data;
  editor->preview = lb_preview_pane_new (
      &get_offer (editor)->bounds,
      lb_editable_has_other_filters (editor->drawable), &callbacks);
  lb_settings_init (&editor->values.settings);
  editor->controls =
      lb_controls_new (&editor->values.settings, on_control_edited, editor);
  lb_form_init (&editor->form, editor->controls, get_offer (editor),
                on_input_chosen, editor);
  connect_signals (editor);
  lay_out (editor);
}

void
lb_editor_free (LbEditor *editor)
{
  lb_help_close ();
  g_signal_handlers_disconnect_by_data (editor->dialog, editor);
  editor->on_changed = NULL;
  /* The loader may have to wait for GIMP, and no main loop runs during the blur
   * to take the window away. */
  gtk_widget_hide (GTK_WIDGET (editor->dialog));
  gdk_display_flush (gdk_display_get_default ());
  /* A spin button that loses the focus reports a change. */
  gtk_window_set_focus (GTK_WINDOW (editor->dialog), NULL);
  editor->is_updating = TRUE;
  gtk_widget_destroy (editor->form.widget);
  lb_preview_pane_free (editor->preview);
  lb_loader_free (editor->loader);
  lb_controls_free (editor->controls);
  lb_remarks_set (&editor->remarks, NULL, NULL);
  lb_strokes_unref (editor->values.strokes);
  g_free (editor);
}

void
lb_editor_set_values (LbEditor *editor, const LbBlurCall *values)
{
  set_strokes (&editor->values, values->strokes);
  editor->values = *values;
  editor->is_accepting = FALSE;
  lb_keep_describe (&editor->choice, get_offer (editor), &editor->values);
  show_settings (editor);
  update (editor);
}

const LbBlurCall *
lb_editor_get_values (const LbEditor *editor)
{
  return &editor->values;
}

GeglRectangle
lb_editor_get_bounds (const LbEditor *editor)
{
  return get_offer (editor)->bounds;
}

void
lb_editor_get_result (LbEditor *editor, LbBlurCall *values)
{
  const LbLoaded *loaded = request (editor);

  set_strokes (values, editor->values.strokes);
  values->settings = editor->values.settings;
  values->inputs = editor->values.inputs;
  values->inputs.uses_original = loaded->has_original;
  values->scene = lb_scene_copy (loaded->source.scene);
}
