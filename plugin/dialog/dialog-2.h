/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The dialog on GIMP 2.10. */
#pragma once

#include "render/scene/scene.h"
#include "values.h"

/* Opens on the values, which `is_new_image` says were last run on another
 * image.  On OK it replaces them, and returns a scene with all that it loaded
 * and prepared for them.  Otherwise it returns NULL. */
LbScene *lb_dialog_run (gint32 drawable, LbValues *values,
                        gboolean is_new_image);
