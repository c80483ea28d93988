/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A list of inputs with a button for files.  GIMP's own chooser leaves masks
 * out, and in 3.0.4 fails on the thumbnails of floating-point images. */
#include "source-chooser.h"

#include "controls.h"
#include "i18n.h"
#include "mnemonics.h"
#include "widgets.h"

/* Long names are cut short rather than widen the dialog. */
#define MIN_WIDTH 150
#define KEY "lb-chooser"

typedef struct
{
  LbRole role;
  LbChosenFunc on_chosen;
  gpointer data;
  GtkWidget *combo;
  char *folder;
  /* The LbInput of each row. */
  GArray *inputs;
  gboolean is_updating;
} Chooser;

static const struct
{
  const char *label;
  const char *tooltip;
  const char *none;
  const char *automatic;
  const char *file_title;
} words[LB_N_ROLES] = {
  [LB_ROLE_DEPTH] = { N_ ("Depth map"),
                      N_ ("How far away each pixel is: black is near and white "
                          "is far"),
                      N_ ("None: blur evenly"), N_ ("Estimate the depth"),
                      N_ ("Open a Depth Map") },
  [LB_ROLE_SUBJECT] = { N_ ("Subject"),
                        N_ ("The subject's outline: a matte in which it is "
                            "white, or a cut-out"),
                        N_ ("No matte"), N_ ("Find the subject"),
                        N_ ("Open a Subject Matte") },
};

static int
find_row (const Chooser *chooser, const LbInput *input)
{
  for (guint i = 0; i < chooser->inputs->len; i++)
    if (lb_input_equal (&g_array_index (chooser->inputs, LbInput, i), input))
      return (int)i;
  return -1;
}

static void
add_row (Chooser *chooser, const LbInput *input, const char *label)
{
  if (find_row (chooser, input) >= 0)
    return;
  g_array_append_vals (chooser->inputs, input, 1);
  gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (chooser->combo), label);
}

/* The others stay in place, for the list may be open. */
static void
list_drawables (Chooser *chooser, const LbOffer *offer)
{
  for (int i = (int)chooser->inputs->len - 1; i >= 0; i--)
    {
      const LbInput *input = &g_array_index (chooser->inputs, LbInput, i);

      if (lb_offer_has_input (offer, input) ||
          i == gtk_combo_box_get_active (GTK_COMBO_BOX (chooser->combo)))
        continue;
      g_array_remove_index (chooser->inputs, i);
      gtk_combo_box_text_remove (GTK_COMBO_BOX_TEXT (chooser->combo), i);
    }
  for (guint i = 0; i < offer->drawables->len; i++)
    {
      const LbOpenDrawable *drawable =
          &g_array_index (offer->drawables, LbOpenDrawable, i);
      const LbInput input = lb_input_for_drawable (drawable->id);

      add_row (chooser, &input, drawable->label);
    }
}

static char *
describe (const LbInput *input)
{
  g_autofree char *name = g_filename_display_basename (input->path);

  if (input->source == &lb_file_source)
    return lb_shorten_name (name);
  return g_strdup (input->source == &lb_drawable_source
                       ? _ ("(Deleted)")
                       : _ ("As stored with the blur"));
}

void
lb_source_chooser_update (GtkWidget *row, const LbOffer *offer,
                          const LbInput *input)
{
  Chooser *chooser = g_object_get_data (G_OBJECT (row), KEY);
  g_autofree char *label = describe (input);

  if (!chooser->folder)
    chooser->folder = g_strdup (offer->folder);
  chooser->is_updating = TRUE;
  list_drawables (chooser, offer);
  add_row (chooser, input, label);
  gtk_combo_box_set_active (GTK_COMBO_BOX (chooser->combo),
                            find_row (chooser, input));
  chooser->is_updating = FALSE;
}

static void
on_row_chosen (GtkComboBox *combo, Chooser *chooser)
{
  const int row = gtk_combo_box_get_active (combo);
  LbInput input;

  if (chooser->is_updating || row < 0)
    return;
  input = g_array_index (chooser->inputs, LbInput, row);
  chooser->on_chosen (chooser->role, &input, chooser->data);
}

static void
on_open_clicked (GtkWidget *button, Chooser *chooser)
{
  g_autofree char *path = lb_ask_for_file (
      button, _ (words[chooser->role].file_title), chooser->folder);
  LbInput input;

  if (!path)
    return;
  g_free (chooser->folder);
  chooser->folder = g_path_get_dirname (path);
  input = lb_input_for_file (path);
  chooser->on_chosen (chooser->role, &input, chooser->data);
}

static void
chooser_free (gpointer data)
{
  Chooser *chooser = data;

  g_array_unref (chooser->inputs);
  g_free (chooser->folder);
  g_free (chooser);
}

static GtkWidget *
combo_new (Chooser *chooser)
{
  GtkWidget *combo = gtk_combo_box_text_new ();
  g_autoptr (GList) cells = gtk_cell_layout_get_cells (GTK_CELL_LAYOUT (combo));

  g_object_set (cells->data, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  g_object_set (combo, "width-request", MIN_WIDTH, NULL);
  g_signal_connect (combo, "changed", G_CALLBACK (on_row_chosen), chooser);
  return combo;
}

GtkWidget *
lb_source_chooser_new (LbRole role, const LbOffer *offer,
                       LbChosenFunc on_chosen, gpointer data)
{
  Chooser *chooser = g_new0 (Chooser, 1);
  GtkWidget *button = gtk_button_new_with_label (_ ("Open…"));
  GtkWidget *row;

  *chooser =
      (Chooser){ .role = role,
                 .on_chosen = on_chosen,
                 .data = data,
                 .combo = combo_new (chooser),
                 .inputs = g_array_new (FALSE, FALSE, sizeof (LbInput)) };
  add_row (chooser, &(LbInput){ 0 }, _ (words[role].none));
  add_row (chooser, &(LbInput){ .is_automatic = TRUE },
           role == LB_ROLE_DEPTH && offer->has_photo_depth
               ? _ ("Depth from the photo")
               : _ (words[role].automatic));
  row = lb_labelled_row_new (_ (words[role].label), _ (words[role].tooltip),
                             chooser->combo, chooser->combo);
  g_object_set_data_full (G_OBJECT (row), KEY, chooser, chooser_free);
  lb_mark_keyless (button);
  gtk_widget_set_tooltip_text (lb_box_add (row, button),
                               _ (words[role].file_title));
  g_signal_connect (button, "clicked", G_CALLBACK (on_open_clicked), chooser);
  return row;
}
