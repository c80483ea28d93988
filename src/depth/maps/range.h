/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The range of a map's values, in spite of stray pixels. */
#pragma once

#include "lensblur-map.h"

/* lb_range_trimmed(), with those of its strays that lie near the rest. */
LbValueRange lb_range_without_outliers (float *values, int count);

/* Whether its ends differ by no more than rounding. */
bool lb_range_is_single (LbValueRange range);
