/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The right of the dialog: its controls, laid out. */
#pragma once

#include "controls.h"
#include "dialog/canvas/preview-pane.h"
#include "keep.h"
#include "source-chooser.h"

typedef struct
{
  GtkWidget *widget;
  /* Row 0 is for settings that are no preset; preset n is row n + 1. */
  GtkWidget *presets;
  GtkWidget *keep;
  GtkWidget *gets_models;
  GtkWidget *uses_original;
  GtkWidget *marks_focus;
  GtkWidget *shows_depth;
  GtkWidget *shows_guides;

  /*< private >*/
  LbControls *controls;
  /* -1 for a choice that is not offered. */
  int keep_rows[LB_N_KEEPS];
  GtkSizeGroup *labels;
  GtkWidget *notebook;
  GtkWidget *disc;
  GtkWidget *hint;
  GtkWidget *offer_line;
  GtkWidget *offer_words;
  GtkWidget *choosers[LB_N_ROLES];
  GtkWidget *shape_rows;
  GtkWidget *depth_rows;
  GtkWidget *map_rows;
  GtkWidget *reading;
  GtkWidget *focus_rows;
  GtkWidget *depth_aids;
  GtkWidget *quality_words;
  GtkWidget *warning;
  GtkWidget *problem;
  GtkWidget *progress_words;
  GtkWidget *progress;
} LbForm;

/* What the form shows besides the values.  Texts are plain, or NULL. */
typedef struct
{
  const LbOffer *offer;
  LbKeep keep;
  gboolean is_loading;
  /* OK has been pressed, and waits for that. */
  gboolean is_accepting;
  /* How the depth map was read. */
  const char *reading;
  const char *warning;
  /* Why OK cannot run. */
  const char *problem;
} LbFormState;

void lb_form_init (LbForm *form, LbControls *controls, const LbOffer *offer,
                   LbChosenFunc on_chosen, gpointer data);

LbKeep lb_form_get_keep (const LbForm *form);
LbPreviewAids lb_form_get_aids (const LbForm *form);

/* Brings the tab into view on which the focus is set. */
void lb_form_show_focus (LbForm *form);

/* Updates all but the controls' values, and hides what does not apply.  The
 * public widgets may emit signals meanwhile. */
void lb_form_update (LbForm *form, const LbBlurCall *values,
                     const LbFormState *state);

/* It shows until an update says that nothing is loading. */
void lb_form_show_progress (LbForm *form, const char *text, double fraction);
