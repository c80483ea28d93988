/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From blurred planes back to pixels, laid out as in unpack.h. */
#pragma once

#include "boost.h"
#include "convolve/blur.h"

typedef struct
{
  const LbBoost *boost;
  /* A blurred weight below this is mostly ripple or rounding, and cannot be
   * divided by. */
  float least_weight;
  /* The same for alpha. */
  float least_alpha;
  /* With a dark centre, all the pixels that count can lie in the dark.  Such a
   * disc is trusted only if it gathers this share of a filled disc's weight. */
  float least_share;
} LbPackRules;

/* For the widest disc that is used on a layer with those bounds. */
LbPackRules lb_pack_rules (const LbKernel *kernel, double radius,
                           const LbBlur *blur, LbRect bounds,
                           const LbBoost *boost);

/* Writes the rows of `part`, which spans the blurred area's width.  Also sets
 * `weights` to their blurred weights, unless they are all 1, and *trusted to
 * whether those are all enough. */
bool lb_pack_pixels (const LbBlurred *blurred, LbRect part,
                     const LbPackRules *rules, float *pixels, float *weights,
                     bool *trusted, LbArena *arena);

/* Turns those weights into trust, from 0 to 1.  `filled` has the weights that a
 * filled disc gathered, or is NULL. */
void lb_pack_trust (const LbPackRules *rules, float *weights,
                    const float *filled, ptrdiff_t n_pixels);
