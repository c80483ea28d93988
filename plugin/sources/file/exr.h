/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The depth channel of an OpenEXR file. */
#pragma once

#include "number-file.h"

/* Needs no library. */
gboolean lb_exr_has_depth (LbSpan bytes);

/* And of the shape of a picture of this size, which may have been scaled. */
gboolean lb_exr_has_depth_for (LbSpan bytes, int width, int height);

gboolean lb_exr_read (LbSpan bytes, LbNumberFile *file, GError **error);
