/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A layer reduced to square cells, from which a small picture can be mixed that
 * blurs as the layer does, at any highlight boost and recovery. */
#pragma once

#include "frame.h"
#include "lensblur-highlights.h"

typedef struct LbCells LbCells;

/* Reads the scene's source; with an analysis, also the light that recovery
 * would add.  NULL if `progress` cancels. */
LbCells *lb_cells_new (const LbScene *scene, int step,
                       const LbAnalysis *analysis, LbProgressFunc progress,
                       gpointer progress_data);
void lb_cells_free (LbCells *cells);

/* Whether recovery adds anything to the cell of this number. */
gboolean lb_cells_lost_light (const LbCells *cells, size_t index);

/* A new buffer with a pixel for each cell.  `recoveries` has each cell's
 * highlight recovery, or is NULL for none. */
GeglBuffer *lb_cells_mix (const LbCells *cells, const LbBoost *curve,
                          const float *recoveries);
