/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses Alt keys at run time: the settings' labels are shared with GEGL,
 * which has no mnemonics, and the dialog's buttons are GIMP's, in its words. */
#pragma once

#include "toolkit.h"

/* Says that a widget is never in view together with the other marked ones, but
 * for those that it is in or that are in it.  They may then share keys. */
void lb_mark_alternative (GtkWidget *widget);

/* Says that the controls in a widget need no Alt keys. */
void lb_mark_keyless (GtkWidget *widget);

/* Gives a key to the controls in `content` that have a label, sparing those
 * that the rest of its window uses.  No two that are in view together share a
 * key, for GTK would then only move between them.  Where the letters run out,
 * the last go without. */
void lb_assign_mnemonics (GtkWidget *content);
