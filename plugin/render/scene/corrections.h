/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Copies of a job's selection, subject and map, as strokes correct them. */
#pragma once

#include "stroke-mask.h"

GeglBuffer *lb_correct_selection (const LbRenderJob *job,
                                  const LbStrokeMask *mask);

/* The job may have none. */
LbSubject *lb_correct_subject (const LbRenderJob *job,
                               const LbStrokeMask *mask);

/* What is kept sharp moves into the range of focus, and what is blurred as far
 * from it as the background round it. */
LbDepthMap *lb_correct_depth (const LbRenderJob *job, const LbStrokeMask *mask);

/* A map that blurs as the job's shape does when `focus` and `focus-range` are
 * 0, and has the job's subject in focus. */
LbDepthMap *lb_depth_from_shape (const LbRenderJob *job);
