/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Correlates the edges in thumbnails of the photo and of the map, for each way
 * that the map may lie. */
#include "sideways.h"

#include <math.h>
#include <stdlib.h>

#include "upsampler.h"

/* Coarse enough for an estimator's outlines to land on the photo's. */
#define THUMBNAIL_SIDE 128

/* What a turn's correlation must reach, and its lead over the others.  The
 * maps of other photos give 0 +- 0.035. */
#define LEAST_CORRELATION 0.12
#define LEAST_LEAD 0.08

typedef struct
{
  const LbFetcher *guide;
  LbRect placement;
  int width;
  int height;
  LbGuide *colors;
} Thumbnail;

/* A grid of depths, seen through a turn. */
typedef struct
{
  const float *corner;
  ptrdiff_t right;
  ptrdiff_t down;
} View;

bool
lb_lies_sideways (LbRect extent, LbRect placement)
{
  const double map = log ((double)extent.width / extent.height);
  const double layer = log ((double)placement.width / placement.height);

  return fabs (map + layer) < 0.4 * fabs (map - layer);
}

static bool
load_row (int y, LbArena *arena, void *data)
{
  const Thumbnail *photo = data;

  return lb_guide_describe_row (
      photo->guide, photo->placement, photo->width, photo->height, y,
      photo->colors + (ptrdiff_t)y * photo->width, arena);
}

static double
photo_edge (const LbGuide *at, ptrdiff_t step)
{
  int sum = 0;

  for (int c = 0; c < LB_GUIDE_CHANNELS; c++)
    sum += abs (at[step].mean[c] - at[-step].mean[c]);
  return sum;
}

/* Beside a hole, none. */
static double
map_edge (const float *at, ptrdiff_t step)
{
  return lb_maxf (fabsf (at[step] - at[-step]), 0);
}

static double
correlate_along (const Thumbnail *photo, View map, bool down)
{
  double n = 0, a = 0, b = 0, aa = 0, bb = 0, ab = 0;
  double variances;

  for (ptrdiff_t y = 1; y < photo->height - 1; y++)
    for (ptrdiff_t x = 1; x < photo->width - 1; x++)
      {
        const double in_photo = photo_edge (
            photo->colors + y * photo->width + x, down ? photo->width : 1);
        const double in_map =
            map_edge (map.corner + x * map.right + y * map.down,
                      down ? map.down : map.right);

        n++;
        a += in_photo;
        b += in_map;
        aa += in_photo * in_photo;
        bb += in_map * in_map;
        ab += in_photo * in_map;
      }
  variances = (n * aa - a * a) * (n * bb - b * b);
  return variances > 0 ? (n * ab - a * b) / sqrt (variances) : 0;
}

/* Edges of the two directions apart, which halves what chance gives. */
static double
correlate (const Thumbnail *photo, View map)
{
  return (correlate_along (photo, map, false) +
          correlate_along (photo, map, true)) /
         2;
}

/* As Exif's number. */
static int
best_turn (const Thumbnail *photo, const float *as_is, const float *sideways)
{
  const ptrdiff_t width = photo->width;
  const ptrdiff_t height = photo->height;
  const double unturned = correlate (photo, (View){ as_is, 1, width });
  const double clockwise =
      correlate (photo, (View){ sideways + (width - 1) * height, -height, 1 });
  const double anticlockwise =
      correlate (photo, (View){ sideways + height - 1, height, -1 });
  const double best = fmax (clockwise, anticlockwise);
  const double rival = fmax (unturned, fmin (clockwise, anticlockwise));

  if (best < LEAST_CORRELATION || best < rival + LEAST_LEAD)
    return 1;
  return clockwise > anticlockwise ? 6 : 8;
}

bool
lb_find_upright (LbDecoder *decoder, const LbFetcher *guide, LbRect placement,
                 LbTeam *team, LbArena *arena)
{
  const LbArena mark = *arena;
  const double scale =
      (double)THUMBNAIL_SIDE / lb_max (placement.width, placement.height);
  const int width = (int)ceil (placement.width * fmin (scale, 1));
  const int height = (int)ceil (placement.height * fmin (scale, 1));
  Thumbnail photo = { guide, placement, width, height,
                      lb_arena_take (arena, (size_t)width * height,
                                     sizeof (LbGuide)) };
  const float *as_is = lb_decoder_sample (decoder, team, width, height, arena);
  const float *sideways =
      lb_decoder_sample (decoder, team, height, width, arena);

  if (!photo.colors || !as_is || !sideways ||
      !lb_team_run (team, height, 0, load_row, &photo))
    return false;
  /* Too few pixels correlate by chance. */
  if (width * height >= 1000)
    decoder->orientation = best_turn (&photo, as_is, sideways);
  lb_arena_rewind (arena, &mark);
  return true;
}
