/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A soft threshold. */
#pragma once

#include "minmax.h"

/* 0 at `from`, 1 at `to`, and level beyond. */
static inline float
lb_ramp (float value, float from, float to)
{
  return lb_clampf ((value - from) / (to - from), 0, 1);
}
