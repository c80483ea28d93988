/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog on GIMP 3. */
#pragma once

#include <libgimp/gimp.h>

#include "render/scene/scene.h"
#include "values.h"

/* Opens on the values, which `is_new_image` says were last run on another
 * image.  On OK it replaces them and the config's settings, and returns a scene
 * with all that it loaded and prepared for them.  Otherwise it returns NULL. */
LbScene *lb_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
                        gint32 drawable, LbValues *values,
                        gboolean is_new_image);

/* Adds what the dialog keeps in the config besides the arguments. */
void lb_dialog_add_aux_arguments (GimpProcedure *procedure);
