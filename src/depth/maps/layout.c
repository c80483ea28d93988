/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A picture shows the photo if it has the photo's texture.  A true map shares
 * only outlines with it, however alike the two are in brightness. */
#include "layout.h"

#include <math.h>

#include "upsampler.h"

#define SIDE 64

/* In levels: a cell differs from its neighbours by more than rounding. */
#define LEAST_DETAIL 1.5f
/* The share of such cells that a texture has.  Where the picture's shape
 * already suggests two panels, less will do. */
#define LEAST_TEXTURE 0.2
#define LEAST_PANEL_TEXTURE 0.02
/* The share of them that a copy repeats, with up to this change of contrast. */
#define LEAST_AGREEMENT 0.6
#define MAX_GAIN 3

/* In pixels: how far rounding may move the border between panels. */
#define ROUNDING 2

typedef struct
{
  LbFetcher picture;
  LbRect area;
  bool is_float;
  float levels[SIDE][SIDE];
} Thumbnail;

typedef struct
{
  LbTeam *team;
  LbArena *arena;
  Thumbnail photo;
  Thumbnail map;
  bool has_failed;
} Search;

/* Each cell is the mean of a few rows. */
static bool
load_row (int y, LbArena *arena, void *data)
{
  Thumbnail *thumbnail = data;
  const LbRect area = thumbnail->area;

  for (int i = 0; i < LB_GUIDE_ROWS; i++)
    {
      const int top = area.y + lb_rescale (y * LB_GUIDE_ROWS + i,
                                           SIDE * LB_GUIDE_ROWS, area.height);
      const void *row = lb_fetch (
          &thumbnail->picture, (LbRect){ area.x, top, area.width, 1 }, arena);
      const uint8_t *rgb = row;

      if (!row)
        return false;
      for (int64_t x = 0; x < SIDE; x++)
        {
          const int64_t first = x * area.width / SIDE;
          const int count =
              lb_max ((int)((x + 1) * area.width / SIDE - first), 1);
          float sum = 0;

          for (int64_t at = first; at < first + count; at++)
            sum += thumbnail->is_float
                       ? 255 * ((const float *)row)[at]
                       : 0.25f * (rgb[4 * at] + 2 * rgb[4 * at + 1] +
                                  rgb[4 * at + 2]);
          thumbnail->levels[y][x] =
              (i ? thumbnail->levels[y][x] : 0) + sum / (count * LB_GUIDE_ROWS);
        }
    }
  return true;
}

static bool
load (Search *search, Thumbnail *thumbnail, LbRect area)
{
  thumbnail->area = area;
  search->has_failed =
      search->has_failed ||
      !lb_team_run (search->team, SIDE, 0, load_row, thumbnail);
  return !search->has_failed;
}

static float
detail (const Thumbnail *at, int x, int y)
{
  return at->levels[y][x] - (at->levels[y][x - 1] + at->levels[y][x + 1] +
                             at->levels[y - 1][x] + at->levels[y + 1][x]) /
                                4;
}

static int
count_detailed (const Thumbnail *thumbnail)
{
  int count = 0;

  for (int y = 1; y < SIDE - 1; y++)
    for (int x = 1; x < SIDE - 1; x++)
      count += fabsf (detail (thumbnail, x, y)) > LEAST_DETAIL;
  return count;
}

/* Whether `part` of the map shows `area` of the photo. */
static bool
shows_photo (Search *search, LbRect part, LbRect area, double least_texture)
{
  const double least_count = least_texture * SIDE * SIDE;
  int n_repeated = 0;

  if (!load (search, &search->map, part) ||
      count_detailed (&search->map) < least_count / MAX_GAIN ||
      !load (search, &search->photo, area))
    return false;
  for (int y = 1; y < SIDE - 1; y++)
    for (int x = 1; x < SIDE - 1; x++)
      {
        const float in_photo = detail (&search->photo, x, y);
        const float gain = fabsf (in_photo) > LEAST_DETAIL
                               ? detail (&search->map, x, y) / in_photo
                               : 0;

        n_repeated += gain > 1.0f / MAX_GAIN && gain < MAX_GAIN;
      }
  return n_repeated >
         LEAST_AGREEMENT * fmax (count_detailed (&search->photo), least_count);
}

