/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* An even grid of a map's pixels, from which it is judged. */
#pragma once

#include <stdint.h>

#include "base/fetch.h"
#include "base/team.h"

/* A float, or four bytes of colour. */
#define LB_MAP_PIXEL_SIZE 4

typedef struct
{
  int width;
  int height;
  int count;
  /* Row after row; NULL if memory ran out. */
  void *pixels;
} LbMapSurvey;

LbMapSurvey lb_survey_grid (LbReader reader, LbRect extent, int width,
                            int height, LbTeam *team, LbArena *arena);

/* At most side x side pixels, none of them twice. */
static inline LbMapSurvey
lb_survey_map (LbReader reader, LbRect extent, int side, LbTeam *team,
               LbArena *arena)
{
  return lb_survey_grid (reader, extent, lb_min (extent.width, side),
                         lb_min (extent.height, side), team, arena);
}

/* From the first pixel to the last: the ground is nearest at the border. */
static inline int
lb_survey_line (int index, int n_lines, int length)
{
  return n_lines > 1 ? (int)((int64_t)index * (length - 1) / (n_lines - 1)) : 0;
}
