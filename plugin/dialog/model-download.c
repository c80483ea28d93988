/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Says what would be downloaded, then fetches it or takes the user's file. */
#include "model-download.h"

#include "background.h"
#include "i18n.h"
#include "sources/model/download.h"
#include "widgets.h"

#define RESPONSE_USE_FILE 1

typedef struct
{
  GtkDialog *dialog;
  GtkWidget *rows[LB_N_ROLES];
  GtkWidget *checks[LB_N_ROLES];
  GtkWidget *progress;
  GtkWidget *problem;
  LbBackground background;

  /* While it runs, the thread alone changes what follows. */

  /* The user's file, or NULL to download those wanted. */
  char *path;
  gboolean is_wanted[LB_N_ROLES];
  /* In bytes: of all that are wanted, of those finished, and of this one. */
  double total;
  double done;
  double current;
  GString *failures;
} Window;

/* The smaller first: it is useful alone. */
static const LbRole roles[LB_N_ROLES] = { LB_ROLE_SUBJECT, LB_ROLE_DEPTH };

static gboolean
is_missing (LbRole role)
{
  g_autofree char *path = lb_model_find (lb_model_for_role (role));

  return path == NULL;
}

static gboolean
report (double fraction, gpointer data)
{
  Window *window = data;

  return lb_background_report ((window->done + fraction * window->current) /
                                   window->total,
                               &window->background);
}

/* Of a failure it keeps the first paragraph.  The rest says how to fetch the
 * file by hand, for which this window has a shorter way. */
static void
download (Window *window, const LbModel *model)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) paragraphs = NULL;

  window->current = (double)model->size;
  if (!lb_model_download (model, report, window, &error))
    {
      paragraphs = g_strsplit (error->message, "\n\n", 2);
      g_string_append_printf (window->failures, "%s\n", paragraphs[0]);
    }
  window->done += window->current;
}

static void
fetch (gpointer data)
{
  Window *window = data;
  g_autoptr (GError) error = NULL;

  if (window->path)
    {
      if (!lb_model_adopt (window->path, &error))
        g_string_assign (window->failures, error->message);
      return;
    }
  for (int i = 0; i < LB_N_ROLES; i++)
    if (window->is_wanted[roles[i]] &&
        !lb_background_is_cancelled (&window->background))
      download (window, lb_model_for_role (roles[i]));
  if (window->failures->len)
    g_string_append (
        window->failures,
        _ ("You can also follow the link above, and then press Use a File."));
}

static void
show_progress (double fraction, gpointer data)
{
  const Window *window = data;

  lb_progress_bar_show (window->progress, fraction);
}

/* Returns whether a missing model is ticked. */
static gboolean
show_state (Window *window)
{
  const gboolean is_idle = !window->background.is_running;
  gboolean wants_more = FALSE;

  for (int role = 0; role < LB_N_ROLES; role++)
    {
      GtkToggleButton *check = GTK_TOGGLE_BUTTON (window->checks[role]);

      gtk_widget_set_visible (window->rows[role], is_missing (role));
      gtk_widget_set_sensitive (window->checks[role], is_idle);
      if (is_idle)
        window->is_wanted[role] =
            is_missing (role) && gtk_toggle_button_get_active (check);
      wants_more |= window->is_wanted[role];
    }
  gtk_widget_set_visible (window->progress, !is_idle);
  lb_label_show_alert (window->problem,
                       is_idle && window->failures->len ? window->failures->str
                                                        : NULL,
                       GTK_MESSAGE_ERROR);
  gtk_dialog_set_response_sensitive (window->dialog, RESPONSE_USE_FILE,
                                     is_idle);
  gtk_dialog_set_response_sensitive (window->dialog, GTK_RESPONSE_OK,
                                     is_idle && wants_more);
  return wants_more;
}

static void
on_fetched (gpointer data)
{
  Window *window = data;

  if (!show_state (window) && !window->failures->len)
    gtk_dialog_response (window->dialog, GTK_RESPONSE_CLOSE);
}

static void
on_ticked (Window *window)
{
  show_state (window);
}

