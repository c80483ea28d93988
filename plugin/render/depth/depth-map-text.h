/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tells the user how a depth map was read.  The text is translated, and never
 * freed. */
#pragma once

#include "placed-map.h"

/* A few words.  `unit` turns the map's floats into the numbers in its file. */
const char *lb_depth_map_describe (const LbMapReading *reading, double unit);

/* Whole sentences, or NULL if all is well.  `span` is that of the depths. */
const char *lb_depth_map_warn (const LbPlacedMap *source,
                               const LbMapReading *reading, float span);

/* Refuses a picture that gave no depths. */
gboolean lb_depth_map_check (const LbPlacedMap *source,
                             const LbMapReading *reading,
                             const LbMapSummary *summary, GError **error);
