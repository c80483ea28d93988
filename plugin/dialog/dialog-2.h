/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog on GIMP 2.10. */
#pragma once

#include "settings/settings.h"

/* Starts from the values given; a depth map of -1 is none.  On OK, stores the
 * user's and returns TRUE. */
gboolean lb_dialog_run (gint32 drawable, LbSettings *settings,
                        gint32 *depth_map);
