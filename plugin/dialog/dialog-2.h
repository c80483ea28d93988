/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog on GIMP 2.10. */
#pragma once

#include "apply/call.h"

/* Opens on the call's values, which `is_new_image` says were last run on
 * another image.  On OK it replaces them, gives the call its scene, and returns
 * TRUE. */
gboolean lb_dialog_run (gint32 drawable, LbBlurCall *call,
                        gboolean is_new_image);
