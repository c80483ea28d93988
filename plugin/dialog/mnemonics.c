/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Matches controls to letters, moving earlier ones aside to make room. */
#include "mnemonics.h"

#include <string.h>

/* For scripts without Latin letters, where the key follows in brackets. */
#define ANY_KEY "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567890"
#define ALTERNATIVE "lb-alternative"
#define KEYLESS "lb-keyless"
/* Name it in G_MESSAGES_DEBUG to see the keys, and where Tab leads. */
#define LOG_DOMAIN "lens-blur-keys"

/* A label or a button. */
typedef struct
{
  GtkWidget *widget;
  char *text;
  /* The innermost alternative that it is in, or NULL if always in view. */
  GtkWidget *page;
  /* The text, or ANY_KEY; and the chosen place in it, or NULL. */
  const char *choices;
  const char *key;
  gboolean is_pinned;
} Control;

typedef struct
{
  GString *reserved;
  GArray *controls;
  GtkWidget *page;
} Survey;

static void
reserve (GtkWidget *widget, gpointer data)
{
  Survey *survey = data;

  if (GTK_IS_CONTAINER (widget))
    gtk_container_forall (GTK_CONTAINER (widget), reserve, survey);
  else if (GTK_IS_LABEL (widget))
    {
      const guint key = gtk_label_get_mnemonic_keyval (GTK_LABEL (widget));

      if (key <= 'z')
        g_string_append_c (survey->reserved, (char)key);
    }
}

static gboolean
is_usable (const Survey *survey, char c)
{
  return g_ascii_isalnum (c) &&
         !strchr (survey->reserved->str, g_ascii_tolower (c));
}

static void
add_control (Survey *survey, GtkWidget *widget)
{
  Control control = { .widget = widget, .page = survey->page };

  g_object_get (widget, "label", &control.text, NULL);
  control.choices = g_unichar_iswide (g_utf8_get_char (control.text))
                        ? ANY_KEY
                        : control.text;
  g_array_append_val (survey->controls, control);
}

static void
visit (GtkWidget *widget, gpointer data)
{
  Survey within = *(Survey *)data;
  GtkNotebook *tabs = GTK_IS_NOTEBOOK (widget) ? GTK_NOTEBOOK (widget) : NULL;

  if (g_object_get_data (G_OBJECT (widget), KEYLESS))
    return;
  if (g_object_get_data (G_OBJECT (widget), ALTERNATIVE))
    within.page = widget;
  for (int i = 0; tabs && i < gtk_notebook_get_n_pages (tabs); i++)
    add_control (&within, gtk_notebook_get_tab_label (
                              tabs, gtk_notebook_get_nth_page (tabs, i)));
  if (GTK_IS_BUTTON (widget) ||
      (GTK_IS_LABEL (widget) &&
       gtk_label_get_mnemonic_widget (GTK_LABEL (widget))))
    add_control (&within, widget);
  else if (GTK_IS_CONTAINER (widget) && !GTK_IS_COMBO_BOX (widget))
    gtk_container_foreach (GTK_CONTAINER (widget), visit, &within);
}

static gboolean
holds (GtkWidget *page, GtkWidget *widget)
{
  return !page || page == widget || gtk_widget_is_ancestor (widget, page);
}

/* Counts the controls that have the key and can be in view with this one, and
 * finds the last of them. */
static int
count_rivals (const Survey *survey, const Control *control, char key,
              Control **rival)
{
  int count = 0;

  for (guint i = 0; i < survey->controls->len; i++)
    {
      Control *other = &g_array_index (survey->controls, Control, i);

      if (other != control && other->key &&
          g_ascii_tolower (*other->key) == g_ascii_tolower (key) &&
          (holds (other->page, control->widget) ||
           holds (control->page, other->widget)))
        {
          *rival = other;
          count++;
        }
    }
  return count;
}

static gboolean
is_initial (const Control *control, const char *key)
{
  return key == control->choices || key[-1] == ' ';
}

