/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog on GIMP 3. */
#pragma once

#include <libgimp/gimp.h>

/* Edits the config and the depth map, which may be one of phone-source.h's
 * choices, with a preview of the drawable.  Returns TRUE on OK. */
gboolean lb_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config,
                        GimpDrawable *drawable, gint32 *depth_map);

/* Adds what the dialog keeps in the config besides the arguments. */
void lb_dialog_add_aux_arguments (GimpProcedure *procedure);
