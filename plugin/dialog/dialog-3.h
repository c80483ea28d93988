/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog on GIMP 3. */
#pragma once

#include <libgimp/gimp.h>

#include "apply/call.h"

/* Opens on the call's values, which `is_new_image` says were last run on
 * another image.  On OK it replaces them and the config's settings, gives the
 * call its scene, and returns TRUE. */
gboolean lb_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
                        gint32 drawable, LbBlurCall *call,
                        gboolean is_new_image);

/* Adds what the dialog keeps in the config besides the arguments. */
void lb_dialog_add_aux_arguments (GimpProcedure *procedure);
