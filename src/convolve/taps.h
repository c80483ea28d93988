/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The taps of the two 1-D passes.
 *
 * A kernel of N complex components is a sum of 2N real separable terms.  Its
 * own weights cancel too heavily for floats, so the terms are recombined into
 * an echelon basis: each takes one pivot offset whole and none of the others'
 * pivots.  That is well conditioned, and the first pass needs no multiply for
 * the pivots. */
#pragma once

#include "component-samples.h"
#include "simd/loops.h"

/* With dark corners, further terms cancel the components' ripple outside the
 * disc. */
bool lb_taps_init (LbTaps *taps, const LbKernel *kernel, LbAxis x, LbAxis y,
                   bool dark_corners, LbArena *arena);

/* Per pixel and plane. */
int lb_taps_multiply_adds (const LbTaps *taps);

static inline ptrdiff_t
lb_taps_index (int sum, int input, int n_inputs)
{
  return ((ptrdiff_t)(sum / LB_TAP_GROUP) * n_inputs + input) * LB_TAP_GROUP +
         sum % LB_TAP_GROUP;
}
