/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The editor in GIMP 2.10's dialog, with Reset, Cancel and OK. */
#include "dialog-2.h"

#include "apply/procedure.h"
#include "editor.h"
#include "help.h"
#include "i18n.h"

#define RESPONSE_RESET 1
/* GIMP keeps it, as it does the last values, until it quits. */
#define LAST_BOUNDS LB_PROCEDURE "-bounds"

static GtkDialog *
dialog_new (void)
{
  GtkWidget *dialog = gimp_dialog_new (
      _ (LB_DIALOG_TITLE), GETTEXT_PACKAGE, NULL, 0, lb_help_show, LB_PROCEDURE,
      _ ("_Reset"), RESPONSE_RESET, _ ("_Cancel"), GTK_RESPONSE_CANCEL,
      _ ("_OK"), GTK_RESPONSE_OK, NULL);

  gtk_dialog_set_alternative_button_order (GTK_DIALOG (dialog), RESPONSE_RESET,
                                           GTK_RESPONSE_OK, GTK_RESPONSE_CANCEL,
                                           -1);
  gimp_window_set_transient (GTK_WINDOW (dialog));
  return GTK_DIALOG (dialog);
}

static gboolean
edit (GtkDialog *dialog, LbEditor *editor, const LbBlurCall *values)
{
  LbBlurCall defaults = { 0 };
  int response;

  lb_settings_init (&defaults.settings);
  lb_editor_fill (editor, dialog, NULL, NULL);
  lb_editor_set_values (editor, values);
  while ((response = gimp_dialog_run (GIMP_DIALOG (dialog))) == RESPONSE_RESET)
    lb_editor_set_values (editor, &defaults);
  return response == GTK_RESPONSE_OK;
}

gboolean
lb_dialog_run (gint32 drawable, LbBlurCall *call, gboolean is_new_image)
{
  LbHistory history = { .is_new_image = is_new_image,
                        .is_first_use = gimp_get_data_size (LAST_BOUNDS) !=
                                        sizeof history.last_bounds };
  LbBlurCall opening = *call;
  gboolean accepted;
  GtkDialog *dialog;
  LbEditor *editor;

  if (!history.is_first_use)
    gimp_get_data (LAST_BOUNDS, &history.last_bounds);
  gimp_ui_init (GETTEXT_PACKAGE, FALSE);
  editor = lb_editor_new (drawable, &opening, &history);
  if (!editor)
    return FALSE;
  dialog = dialog_new ();
  accepted = edit (dialog, editor, &opening);
  if (accepted)
    lb_editor_get_result (editor, call);
  history.last_bounds = lb_editor_get_bounds (editor);
  lb_editor_free (editor);
  gtk_widget_destroy (GTK_WIDGET (dialog));
  if (accepted)
    gimp_set_data (LAST_BOUNDS, &history.last_bounds,
                   sizeof history.last_bounds);
  return accepted;
}
