/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A control for each setting, made from its GParamSpec. */
#pragma once

#include "settings/settings.h"
#include "toolkit.h"

/* A label, whose Alt key goes to `focus`, and a widget. */
GtkWidget *lb_labelled_row_new (const char *label, const char *tooltip,
                                GtkWidget *widget, gpointer focus);

/* Gives the row's label, if it has one, the width of the group's. */
void lb_labelled_row_align (GtkWidget *row, GtkSizeGroup *labels);

typedef struct LbControls LbControls;

typedef void (*LbChangedFunc) (gpointer data);

/* The user's edits go into the settings, and then `on_changed` is called. */
LbControls *lb_controls_new (LbSettings *settings, LbChangedFunc on_changed,
                             gpointer data);

/* Destroy the widgets first. */
void lb_controls_free (LbControls *controls);

/* The row of a setting, which must exist, for the caller to pack. */
GtkWidget *lb_controls_get_row (const LbControls *controls, const char *name);

/* Shows the settings as they are now, without calling `on_changed`. */
void lb_controls_refresh (LbControls *controls);

/* The same for one, which spares what is being typed into the others. */
void lb_controls_refresh_one (LbControls *controls, const char *name);
