/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP asks a filter for as little as one small tile at a time, and each
 * request would pay for its whole margin. */
#pragma once

#include "operation.h"

/* For an operation whose only pad is its input. */
void lb_operation_class_widen_requests (LbOperationClass *class);
