/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The map among the arrays of a NumPy archive. */
#pragma once

#include "number-file.h"

/* Other zip files, such as OpenRaster's, are not. */
gboolean lb_is_npz (LbSpan bytes);
gboolean lb_npz_read (LbSpan bytes, LbNumberFile *file, GError **error);
