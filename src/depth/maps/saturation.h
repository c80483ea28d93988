/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tells apart the two things that the greatest number means in a map of whole
 * distances: the sky, and a pixel that was not measured. */
#pragma once

#include "survey.h"

typedef struct
{
  LbReader numbers;
  float greatest;
  /* The first row that has no sky. */
  int horizon;
} LbSaturation;

/* `survey` is of the numbers over `extent`.  Zeroes the holes in it. */
bool lb_saturation_find_horizon (LbSaturation *saturation, LbRect extent,
                                 const LbMapSurvey *survey, LbArena *arena);

/* The numbers, with zero for the holes. */
LbReader lb_saturation_reader (LbSaturation *saturation);
