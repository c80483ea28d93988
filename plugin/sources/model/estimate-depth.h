/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Depth from Depth Anything V2 (Yang and others, 2024). */
#pragma once

#include "inference.h"

/* From 0, near, to 1, far, over the whole of `bounds`. */
gboolean lb_estimate_depth (LbInference *inference, const GeglRectangle *bounds,
                            LbSampledMap *depth, GError **error);
