/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings as an operation's properties. */
#pragma once

#include "operation.h"

/* Without `defaults`, those of the settings themselves. */
void lb_operation_class_install_settings (LbOperationClass *class,
                                          LbScope scope,
                                          const LbSettings *defaults);

/* When GIMP's generic dialog shows these properties, up to a NULL.  Its
 * conditions can test only booleans and choices, and the flags "has-blades" and
 * "has-maps". */
void lb_operation_class_show_if (LbOperationClass *class, const char *condition,
                                 ...) G_GNUC_NULL_TERMINATED;
