/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lays the controls out: the three that matter, then tabs for the rest. */
#include "form.h"

#include "disc-picture.h"
#include "i18n.h"
#include "mnemonics.h"
#include "settings/presets.h"
#include "widgets.h"

#define ROW_SPACING 3
#define OFFER_WIDTH 300

static GtkWidget *
column_new (void)
{
  return gtk_box_new (GTK_ORIENTATION_VERTICAL, ROW_SPACING);
}

/* The names are separated by spaces. */
static void
add_settings (LbForm *form, GtkWidget *box, const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);

  for (char **name = list; *name; name++)
    lb_labelled_row_align (
        lb_box_add (box, lb_controls_get_row (form->controls, *name)),
        form->labels);
}

static GtkWidget *
add_row (LbForm *form, GtkWidget *box, const char *label, const char *tooltip,
         GtkWidget *widget)
{
  lb_labelled_row_align (
      lb_box_add (box, lb_labelled_row_new (label, tooltip, widget, widget)),
      form->labels);
  return widget;
}

/* For two check boxes, which line up with the other pairs. */
static GtkWidget *
add_line (GtkWidget *box)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, LB_SPACING);

  gtk_box_set_homogeneous (GTK_BOX (line), TRUE);
  return lb_box_add (box, line);
}

static GtkWidget *
add_check (GtkWidget *box, const char *label, const char *tooltip)
{
  return lb_box_add (box, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label,
                                        "tooltip-text", tooltip, NULL));
}

static GtkWidget *
add_remark (GtkWidget *box)
{
  GtkWidget *label = lb_box_add (box, lb_wrapped_label_new (LB_TEXT_WIDTH));

  gimp_label_set_attributes (GTK_LABEL (label), PANGO_ATTR_STYLE,
                             PANGO_STYLE_ITALIC, -1);
  g_object_set (label, "ypad", ROW_SPACING, NULL);
  return label;
}

/* A page scrolls rather than push the buttons off a small screen. */
static GtkWidget *
add_page (LbForm *form, const char *title)
{
  GtkWidget *page = column_new ();
  GtkWidget *viewport =
      g_object_new (GTK_TYPE_VIEWPORT, "shadow-type", GTK_SHADOW_NONE, NULL);
  GtkWidget *scroller = g_object_new (
      GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
      "vscrollbar-policy", GTK_POLICY_AUTOMATIC, NULL);

  gtk_container_set_border_width (GTK_CONTAINER (page), LB_SPACING);
  gtk_container_add (GTK_CONTAINER (viewport), page);
  gtk_container_add (GTK_CONTAINER (scroller), viewport);
  gtk_container_set_focus_vadjustment (
      GTK_CONTAINER (page),
      gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller)));
  gtk_notebook_append_page (
      GTK_NOTEBOOK (form->notebook), scroller,
      g_object_new (GTK_TYPE_LABEL, "label", title, "xpad", LB_SPACING, NULL));
  lb_mark_alternative (page);
  return page;
}

static GtkWidget *
preset_combo_new (void)
{
  GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT (gtk_combo_box_text_new ());

  /* Translators: shown in place of a preset's name. */
  gtk_combo_box_text_append_text (combo, _ ("Custom"));
  for (int i = 0; i < lb_presets_count (); i++)
    gtk_combo_box_text_append_text (combo, lb_preset_get_name (i));
  return GTK_WIDGET (combo);
}

static GtkWidget *
keep_combo_new (LbForm *form, const LbOffer *offer)
{
  /* Translators: this and the next seven follow "Keep sharp". */
  const char *names[LB_N_KEEPS] = { _ ("The subject"),
                                    offer->has_selection
                                        ? _ ("What is not selected")
                                        : _ ("Nothing"),
                                    _ ("What is selected"),
                                    _ ("A band"),
                                    _ ("An ellipse"),
                                    _ ("By a depth map"),
                                    _ ("Depth from the photo") };
  GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT (gtk_combo_box_text_new ());
  int n_rows = 0;

  for (LbKeep keep = 0; keep < LB_N_KEEPS; keep++)
    {
      form->keep_rows[keep] = lb_keep_is_offered (keep, offer) ? n_rows++ : -1;
      if (form->keep_rows[keep] >= 0)
        gtk_combo_box_text_append_text (combo, names[keep]);
    }
  return GTK_WIDGET (combo);
}

static void
add_leading_rows (LbForm *form, const LbOffer *offer)
{
  GtkWidget *line = lb_box_add (
      form->widget, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2 * LB_SPACING));
  GtkWidget *box = column_new ();

  gtk_box_pack_start (GTK_BOX (line), box, TRUE, TRUE, 0);
  form->presets =
      add_row (form, box, _ ("Preset"),
               _ ("A look to start from, with a radius to suit this picture"),
               preset_combo_new ());
  add_settings (form, box, "radius");
  form->keep = add_row (form, box, _ ("Keep sharp"),
                        _ ("Which part of the picture is in focus"),
                        keep_combo_new (form, offer));
  form->disc = lb_box_add (line, lb_disc_picture_new ());
}

static GtkWidget *
add_alternative (GtkWidget *box)
{
  GtkWidget *rows = lb_box_add (box, column_new ());

  lb_mark_alternative (rows);
  return rows;
}

static void
add_chooser (LbForm *form, GtkWidget *box, LbRole role)
{
  lb_labelled_row_align (lb_box_add (box, form->choosers[role]), form->labels);
}

