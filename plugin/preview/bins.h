/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer reduced to square bins, from which a small picture can be mixed that
 * blurs as the layer does, at any highlight boost and recovery. */
#pragma once

#include "lensblur-highlights.h"
#include "render/render.h"

typedef struct LbBins LbBins;

/* Reads the picture; with an analysis, also the light that recovery
 * would add.  NULL if `progress` cancels. */
LbBins *lb_bins_new (GeglBuffer *picture, const GeglRectangle *bounds, int step,
                     const LbAnalysis *analysis, LbProgressFunc progress,
                     gpointer progress_data);
void lb_bins_free (LbBins *bins);

/* Whether recovery adds anything to the bin of this number. */
gboolean lb_bins_lost_light (const LbBins *bins, size_t index);

/* A new buffer with a pixel for each bin.  `recoveries` has each bin's
 * highlight recovery, or is NULL for none. */
GeglBuffer *lb_bins_mix (const LbBins *bins, const LbBoost *curve,
                         const float *recoveries);
