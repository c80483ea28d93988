/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From a host's pixels to planes.  Pixels are interleaved floats in linear
 * light: one or three colours, then alpha, not premultiplied. */
#pragma once

#include "base/planes.h"
#include "boost.h"
#include "lensblur-highlights.h"
#include "simd/loops.h"

/* Far beyond the sun.  A greater value is a fault, and no light. */
#define LB_MAX_VALUE 1e8f

typedef struct
{
  LbPlanes planes;
  LbPixelSummary summary;
} LbUnpacker;

typedef struct
{
  /* The part of the planes that pixels were given for.  The rest is
   * transparent, and counts only if `outside_counts`. */
  LbRect filled;
  bool outside_counts;
  /* How much each pixel counts, row after row over `filled`, or NULL. */
  const float *weights;
  const LbBoost *boost;
  /* What a value beyond LB_MAX_VALUE becomes. */
  float cut_value;
} LbUnpackRules;

bool lb_unpack_begin (LbUnpacker *unpacker, LbRect rect, int n_colors,
                      LbArena *arena);

/* Takes the pixels of one part, row after row. */
void lb_unpack_pixels (LbUnpacker *unpacker, LbRect part, const float *pixels);

/* Makes unpacker->planes what planes.h describes, whatever the pixels held. */
bool lb_unpack_finish (LbUnpacker *unpacker, const LbUnpackRules *rules,
                       LbArena *arena);
