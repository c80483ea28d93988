/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A NumPy array of numbers, with two dimensions besides any of size 1. */
#pragma once

#include "number-file.h"

gboolean lb_is_npy (LbSpan bytes);
gboolean lb_npy_read (LbSpan bytes, LbNumberFile *file, GError **error);

#define LB_NPY_MAX_HEADER 4096

/* From its header alone: the size of the whole file if it is a map, and else 0.
 * Matrices as small as a camera's do not count. */
guint64 lb_npy_measure (LbSpan beginning);
