/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The table of the readers of numbers. */
#pragma once

#include "number-file.h"
#include "sources/phone/refusals.h"

/* Clear the file whether or not it succeeds. */
typedef gboolean (*LbNumberReader) (LbSpan bytes, LbNumberFile *file,
                                    GError **error);

/* By the file's beginning; NULL if it is for GIMP to load. */
LbNumberReader lb_number_reader_for (LbSpan bytes);

/* Whether a photo or a render holds its own depth or matte.  Decodes nothing.
 */
gboolean lb_file_has_part (const char *path, LbPhotoPart part);
