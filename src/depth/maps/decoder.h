/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds out from a sample of a map how it encodes depth, and then reads any
 * part of it as depths in 0..1, with NaN for holes. */
#pragma once

#include "base/fetch.h"
#include "base/team.h"
#include "color-scale.h"
#include "lensblur-map.h"

typedef struct
{
  LbFetcher source;
  /* Set if the source gives colours rather than floats. */
  const LbScaleInverse *scale;
  /* A distance d is first replaced by -1/d. */
  bool is_distance;
  float offset;
  float gain;
  /* Exif's number for what sets the map upright: 1, or 5 to 8. */
  int orientation;
} LbDecoder;

/* Leaves the decoder unturned.  It lasts as long as what the arena holds. */
bool lb_decoder_init (LbDecoder *decoder, const LbMapSource *map, LbTeam *team,
                      LbMapReading *reading, LbArena *arena);

/* The upright map, with its corner at the origin. */
LbRect lb_decoder_bounds (const LbDecoder *decoder);

/* Row after row.  The map's border continues beyond its bounds. */
float *lb_decoder_read (const LbDecoder *decoder, LbRect rect, LbArena *arena);

/* An even grid of depths over the map as it is stored, row after row. */
float *lb_decoder_sample (const LbDecoder *decoder, LbTeam *team, int width,
                          int height, LbArena *arena);