static void
start (Window *window, gboolean uses_file)
{
  g_clear_pointer (&window->path, g_free);
  if (uses_file)
    window->path =
        lb_ask_for_file (GTK_WIDGET (window->dialog), _ ("Open a Model"),
                         g_get_user_special_dir (G_USER_DIRECTORY_DOWNLOAD));
  if (uses_file && !window->path)
    return;
  window->total = window->done = 0;
  for (int role = 0; role < LB_N_ROLES; role++)
    if (window->is_wanted[role])
      window->total += (double)lb_model_for_role (role)->size;
  g_string_truncate (window->failures, 0);
  lb_background_start (&window->background);
  show_state (window);
}

static void
add_text (GtkWidget *box, const char *text)
{
  lb_label_show_text (lb_box_add (box, lb_wrapped_label_new (LB_TEXT_WIDTH)),
                      text);
}

static void
add_model (Window *window, GtkWidget *box, LbRole role)
{
  const LbModel *model = lb_model_for_role (role);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *address = lb_wrapped_label_new (LB_TEXT_WIDTH);
  g_autofree char *size = g_format_size (model->size);
  g_autofree char *url = lb_model_get_url (model);
  g_autofree char *link =
      g_markup_printf_escaped ("<small><a href='%s'>%s</a></small>", url, url);
  /* Translators: a model's name, its size, and the name of its licence. */
  g_autofree char *text = g_strdup_printf (
      role == LB_ROLE_SUBJECT ? _ ("For the subject: %s, %s, licence %s")
                              : _ ("For the depth: %s, %s, licence %s"),
      model->name, size, model->license);

  window->rows[role] = lb_box_add (box, row);
  window->checks[role] =
      lb_box_add (row, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", text,
                                     "active", TRUE, NULL));
  g_signal_connect_swapped (window->checks[role], "toggled",
                            G_CALLBACK (on_ticked), window);
  gtk_label_set_markup (GTK_LABEL (lb_box_add (row, address)), link);
}

static void
fill (Window *window)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2 * LB_SPACING);
  g_autofree char *host = lb_model_get_host ();
  g_autofree char *folder = lb_model_get_folder ();
  g_autofree char *folder_name = g_filename_display_name (folder);
  g_autofree char *places = g_strdup_printf (
      _ ("They are downloaded once, from %s, into %s"), host, folder_name);

  gtk_container_set_border_width (GTK_CONTAINER (box), 2 * LB_SPACING);
  add_text (box, _ ("These models find the subject and the depth of any photo. "
                    "Either is useful alone. They run on this computer: no "
                    "photo leaves it."));
  for (int i = 0; i < LB_N_ROLES; i++)
    add_model (window, box, roles[i]);
  add_text (box, places);
  window->progress = lb_box_add (box, lb_progress_bar_new ());
  window->problem = lb_box_add (box, lb_wrapped_label_new (LB_TEXT_WIDTH));
  gtk_widget_show_all (
      lb_box_add (gtk_dialog_get_content_area (window->dialog), box));
}

void
lb_model_download_run (GtkWidget *parent)
{
  g_autoptr (GString) failures = g_string_new (NULL);
  GtkWidget *dialog = gtk_dialog_new_with_buttons (
      _ ("Get the Models"), GTK_WINDOW (gtk_widget_get_toplevel (parent)),
      GTK_DIALOG_MODAL, _ ("_Use a File…"), RESPONSE_USE_FILE, _ ("_Cancel"),
      GTK_RESPONSE_CANCEL, _ ("_Download"), GTK_RESPONSE_OK, NULL);
  Window window = { .dialog = GTK_DIALOG (dialog),
                    .background = { .work = fetch,
                                    .on_progress = show_progress,
                                    .on_done = on_fetched,
                                    .data = &window },
                    .failures = failures };
  int response;

  fill (&window);
  show_state (&window);
  gtk_window_set_resizable (GTK_WINDOW (dialog), FALSE);
  gtk_widget_set_tooltip_text (
      gtk_dialog_get_widget_for_response (window.dialog, RESPONSE_USE_FILE),
      _ ("Take a model that you have downloaded yourself"));
  while ((response = gtk_dialog_run (window.dialog)) == GTK_RESPONSE_OK ||
         response == RESPONSE_USE_FILE)
    start (&window, response == RESPONSE_USE_FILE);
  lb_background_stop (&window.background);
  gtk_widget_destroy (dialog);
  g_free (window.path);
}
