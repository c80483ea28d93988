/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The row in which the depth or the subject gets its source: none, automatic,
 * any open drawable, or a file. */
#pragma once

#include "offer.h"
#include "toolkit.h"

/* An input that has no source is automatic if `is_automatic` is set. */
typedef void (*LbChosenFunc) (LbRole role, const LbInput *input, gpointer data);

GtkWidget *lb_source_chooser_new (LbRole role, const LbOffer *offer,
                                  LbChosenFunc on_chosen, gpointer data);

/* Does not call `on_chosen`.  An input that is not on offer joins the list. */
void lb_source_chooser_update (GtkWidget *row, const LbOffer *offer,
                               const LbInput *input);
