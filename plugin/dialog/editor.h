/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog's content on every version of GIMP: it keeps the form, the preview
 * and the OK button in step with one set of values. */
#pragma once

#include "controls.h"
#include "opening.h"

#define LB_DIALOG_TITLE N_ ("Lens Blur (disc)")

typedef struct LbEditor LbEditor;

/* Turns the last values into those to open on.  If the drawable cannot be
 * blurred, tells the user why and returns NULL. */
LbEditor *lb_editor_new (gint32 drawable, LbBlurCall *values,
                         const LbHistory *history);

/* Fills a dialog that has its buttons, which from then on answers OK only once
 * all is loaded.  `on_changed`, if not NULL, is called after each of the user's
 * edits. */
void lb_editor_fill (LbEditor *editor, GtkDialog *dialog,
                     LbChangedFunc on_changed, gpointer data);

/* Hides the dialog, which is then the caller's to destroy.  Between running the
 * dialog and this, do not call libgimp: a thread may be doing so. */
void lb_editor_free (LbEditor *editor);

/* An input that is not on offer becomes none. */
void lb_editor_set_values (LbEditor *editor, const LbBlurCall *values);
const LbBlurCall *lb_editor_get_values (const LbEditor *editor);

/* The size of the drawable. */
GeglRectangle lb_editor_get_bounds (const LbEditor *editor);

/* After OK: replaces the values, and gives them a scene with all that was
 * loaded and prepared. */
void lb_editor_get_result (LbEditor *editor, LbBlurCall *values);
