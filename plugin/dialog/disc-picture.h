/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A live picture of the disc: what the renderer makes of one point of light. */
#pragma once

#include "settings/settings.h"
#include "toolkit.h"

GtkWidget *lb_disc_picture_new (void);

/* The settings must pass lb_settings_check(). */
void lb_disc_picture_update (GtkWidget *widget, const LbSettings *settings);
