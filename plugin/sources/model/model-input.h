/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Makes a small sRGB copy of a part of any picture. */
#pragma once

#include "render/workers.h"
#include "session.h"

/* Fills in the values of `input`, whose size is set: three planes within 0..1,
 * with mid-grey behind what is transparent.  The part is stretched to fit. */
gboolean lb_read_model_input (GeglBuffer *picture, const GeglRectangle *part,
                              LbWorkers *workers, LbOrtTensor *input,
                              GError **error);
