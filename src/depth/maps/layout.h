/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the map in a picture that also shows the photo: beside it, or in its
 * alpha. */
#pragma once

#include "lensblur-map.h"
#include "survey.h"

/* Narrows `map` to what is depth, and sets the reading's layout or fault.  The
 * guide is as in LbMapJob. */
bool lb_find_layout (LbMapSource *map, const LbFetcher *guide, LbRect placement,
                     LbTeam *team, LbMapReading *reading, LbArena *arena);
