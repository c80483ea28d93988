/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the form says, and which of its controls apply, for given settings. */
#include "disc-picture.h"
#include "form.h"
#include "i18n.h"

#define LEAST_BLADES 3

static const char *const quality_words[LB_MAX_QUALITY] = {
  N_ ("Fastest. A rough, uneven disc with strong rings around it."),
  N_ ("Very fast. Rings show around anything bright."),
  N_ ("Fast. Good for daylight; lamps get clear rings."),
  N_ ("An even disc. Lamps get faint rings."),
  N_ ("An even disc. Rings show only against the dark."),
  N_ ("The most even disc. A faint ghost shows around lamps at night."),
  N_ ("Clean discs with a soft edge and no rings. Right for most photos."),
  N_ ("Clean discs with a firmer edge. A little slower."),
  N_ ("Crisp discs; rims and holes are well drawn. Slower."),
  N_ ("The crispest discs. Slowest."),
};

static void
show (LbForm *form, const char *name, gboolean applies)
{
  gtk_widget_set_visible (lb_controls_get_row (form->controls, name), applies);
}

static void
show_text (GtkWidget *label, const char *text)
{
  if (text && !g_str_equal (text, gtk_label_get_text (GTK_LABEL (label))))
    gtk_label_set_text (GTK_LABEL (label), text);
  gtk_widget_set_visible (label, text != NULL);
}

/* With its own colours, to stand out in light and dark themes. */
static void
show_alert (GtkWidget *label, const char *text, const char *background,
            const char *foreground)
{
  g_autofree char *markup = g_markup_printf_escaped (
      "<span background='%s' foreground='%s'>%s</span>", background, foreground,
      text ? text : "");

  gtk_label_set_markup (GTK_LABEL (label), markup);
  gtk_widget_set_visible (label, text != NULL);
}

static const char *
hint_for (const LbOffer *offer, LbKeep keep, const LbFormState *state)
{
  if (keep == LB_KEEP_BAND || keep == LB_KEEP_ELLIPSE)
    return _ ("Click the preview to move the shape, and drag its handles.");
  if (state->has_depth)
    return _ ("Click the preview to focus there.");
  if (keep == LB_KEEP_BY_MAP)
    return _ ("Any open layer, mask or channel can be the map.");
  if (keep == LB_KEEP_BY_PHOTO)
    return NULL;
  if (offer->has_photo_depth)
    return _ ("This photo has depth inside. To refocus it, choose \"Depth from "
              "the photo\" above.");
  if (*offer->photo_problem)
    return offer->photo_problem;
  if (offer->has_selection)
    return _ ("Only the selection is blurred.");
  return _ ("The whole layer is blurred. To keep a subject sharp, choose a "
            "shape or a depth map above, or select the background first.");
}

static void
update_focus (LbForm *form, const LbSettings *settings,
              const LbFormState *state)
{
  const LbKeep keep = lb_form_get_keep (form);
  const gboolean has_shape = keep == LB_KEEP_BAND || keep == LB_KEEP_ELLIPSE;
  const gboolean by_depth = keep == LB_KEEP_BY_MAP || keep == LB_KEEP_BY_PHOTO;

  show_text (form->hint, hint_for (&form->offer, keep, state));
  gtk_widget_set_visible (form->shape_rows, has_shape);
  show (form, "focus-stretch", keep == LB_KEEP_ELLIPSE);

  gtk_widget_set_visible (form->depth_rows, by_depth);
  gtk_widget_set_visible (form->map_rows, keep == LB_KEEP_BY_MAP);
  show_text (form->reading, state->reading);
  gtk_widget_set_visible (form->uses_original,
                          keep == LB_KEEP_BY_PHOTO && form->offer.has_original);
  gtk_widget_set_visible (form->shows_depth, by_depth);
  gtk_widget_set_visible (form->shows_guides, has_shape || by_depth);

  show (form, "refine-edges", by_depth || form->offer.has_selection);
  show (form, "selection-only", form->offer.has_selection);
}

void
lb_form_update (LbForm *form, const LbSettings *settings,
                const LbFormState *state)
{
  LbShape shape;
  const gboolean is_readable = lb_settings_get_shape (settings, &shape, NULL);
  const gboolean has_profile = !is_readable || shape.n_profile_values > 0;
  const gboolean has_blades = settings->blades >= LEAST_BLADES;

  update_focus (form, settings, state);
  show (form, "highlight-threshold", settings->highlight_boost > 0);
  show (form, "crisp-lights",
        !has_blades && settings->cat_eye == 0 && settings->fringe == 0);
  show (form, "roundness", has_blades);
  show (form, "rotation", has_blades);
  show (form, "rim", !has_profile);
  show (form, "hole", !has_profile);

  show_text (form->quality_words,
             _ (quality_words[settings->quality - LB_MIN_QUALITY]));
  if (is_readable)
    lb_disc_picture_update (form->disc, settings);
  show_alert (form->warning, state->warning, "#f5c211", "black");
  show_alert (form->problem, state->problem, "#a51d2d", "white");
}
