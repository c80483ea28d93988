/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog's content on every version of GIMP: it keeps the form, the preview
 * and the OK button in step with one set of values. */
#pragma once

#include "controls.h"

#define LB_DIALOG_TITLE N_ ("Lens Blur (disc)")

typedef struct
{
  LbSettings settings;
  /* A drawable, LB_NO_DRAWABLE, or one of phone-source.h's choices. */
  gint32 depth_map;
} LbValues;

typedef struct LbEditor LbEditor;

/* Fills a dialog that has its buttons.  `on_changed`, if not NULL, is called
 * after each of the user's edits.  If the drawable cannot be blurred, tells the
 * user why and returns NULL. */
LbEditor *lb_editor_new (GtkDialog *dialog, gint32 drawable,
                         LbChangedFunc on_changed, gpointer data);

/* Hides the dialog, which is then the caller's to destroy.  Between running the
 * dialog and this, do not call libgimp: a thread may be doing so. */
void lb_editor_free (LbEditor *editor);

/* A depth map that no longer exists becomes LB_NO_DRAWABLE. */
void lb_editor_set_values (LbEditor *editor, const LbValues *values);
const LbValues *lb_editor_get_values (const LbEditor *editor);

/* Takes in a number that is still being typed. */
void lb_editor_commit (LbEditor *editor);

/* Sets what the dialog shows to someone who has never run it. */
void lb_set_first_look (gint32 drawable, LbSettings *settings);
