/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lays the controls out: the three that matter, then tabs for the rest. */
#include "form.h"

#include "apply/procedure.h"
#include "depth-combo.h"
#include "disc-picture.h"
#include "i18n.h"
#include "mnemonics.h"
#include "settings/presets.h"

#define ROW_SPACING 3
#define TEXT_WIDTH 500

static GtkWidget *
column_new (void)
{
  return gtk_box_new (GTK_ORIENTATION_VERTICAL, ROW_SPACING);
}

static GtkWidget *
add (GtkWidget *box, GtkWidget *child)
{
  gtk_box_pack_start (GTK_BOX (box), child, FALSE, TRUE, 0);
  return child;
}

/* The names are separated by spaces. */
static void
add_settings (LbForm *form, GtkWidget *box, const char *names)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);

  for (char **name = list; *name; name++)
    lb_labelled_row_align (
        add (box, lb_controls_get_row (form->controls, *name)), form->labels);
}

static GtkWidget *
add_row (LbForm *form, GtkWidget *box, const char *label, const char *tooltip,
         GtkWidget *widget)
{
  lb_labelled_row_align (
      add (box, lb_labelled_row_new (label, tooltip, widget, widget)),
      form->labels);
  return widget;
}

/* For two check boxes, which line up with the other pairs. */
static GtkWidget *
add_line (GtkWidget *box)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, LB_SPACING);

  gtk_box_set_homogeneous (GTK_BOX (line), TRUE);
  return add (box, line);
}

static GtkWidget *
add_check (GtkWidget *box, const char *label, const char *tooltip)
{
  return add (box, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label,
                                 "tooltip-text", tooltip, NULL));
}

static GtkWidget *
add_remark (GtkWidget *box)
{
  GtkWidget *label = add (box, lb_wrapped_label_new (TEXT_WIDTH));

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
keep_combo_new (const LbOffer *offer)
{
  GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT (gtk_combo_box_text_new ());

  /* Translators: this and the next four follow "Keep sharp". */
  gtk_combo_box_text_append_text (
      combo, offer->has_selection ? _ ("What is not selected") : _ ("Nothing"));
  gtk_combo_box_text_append_text (combo, _ ("A band"));
  gtk_combo_box_text_append_text (combo, _ ("An ellipse"));
  gtk_combo_box_text_append_text (combo, _ ("By a depth map"));
  if (offer->has_photo_depth)
    gtk_combo_box_text_append_text (combo, _ ("Depth from the photo"));
  return GTK_WIDGET (combo);
}

static void
add_leading_rows (LbForm *form)
{
  GtkWidget *line = add (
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
                        keep_combo_new (&form->offer));
  form->disc = add (line, lb_disc_picture_new ());
}

static void
fill_depth_rows (LbForm *form, GtkWidget *box)
{
  GtkWidget *line;

  form->map_rows = add (box, column_new ());
  lb_mark_alternative (form->map_rows);
  form->depth_map = add_row (form, form->map_rows, _ ("Depth map"),
                             _ (LB_DEPTH_MAP_BLURB), lb_depth_combo_new ());
  add_settings (form, form->map_rows, "depth-encoding");
  form->reading = add_remark (form->map_rows);
  add_settings (form, add_line (form->map_rows), "invert-depth stretch-depth");
  form->uses_original = add_check (
      box, _ ("Start from the sharp original"),
      _ ("Replace the layer's pixels with the picture that the phone kept "
         "from before its own blur"));
  lb_mark_alternative (form->uses_original);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (form->uses_original), TRUE);
  add_settings (form, box, "focus focus-range");
  line = add_line (box);
  add_settings (form, line, "focus-at-point");
  form->marks_focus =
      add_check (line, _ ("Show what is sharp"),
                 _ ("Tint what is in focus green, in the preview only"));
}

static void
fill_focus_page (LbForm *form, GtkWidget *page)
{
  GtkWidget *line;

  form->hint = add_remark (page);
  form->shape_rows = add (page, column_new ());
  lb_mark_alternative (form->shape_rows);
  add_settings (form, form->shape_rows,
                "focus-size focus-falloff focus-stretch focus-angle focus-x "
                "focus-y");
  form->depth_rows = add (page, column_new ());
  lb_mark_alternative (form->depth_rows);
  fill_depth_rows (form, form->depth_rows);

  line = add_line (page);
  form->shows_guides =
      add_check (line, _ ("Show guides"),
                 _ ("Draw the shape, or the point of focus, over the preview"));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (form->shows_guides), TRUE);
  form->shows_depth =
      add_check (line, _ ("Show the depth"),
                 _ ("Preview the depth as it was read: black is near"));
  add_settings (form, add_line (page), "refine-edges selection-only");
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
find_offer (LbOffer *offer, gint32 drawable)
{
  g_autoptr (GError) error = NULL;
  const LbPhoto *photo = lb_photo_depth_find (drawable, &error);
  LbDrawableInfo info;

  *offer = (LbOffer){
    .has_selection = lb_drawable_describe (drawable, &info) &&
                     info.selection != LB_NO_DRAWABLE,
    .has_photo_depth = photo != NULL,
    .has_original = photo && lb_photo_get_info (photo)->has_original,
  };
  if (error &&
      !g_error_matches (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH))
    g_utf8_strncpy (offer->photo_problem, error->message,
                    sizeof offer->photo_problem / 4 - 1);
}

void
lb_form_init (LbForm *form, LbControls *controls, gint32 drawable)
{
  form->controls = controls;
  find_offer (&form->offer, drawable);
  form->widget = gtk_box_new (GTK_ORIENTATION_VERTICAL, LB_SPACING);

  form->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  add_leading_rows (form);
  g_object_unref (form->labels);

  form->labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  form->notebook = gtk_notebook_new ();
  gtk_box_pack_start (GTK_BOX (form->widget), form->notebook, TRUE, TRUE, 0);
  add_pages (form);
  g_clear_object (&form->labels);
  gimp_int_combo_box_set_active (GIMP_INT_COMBO_BOX (form->depth_map),
                                 lb_guess_depth_map (drawable));

  form->warning = add (form->widget, lb_wrapped_label_new (TEXT_WIDTH));
  form->problem = add (form->widget, lb_wrapped_label_new (TEXT_WIDTH));
}
