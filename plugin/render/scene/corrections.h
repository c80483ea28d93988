/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Copies of a job's selection, subject and map, as strokes correct them. */
#pragma once

#include "stroke-mask.h"

/* To replace the members of these names; NULL where the job has none. */
typedef struct
{
  LbDepthMap *depth;
  GeglBuffer *selection;
  LbOutlines *outlines;
} LbCorrected;

/* In a map, what is kept sharp moves into the range of focus, and what is
 * blurred as far from it as the background round it. */
LbCorrected *lb_corrected_new (const LbRenderJob *job,
                               const LbStrokeMask *mask);
void lb_corrected_free (LbCorrected *corrected);

/* A map that blurs as the job's shape does, or all alike if it has none, when
 * `focus` and `focus-range` are 0. */
LbDepthMap *lb_depth_from_shape (const LbRenderJob *job);
