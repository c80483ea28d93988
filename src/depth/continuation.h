/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A better guess than the backdrop's where a blurred foreground hides something
 * sharp: the edges and lines that run under it are continued.  Their direction
 * comes from the structure tensor.  Only for refined maps. */
#pragma once

#include "plan/slices.h"

/* The source pixels that painting the area may read. */
LbRect lb_continuation_source_rect (const LbDepthTile *depth, LbRect area);

/* `picture` holds the slices that are not in front of the focus. */
bool lb_continuation_paint (const LbDepthTile *depth, const LbPlanes *source,
                            const LbPlanes *picture, LbArena *arena);
