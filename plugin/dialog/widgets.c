/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Labels that come and go, and the question for a file. */
#include "widgets.h"

#include "i18n.h"

/* Name it in G_MESSAGES_DEBUG to see what the dialog says. */
#define LOG_DOMAIN "lens-blur-text"

GtkWidget *
lb_box_add (GtkWidget *box, GtkWidget *child)
{
  gtk_box_pack_start (GTK_BOX (box), child, FALSE, TRUE, 0);
  return child;
}

static gboolean
is_news (GtkWidget *label, const char *text)
{
  if (!text || (gtk_widget_get_visible (label) &&
                g_str_equal (text, gtk_label_get_text (GTK_LABEL (label)))))
    return FALSE;
  g_log (LOG_DOMAIN, G_LOG_LEVEL_DEBUG, "%s", text);
  return TRUE;
}

void
lb_label_show_text (GtkWidget *label, const char *text)
{
  if (is_news (label, text))
    gtk_label_set_text (GTK_LABEL (label), text);
  gtk_widget_set_visible (label, text != NULL);
}

/* With its own colours, to stand out in light and dark themes. */
void
lb_label_show_alert (GtkWidget *label, const char *text, GtkMessageType type)
{
  const gboolean is_error = type == GTK_MESSAGE_ERROR;
  g_autofree char *valid = g_utf8_make_valid (text ? text : "", -1);
  g_autofree char *markup = g_markup_printf_escaped (
      "<span background='%s' foreground='%s'>%s</span>",
      is_error ? "#a51d2d" : "#f5c211", is_error ? "white" : "black", valid);

  if (is_news (label, text ? valid : NULL))
    gtk_label_set_markup (GTK_LABEL (label), markup);
  gtk_widget_set_visible (label, text != NULL);
}

void
lb_progress_bar_show (GtkWidget *bar, double fraction)
{
  if (fraction > 0)
    gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (bar), MIN (fraction, 1));
  else
    gtk_progress_bar_pulse (GTK_PROGRESS_BAR (bar));
}

char *
lb_ask_for_file (GtkWidget *parent, const char *title, const char *folder)
{
  GtkWidget *dialog = gtk_file_chooser_dialog_new (
      title, GTK_WINDOW (gtk_widget_get_toplevel (parent)),
      GTK_FILE_CHOOSER_ACTION_OPEN, _ ("_Cancel"), GTK_RESPONSE_CANCEL,
      _ ("_Open"), GTK_RESPONSE_ACCEPT, NULL);
  char *path = NULL;

  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_ACCEPT);
  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (dialog),
                                       folder ? folder : g_get_home_dir ());
  if (gtk_dialog_run (GTK_DIALOG (dialog)) == GTK_RESPONSE_ACCEPT)
    path = gtk_file_chooser_get_filename (GTK_FILE_CHOOSER (dialog));
  gtk_widget_destroy (dialog);
  return path;
}
