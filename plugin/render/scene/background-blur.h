/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How far from the focus the background is round any point of a map. */
#pragma once

#include "stroke-mask.h"

typedef struct LbBackgroundBlur LbBackgroundBlur;

/* The background is what the job's map blurs, and is neither its subject nor
 * painted.  `focus` is a value of the map, and all within `sharp` of it is
 * sharp. */
LbBackgroundBlur *lb_background_blur_new (const LbRenderJob *job,
                                          const LbStrokeMask *mask, float focus,
                                          float sharp);
void lb_background_blur_free (LbBackgroundBlur *background);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbBackgroundBlur, lb_background_blur_free)

/* A distance from the focus; 1 if there is no background at all. */
float lb_background_blur_at (LbBackgroundBlur *background, int x, int y);
