/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Notices a map that lies on its side, as one made from a phone's unrotated
 * pixels does, and finds which way up it belongs. */
#pragma once

#include "decoder.h"
#include "lensblur-map.h"

/* Turns the decoder if that clearly puts the map's outlines on the photo's.
 * The guide is as in LbMapJob. */
bool lb_find_upright (LbDecoder *decoder, const LbFetcher *guide,
                      LbRect placement, LbTeam *team, LbArena *arena);
