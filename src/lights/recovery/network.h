/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How much light a cell's clipped values lost, judged by its features. */
#pragma once

#include "cell-features.h"

/* For each of three channels, in units of the clip level. */
void lb_network_estimate (const LbCellFeatures *features, float *lost);
