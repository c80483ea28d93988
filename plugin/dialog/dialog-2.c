/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The editor in GIMP 2.10's dialog, with Reset, Cancel and OK. */
#include "dialog-2.h"

#include "apply/procedure.h"
#include "editor.h"
#include "help.h"
#include "i18n.h"

#define RESPONSE_RESET 1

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
edit (GtkDialog *dialog, LbEditor *editor, LbValues *values)
{
  int response;

  do
    {
      lb_editor_set_values (editor, values);
      response = gimp_dialog_run (GIMP_DIALOG (dialog));
      lb_settings_init (&values->settings);
      values->depth_map = LB_NO_DRAWABLE;
    }
  while (response == RESPONSE_RESET);

  lb_editor_commit (editor);
  *values = *lb_editor_get_values (editor);
  return response == GTK_RESPONSE_OK;
}

gboolean
lb_dialog_run (gint32 drawable, LbSettings *settings, gint32 *depth_map)
{
  LbValues values = { *settings, *depth_map };
  GtkDialog *dialog;
  LbEditor *editor;
  gboolean accepted;

  if (gimp_get_data_size (LB_PROCEDURE) == 0)
    lb_set_first_look (drawable, &values.settings);
  gimp_ui_init (GETTEXT_PACKAGE, FALSE);
  dialog = dialog_new ();
  editor = lb_editor_new (dialog, drawable, NULL, NULL);
  accepted = editor && edit (dialog, editor, &values);
  g_clear_pointer (&editor, lb_editor_free);
  gtk_widget_destroy (GTK_WIDGET (dialog));

  if (accepted)
    {
      *settings = values.settings;
      *depth_map = values.depth_map;
    }
  return accepted;
}
