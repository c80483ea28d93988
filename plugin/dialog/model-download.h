/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The window that asks before it downloads the models. */
#pragma once

#include "toolkit.h"

/* Offers those that are missing, and returns once it is closed.  It does not
 * call libgimp. */
void lb_model_download_run (GtkWidget *parent);
