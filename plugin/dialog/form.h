/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The right of the dialog: its controls, laid out. */
#pragma once

#include "controls.h"
#include "dialog/canvas/preview-pane.h"
#include "sources/phone-source.h"

/* The rows of "Keep sharp". */
typedef enum
{
  LB_KEEP_NOTHING,
  LB_KEEP_BAND,
  LB_KEEP_ELLIPSE,
  LB_KEEP_BY_MAP,
  LB_KEEP_BY_PHOTO
} LbKeep;

/* What there is besides the layer's pixels. */
typedef struct
{
  gboolean has_selection;
  gboolean has_photo_depth;
  gboolean has_original;
  /* Why the depth that its file has, or had, is out of reach; or empty. */
  char photo_problem[1024];
} LbOffer;

typedef struct
{
  GtkWidget *widget;
  /* Row 0 is for settings that are no preset; preset n is row n + 1. */
  GtkWidget *presets;
  GtkWidget *keep;
  GtkWidget *depth_map;
  GtkWidget *uses_original;
  GtkWidget *marks_focus;
  GtkWidget *shows_depth;
  GtkWidget *shows_guides;

  /*< private >*/
  LbControls *controls;
  LbOffer offer;
  GtkSizeGroup *labels;
  GtkWidget *notebook;
  GtkWidget *disc;
  GtkWidget *hint;
  GtkWidget *shape_rows;
  GtkWidget *depth_rows;
  GtkWidget *map_rows;
  GtkWidget *reading;
  GtkWidget *quality_words;
  GtkWidget *warning;
  GtkWidget *problem;
} LbForm;

/* What the form shows besides the settings.  Texts are plain, or NULL. */
typedef struct
{
  gboolean has_depth;
  /* How the depth map was read, and what is doubtful about it. */
  const char *reading;
  const char *warning;
  /* Why OK cannot run. */
  const char *problem;
} LbFormState;

void lb_form_init (LbForm *form, LbControls *controls, gint32 drawable);

/* Shows a shape, or the map that replaces it.  Returns the map, or
 * LB_NO_DRAWABLE if it is not on offer. */
gint32 lb_form_set_focus (LbForm *form, LbFocusShapeKind shape,
                          gint32 depth_map);

LbKeep lb_form_get_keep (const LbForm *form);
LbFocusShapeKind lb_form_get_shape (const LbForm *form);
gint32 lb_form_get_depth_map (const LbForm *form);
LbPreviewAids lb_form_get_aids (const LbForm *form);

/* Brings the tab into view on which the focus is set. */
void lb_form_show_focus (LbForm *form);

/* Updates the words and the disc, and hides what does not apply. */
void lb_form_update (LbForm *form, const LbSettings *settings,
                     const LbFormState *state);
