/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What depends on the processor that the code finds itself on. */
#pragma once

#include "loops.h"

/* The variants that this processor can run, from plain C to the fastest, then
 * NULL. */
const LbLoops *lb_loops_variant (int index);

/* The fastest variant, unless the environment variable LENS_BLUR_SIMD names
 * another.  Any value that names no usable variant, such as "off", gives plain
 * C. */
const LbLoops *lb_loops (void);
