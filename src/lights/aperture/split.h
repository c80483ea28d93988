/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes the light that stands out from its surroundings out of the planes.
 * What is taken grows smoothly with a pixel's brightness and radius, and
 * depends on no other pixel of the planes. */
#pragma once

#include "split-sample.h"

/* Splits a part of the planes, and writes at most two points for each pixel.
 * Returns how many, or -1 if memory ran out. */
int lb_split_lights (const LbLightSplit *split, LbRect part,
                     LbPointLight *points, LbArena *arena);