/* For panels of this size at the picture's two ends, below any caption. */
static bool
find_panel (Search *search, LbRect *extent, int width, int height)
{
  const bool is_row = 2 * width <= extent->width + ROUNDING;
  const bool is_column = 2 * height <= extent->height + ROUNDING;
  LbRect ends[2];

  if (is_row == is_column || width < 2 || height < 2 || width > extent->width ||
      height > extent->height)
    return false;
  width = is_row ? lb_min (width, extent->width / 2) : width;
  height = is_row ? height : lb_min (height, extent->height / 2);
  ends[0] = ends[1] =
      (LbRect){ extent->x + extent->width - width,
                extent->y + extent->height - height, width, height };
  ends[0].x = extent->x;
  ends[0].y = is_row ? ends[1].y : extent->y;
  for (int i = 0; i < 2; i++)
    if (shows_photo (search, ends[i], search->photo.picture.bounds,
                     LEAST_PANEL_TEXTURE))
      {
        *extent = ends[1 - i];
        return true;
      }
  return false;
}

/* A panel is as large as the photo, or as high or as wide as the picture. */
static bool
find_beside_photo (Search *search, LbRect *extent)
{
  const int64_t width = search->photo.picture.bounds.width;
  const int64_t height = search->photo.picture.bounds.height;

  return find_panel (search, extent, (int)width, (int)height) ||
         (extent->width * height > extent->height * width
              ? find_panel (search, extent,
                            (int)(extent->height * width / height),
                            extent->height)
              : find_panel (search, extent, extent->width,
                            (int)(extent->width * height / width)));
}

/* A cut-out's alpha is nearly all clear or opaque. */
static bool
has_depth_in_alpha (Search *search, const LbMapSource *map)
{
  LbMapSurvey survey;
  const float *alpha;
  int n_between = 0;

  if (!map->alpha.read)
    return false;
  survey = lb_survey_map (map->alpha, map->extent, SIDE, search->team,
                          search->arena);
  alpha = survey.pixels;
  search->has_failed |= !alpha;
  for (int i = 0; alpha && i < survey.count; i++)
    n_between += alpha[i] != 0 && alpha[i] != 1;
  return n_between > 0.1 * survey.count;
}

bool
lb_find_layout (LbMapSource *map, const LbFetcher *guide, LbRect placement,
                LbTeam *team, LbMapReading *reading, LbArena *arena)
{
  const bool is_gray = !map->colors[0].read;
  Search *search = lb_arena_take (arena, 1, sizeof *search);

  if (!search)
    return false;
  *search = (Search){
    team,
    arena,
    .photo.picture = *guide,
    .map.picture = { is_gray ? map->gray : map->colors[0], LB_MAP_PIXEL_SIZE,
                     map->extent, false },
    .map.is_float = is_gray,
  };
  if (find_beside_photo (search, &map->extent))
    reading->layout = LB_MAP_BESIDE_PHOTO;
  else if (map->encoding == LB_DEPTH_ENCODING_PICTURE ||
           (map->kind != LB_MAP_OWN_PHOTO &&
            !shows_photo (search, map->extent, placement, LEAST_TEXTURE)))
    reading->layout = LB_MAP_WHOLE;
  else if (has_depth_in_alpha (search, map))
    {
      reading->layout = LB_MAP_IN_ALPHA;
      map->gray = map->numbers = map->alpha;
      map->colors[0] = map->colors[1] = (LbReader){ 0 };
    }
  else
    reading->fault = LB_MAP_IS_PHOTO;
  return !search->has_failed;
}
