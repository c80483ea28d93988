/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The chooser of a depth map. */
#pragma once

#include "toolkit.h"

/* A GimpIntComboBox of LB_NO_DRAWABLE and every layer, mask and channel. */
GtkWidget *lb_depth_combo_new (void);

/* The only drawable that is open besides this one, or LB_NO_DRAWABLE. */
gint32 lb_guess_depth_map (gint32 drawable);
