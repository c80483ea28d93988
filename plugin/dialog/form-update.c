/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the form says, and which of its controls apply, for given settings. */
#include "disc-picture.h"
#include "form.h"
#include "i18n.h"
#include "settings/presets.h"
#include "widgets.h"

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

static gboolean
has_shape (LbKeep keep)
{
  return keep == LB_KEEP_BAND || keep == LB_KEEP_ELLIPSE;
}

static const char *
hint_for (const LbFormState *state, gboolean has_depth, gboolean finds_subject)
{
  const LbOffer *offer = state->offer;

  if (state->is_accepting)
    return _ ("The blur starts as soon as all is ready.");
  if (has_shape (state->keep))
    return _ ("Click the preview to move the shape, and drag its handles.");
  if (state->problem)
    return NULL;
  if (has_depth)
    return _ ("Click the preview to focus there.");
  if (state->keep == LB_KEEP_SUBJECT)
    return finds_subject ? _ ("Click the preview to keep something else sharp.")
                         : _ ("All but the subject is blurred evenly.");
  if (state->keep == LB_KEEP_BY_MAP)
    return _ ("Any open layer, mask or channel, or a file, can be the map.");
  if (offer->has_selection)
    return state->keep == LB_KEEP_SELECTED
               ? _ ("All but the selection is blurred.")
               : _ ("Only the selection is blurred.");
  if (offer->photo_problem)
    return offer->photo_problem->message;
  return _ ("The whole layer is blurred, but for what you paint sharp.");
}

static gboolean
offers_model (const LbBlurCall *values, const LbFormState *state, LbRole role)
{
  return lb_offer_lacks_model (state->offer, role) &&
         (lb_keep_offers_models (state->keep, state->offer) ||
          lb_call_get_input (values, role).is_automatic);
}

static const char *
offer_words_for (const LbBlurCall *values, const LbFormState *state)
{
  if (offers_model (values, state, LB_ROLE_SUBJECT))
    return _ ("A model can find the subject for you.");
  if (offers_model (values, state, LB_ROLE_DEPTH))
    return _ ("A model can estimate the depth for you.");
  return NULL;
}

static void
update_sources (LbForm *form, const LbBlurCall *values,
                const LbFormState *state)
{
  const LbKeep keep = state->keep;
  const LbInput depth = lb_call_get_input (values, LB_ROLE_DEPTH);
  const LbInput subject = lb_call_get_input (values, LB_ROLE_SUBJECT);
  const char *offer_words = offer_words_for (values, state);

  lb_label_show_text (form->offer_words, offer_words);
  gtk_widget_set_visible (form->offer_line, offer_words != NULL);
  lb_source_chooser_update (form->choosers[LB_ROLE_SUBJECT], state->offer,
                            &subject);
  gtk_widget_set_visible (form->choosers[LB_ROLE_SUBJECT],
                          keep != LB_KEEP_NOTHING && keep != LB_KEEP_SELECTED);
  if (keep != LB_KEEP_BY_PHOTO)
    lb_source_chooser_update (form->choosers[LB_ROLE_DEPTH], state->offer,
                              &depth);
  gtk_widget_set_visible (form->choosers[LB_ROLE_DEPTH],
                          keep != LB_KEEP_BY_PHOTO);
  gtk_widget_set_visible (form->map_rows,
                          depth.source && keep != LB_KEEP_BY_PHOTO);
  /* A stored depth has been read already. */
  show (form, "depth-encoding", lb_input_is_given (&depth));
  show (form, "stretch-depth", lb_input_is_given (&depth));
  lb_label_show_text (form->reading,
                      lb_input_is_given (&depth) ? state->reading : NULL);
  gtk_widget_set_visible (form->uses_original,
                          lb_call_can_use_original (values, state->offer));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (form->uses_original),
                                values->inputs.uses_original);
}

static void
update_focus (LbForm *form, const LbBlurCall *values, const LbFormState *state)
{
  const LbKeep keep = state->keep;
  const gboolean has_selection = state->offer->has_selection;
  const gboolean is_plain = keep == LB_KEEP_NOTHING || keep == LB_KEEP_SELECTED;
  const gboolean has_depth = values->inputs.roles[LB_ROLE_DEPTH].source ||
                             values->settings.estimate_depth;
  const gboolean has_subject = values->inputs.roles[LB_ROLE_SUBJECT].source ||
                               values->settings.find_subject;
  const gboolean finds_subject =
      lb_call_get_input (values, LB_ROLE_SUBJECT).is_automatic;

  gtk_combo_box_set_active (GTK_COMBO_BOX (form->keep), form->keep_rows[keep]);
  lb_label_show_text (form->hint, hint_for (state, has_depth, finds_subject));
  gtk_widget_set_visible (form->shape_rows, has_shape (keep));
  show (form, "focus-stretch", keep == LB_KEEP_ELLIPSE);
  gtk_widget_set_visible (form->depth_rows, !is_plain && !has_shape (keep));
  gtk_widget_set_visible (form->focus_rows, has_depth);
  show (form, "focus-at-point", has_depth || finds_subject);
  show (form, "auto-focus", has_depth);
  gtk_widget_set_visible (form->depth_aids, has_depth);
  gtk_widget_set_visible (form->shows_guides, has_shape (keep) || has_depth);
  show (form, "refine-edges",
        has_depth || has_subject || has_selection || values->strokes);
  show (form, "selection-only", has_selection);
  show (form, "invert-selection", has_selection && !is_plain);
}

static void
update_look (LbForm *form, const LbSettings *settings)
{
  LbShape shape;
  const gboolean is_readable = lb_settings_get_shape (settings, &shape, NULL);
  const gboolean has_profile = !is_readable || shape.n_profile_values > 0;
  const gboolean has_blades = settings->blades >= LEAST_BLADES;

  show (form, "highlight-threshold", settings->highlight_boost > 0);
  show (form, "crisp-lights",
        !has_blades && settings->cat_eye == 0 && settings->fringe == 0);
  show (form, "roundness", has_blades);
  show (form, "rotation", has_blades);
  show (form, "rim", !has_profile);
  show (form, "hole", !has_profile);

  lb_label_show_text (form->quality_words,
                      _ (quality_words[settings->quality - LB_MIN_QUALITY]));
  if (is_readable)
    lb_disc_picture_update (form->disc, settings);
}

void
lb_form_update (LbForm *form, const LbBlurCall *values,
                const LbFormState *state)
{
  gtk_combo_box_set_active (
      GTK_COMBO_BOX (form->presets),
      lb_preset_find (&state->offer->bounds, &values->settings) + 1);
  update_focus (form, values, state);
  update_sources (form, values, state);
  update_look (form, &values->settings);
  lb_label_show_alert (form->warning, state->warning, GTK_MESSAGE_WARNING);
  lb_label_show_alert (form->problem, state->problem, GTK_MESSAGE_ERROR);
  if (!state->is_loading)
    lb_form_show_progress (form, NULL, 0);
}

void
lb_form_show_progress (LbForm *form, const char *text, double fraction)
{
  lb_label_show_text (form->progress_words, text);
  if (text)
    lb_progress_bar_show (form->progress, fraction);
  gtk_widget_set_visible (form->progress, text != NULL);
}