static void
add_model_offer (LbForm *form, GtkWidget *box)
{
  form->offer_line =
      lb_box_add (box, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, LB_SPACING));
  form->offer_words = lb_wrapped_label_new (OFFER_WIDTH);
  gtk_box_pack_start (GTK_BOX (form->offer_line), form->offer_words, TRUE, TRUE,
                      0);
  form->gets_models = lb_box_add (
      form->offer_line,
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Get the Models…"),
                    "tooltip-text",
                    _ ("Says what would be downloaded, and asks first"), NULL));
}

static void
fill_depth_rows (LbForm *form, GtkWidget *box)
{
  add_chooser (form, box, LB_ROLE_DEPTH);
  form->map_rows = add_alternative (box);
  add_settings (form, form->map_rows, "depth-encoding");
  form->reading = add_remark (form->map_rows);
  add_settings (form, add_line (form->map_rows), "invert-depth stretch-depth");
  form->uses_original = add_check (
      box, _ ("Start from the sharp original"),
      _ ("Replace the layer's pixels with the picture that the phone kept "
         "from before its own blur"));
  lb_mark_alternative (form->uses_original);
  form->focus_rows = lb_box_add (box, column_new ());
  add_settings (form, form->focus_rows, "focus focus-range");
  add_settings (form, add_line (box), "focus-at-point auto-focus");
}

static void
fill_focus_page (LbForm *form, GtkWidget *page)
{
  GtkWidget *line;

  form->hint = add_remark (page);
  add_model_offer (form, page);
  add_chooser (form, page, LB_ROLE_SUBJECT);
  form->shape_rows = add_alternative (page);
  add_settings (form, form->shape_rows,
                "focus-size focus-falloff focus-stretch focus-angle focus-x "
                "focus-y");
  form->depth_rows = add_alternative (page);
  fill_depth_rows (form, form->depth_rows);

  form->depth_aids = line = add_line (page);
  form->marks_focus =
      add_check (line, _ ("Show what is sharp"),
                 _ ("Tint what is in focus green, in the preview only"));
  form->shows_depth =
      add_check (line, _ ("Show the depth"),
                 _ ("Preview the depth as it was read: black is near"));
  line = add_line (page);
  add_settings (form, line, "refine-edges");
  form->shows_guides =
      add_check (line, _ ("Show guides"),
                 _ ("Draw the shape, or the point of focus, over the preview"));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (form->shows_guides), TRUE);
  add_settings (form, add_line (page), "selection-only invert-selection");
}

static void
add_pages (LbForm *form)
{
  GtkWidget *page;

  fill_focus_page (form, add_page (form, _ ("Sharp zone")));
  add_settings (form, add_page (form, _ ("Lights")),
                "highlight-recovery highlight-boost highlight-threshold "
                "cat-eye fringe crisp-lights");
  add_settings (form, add_page (form, _ ("Aperture")),
                "blades roundness rotation aspect rim hole profile");
  /* Translators: a tab with grain, quality and edges. */
  page = add_page (form, _ ("Finish"));
  add_settings (form, page, "grain edges quality");
  form->quality_words = add_remark (page);
}

static void
add_last_rows (LbForm *form)
{
  GtkWidget *line;

  form->warning =
      lb_box_add (form->widget, lb_wrapped_label_new (LB_TEXT_WIDTH));
  form->problem =
      lb_box_add (form->widget, lb_wrapped_label_new (LB_TEXT_WIDTH));
  line = lb_box_add (form->widget,
                     gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2 * LB_SPACING));
  add_settings (form, line, "editable");
  form->progress = lb_progress_bar_new ();
  form->progress_words = gtk_label_new (NULL);
  gtk_widget_set_no_show_all (form->progress, TRUE);
  gtk_box_pack_end (GTK_BOX (line), form->progress, FALSE, FALSE, 0);
  gtk_box_pack_end (GTK_BOX (line), form->progress_words, FALSE, FALSE, 0);
}

void
lb_form_init (LbForm *form, LbControls *controls, const LbOffer *offer,
              LbChosenFunc on_chosen, gpointer data)
{
  form->controls = controls;
  form->widget = gtk_box_new (GTK_ORIENTATION_VERTICAL, LB_SPACING);
  for (LbRole role = 0; role < LB_N_ROLES; role++)
    form->choosers[role] = lb_source_chooser_new (role, offer, on_chosen, data);

  form->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  add_leading_rows (form, offer);
  g_object_unref (form->labels);

  form->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  form->notebook = gtk_notebook_new ();
  gtk_box_pack_start (GTK_BOX (form->widget), form->notebook, TRUE, TRUE, 0);
  add_pages (form);
  add_last_rows (form);
  g_clear_object (&form->labels);
}

LbKeep
lb_form_get_keep (const LbForm *form)
{
  const int row = gtk_combo_box_get_active (GTK_COMBO_BOX (form->keep));
  LbKeep keep = 0;

  while (keep < LB_N_KEEPS - 1 && form->keep_rows[keep] != row)
    keep++;
  return keep;
}

static gboolean
is_on (GtkWidget *check)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (check));
}

LbPreviewAids
lb_form_get_aids (const LbForm *form)
{
  return (LbPreviewAids){ .marks_focus = is_on (form->marks_focus),
                          .shows_depth = is_on (form->shows_depth),
                          .shows_guides = is_on (form->shows_guides) };
}

void
lb_form_show_focus (LbForm *form)
{
  gtk_notebook_set_current_page (GTK_NOTEBOOK (form->notebook), 0);
}
