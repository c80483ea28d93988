/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Small widgets and questions that several parts of the dialog use. */
#pragma once

#include "toolkit.h"

/* The width at which text wraps. */
#define LB_TEXT_WIDTH 500

/* Packs the child at its own size, and returns it. */
GtkWidget *lb_box_add (GtkWidget *box, GtkWidget *child);

/* Both take plain text, and hide the label for NULL. */
void lb_label_show_text (GtkWidget *label, const char *text);
void lb_label_show_alert (GtkWidget *label, const char *text,
                          GtkMessageType type);

/* A fraction of 0 is one that is not known. */
void lb_progress_bar_show (GtkWidget *bar, double fraction);

/* The path of a file that the user chooses, or NULL.  `folder` may be NULL. */
char *lb_ask_for_file (GtkWidget *parent, const char *title,
                       const char *folder);
