/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The manual's essentials, in a window: they need no browser and no files. */
#pragma once

#include "toolkit.h"

/* A GimpHelpFunc.  Raises the window if it is open already. */
void lb_help_show (const char *help_id, gpointer data);

void lb_help_close (void);
