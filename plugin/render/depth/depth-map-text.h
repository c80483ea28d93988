/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tells the user how a depth map was read.  The text is translated, and never
 * freed. */
#pragma once

#include "lensblur-map.h"

/* A few words.  `unit` turns the map's floats into the numbers in its file. */
const char *lb_depth_map_describe (const LbMapReading *reading, double unit);

/* Whole sentences, or NULL if all is well.  `span` is that of the depths. */
const char *lb_depth_map_warn (const char *note, const LbMapReading *reading,
                               float span);
