/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Measures the depths within a mask, which must hold a cell.  They run from 0,
 * near, to 1, whether or not the map is inverted. */
#pragma once

#include "things.h"

typedef struct
{
  double nearest;
  double farthest;
} LbDepthSpan;

float lb_depth_of_cell (const LbSampledMap *depth, int cell,
                        gboolean is_inverted);

/* Without the mask's outline, stray values, or background that it took in. */
LbDepthSpan lb_depth_span_of_mask (const LbSampledMap *depth,
                                   const guint8 *mask, gboolean is_inverted);

/* A cell than which this share of the mask is nearer. */
int lb_cell_at_quantile (const LbSampledMap *depth, const guint8 *mask,
                         double share, gboolean is_inverted);
