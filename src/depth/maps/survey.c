/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads a map's rows on the team's threads, and keeps a few pixels of each. */
#include "survey.h"

#include <string.h>

typedef struct
{
  LbFetcher source;
  LbMapSurvey survey;
} Sampling;

static bool
sample_row (int y, LbArena *arena, void *data)
{
  const Sampling *sampling = data;
  const LbMapSurvey *survey = &sampling->survey;
  uint32_t *out = (uint32_t *)survey->pixels + (ptrdiff_t)y * survey->width;
  LbRect rect = sampling->source.bounds;
  const uint32_t *row;

  rect.y += lb_survey_line (y, survey->height, rect.height);
  rect.height = 1;
  row = lb_fetch (&sampling->source, rect, arena);
  for (int x = 0; row && x < survey->width; x++)
    memcpy (out + x, row + lb_survey_line (x, survey->width, rect.width),
            LB_MAP_PIXEL_SIZE);
  return row != NULL;
}

LbMapSurvey
lb_survey_grid (LbReader reader, LbRect extent, int width, int height,
                LbTeam *team, LbArena *arena)
{
  Sampling sampling = {
    { reader, LB_MAP_PIXEL_SIZE, extent, false },
    { width, height, width * height,
      lb_arena_take (arena, (size_t)width * height, LB_MAP_PIXEL_SIZE) },
  };

  if (sampling.survey.pixels &&
      !lb_team_run (team, height, 0, sample_row, &sampling))
    sampling.survey.pixels = NULL;
  return sampling.survey;
}