/* Initials come before other letters. */
static gboolean
take_free_key (const Survey *survey, Control *control)
{
  const char *best = NULL;
  Control *rival;

  for (const char *c = control->choices; *c; c++)
    if (is_usable (survey, *c) && !count_rivals (survey, control, *c, &rival) &&
        (!best || is_initial (control, c) > is_initial (control, best)))
      best = c;
  if (best)
    control->key = best;
  return best != NULL;
}

/* Takes a free key, or one whose only holder can take another.  On failure no
 * key has changed. */
static gboolean
/* NOLINTNEXTLINE(misc-no-recursion): each call pins one more control. */
take_key (const Survey *survey, Control *control)
{
  const char *before = control->key;
  Control *rival;

  control->is_pinned = TRUE;
  if (take_free_key (survey, control))
    return TRUE;
  for (control->key = control->choices; *control->key; control->key++)
    if (is_usable (survey, *control->key) &&
        count_rivals (survey, control, *control->key, &rival) == 1 &&
        !rival->is_pinned && take_key (survey, rival))
      return TRUE;
  control->key = before;
  return FALSE;
}

/* Those always in view do not give up an initial. */
static void
unpin (const Survey *survey)
{
  for (guint i = 0; i < survey->controls->len; i++)
    {
      Control *control = &g_array_index (survey->controls, Control, i);

      control->is_pinned =
          !control->page && control->key && is_initial (control, control->key);
    }
}

static void
show_key (const Control *control)
{
  const char *text = control->text, *key = control->key;
  g_autofree char *marked =
      control->choices == text
          ? g_strdup_printf ("%.*s_%s", (int)(key - text), text, key)
          : g_strdup_printf ("%s(_%c)", text, *key);

  g_log (LOG_DOMAIN, G_LOG_LEVEL_DEBUG, "Alt+%c is %s", g_ascii_tolower (*key),
         text);
  g_object_set (control->widget, "use-underline", TRUE, "label", marked, NULL);
}

/* Those always in view choose first, and labels before buttons. */
static int
turn_of (const Control *control)
{
  return 2 * (control->page != NULL) + GTK_IS_BUTTON (control->widget);
}

static int
compare_turns (gconstpointer a, gconstpointer b)
{
  return turn_of (a) - turn_of (b);
}

static void
log_focus (GtkWindow *window, GtkWidget *widget)
{
  g_autoptr (GList) labels = NULL;

  if (GTK_IS_BUTTON (widget) && gtk_button_get_label (GTK_BUTTON (widget)))
    labels = gtk_container_get_children (GTK_CONTAINER (widget));
  for (; widget && !labels; widget = gtk_widget_get_parent (widget))
    labels = gtk_widget_list_mnemonic_labels (widget);
  g_log (LOG_DOMAIN, G_LOG_LEVEL_DEBUG, "Focus on %s",
         labels && GTK_IS_LABEL (labels->data)
             ? gtk_label_get_text (labels->data)
             : "?");
}

void
lb_mark_alternative (GtkWidget *widget)
{
  g_object_set_data (G_OBJECT (widget), ALTERNATIVE, widget);
}

void
lb_mark_keyless (GtkWidget *widget)
{
  g_object_set_data (G_OBJECT (widget), KEYLESS, widget);
}

void
lb_assign_mnemonics (GtkWidget *content)
{
  g_autoptr (GString) reserved = g_string_new (NULL);
  g_autoptr (GArray) controls = g_array_new (FALSE, FALSE, sizeof (Control));
  Survey survey = { .reserved = reserved, .controls = controls };

  reserve (gtk_widget_get_toplevel (content), &survey);
  g_signal_connect (gtk_widget_get_toplevel (content), "set-focus",
                    G_CALLBACK (log_focus), NULL);
  visit (content, &survey);
  g_array_sort (controls, compare_turns);
  for (guint i = 0; i < controls->len; i++)
    {
      unpin (&survey);
      take_key (&survey, &g_array_index (controls, Control, i));
    }
  for (guint i = 0; i < controls->len; i++)
    {
      Control *control = &g_array_index (controls, Control, i);

      if (control->key)
        show_key (control);
      g_free (control->text);
    }
}
