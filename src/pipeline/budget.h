/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How a render is cut up: into blocks that share a prepass, and those into
 * tiles, so that memory is bounded and margins are a small part of the work. */
#pragma once

#include "base/tiling.h"
#include "depth/prepass.h"

LbTiling lb_tiling_for_blocks (const LbPlan *plan, LbRect area);
/* Of one of those blocks. */
LbTiling lb_tiling_for_tiles (const LbPlan *plan, const LbTiling *blocks,
                              int index, int n_threads);

/* How many threads fit in memory, with the smallest tiles. */
int lb_tiling_max_threads (const LbPlan *plan);
