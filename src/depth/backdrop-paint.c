/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads the pyramid that backdrop.c builds, from fine to coarse until enough
 * has been seen behind a pixel. */
#include "backdrop.h"

#include <math.h>
#include <string.h>

/* How many times a pixel's own preference its surroundings must average to be
 * taken for something behind it: none at the first, fully at the second. */
#define LEAST_CONTRAST 3.0f
#define FULL_CONTRAST 9.0f

/* The share of a cell that must be behind a pixel for coarser levels to have no
 * say in the colour; and for there to be no doubt that something is there.
 * Between the bars of a fence, every cell is on an outline and counts little.
 */
#define FULL_COVERAGE 0.125f
#define CERTAIN_COVERAGE 0.01f

/* Loops along a row of a depth cell vectorise. */
#define SIDE LB_DEPTH_CELL

/* The most rows of a level that one depth cell samples. */
#define MAX_ROWS (SIDE / LB_BACKDROP_MIN_CELL + 2)

/* For a row of pixels. */
typedef struct
{
  /* How far in front of the focus; 0 where nothing is to be painted. */
  float nearness[SIDE];
  /* Colours and alpha, weighted by the total. */
  float values[LB_SUM_COLOR_WEIGHT][SIDE];
  float total[SIDE];
  float confidence[SIDE];
  /* The part of the total that is in surfaces blurred widely enough to have
   * reached the pixel by themselves, discs and all. */
  float already_there[SIDE];
} Guess;

/* The cells that sampling at these pixels reads. */
static LbRect
cells_sampled (const LbBackdropLevel *level, LbRect pixels)
{
  const int size = level->cell_size;

  return lb_rect_cells (lb_rect_grow (pixels, size / 2, size / 2), size, size);
}

/* How many times its own preference a pixel finds in a cell. */
static float
contrast_with (float preference, float nearness)
{
  const float cube = (1 + nearness) * (1 + nearness) * (1 + nearness);

  return preference * cube * cube;
}

/* False only if no pixel this near can find anything behind it at this level.
 */
static bool
sees_behind (const LbBackdropLevel *level, LbRect pixels, float nearness)
{
  const LbRect cells = cells_sampled (level, pixels);
  float preference = 0;

  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        const float *sums = lb_backdrop_cell (level, x, y);

        preference = lb_maxf (preference, sums[LB_SUM_PREFERENCE]);
        nearness = lb_maxf (nearness, sums[LB_SUM_NEARNESS]);
      }
  return contrast_with (preference, nearness) > LEAST_CONTRAST;
}

/* A pixel's place between the centres of two cells. */
typedef struct
{
  int before;
  float part;
} Place;

static Place
place_of (const LbBackdropLevel *level, int pixel)
{
  const int size = level->cell_size;
  /* Sizes are powers of two. */
  const int past = (pixel - size / 2) & (size - 1);

  return (Place){ (pixel - size / 2 - past) / size,
                  (past + 0.5f) * level->per_pixel };
}

/* A row of a level's cells, interpolated across to a row of pixels. */
typedef struct
{
  float sums[LB_N_SUMS][SIDE];
} Row;

static void
interpolate_rows (Row *rows, const LbBackdropLevel *level, LbRect pixels)
{
  const LbRect cells = cells_sampled (level, pixels);

  for (int x = 0; x < SIDE; x++)
    {
      const Place place =
          place_of (level, pixels.x + lb_min (x, pixels.width - 1));

      for (int y = 0; y < cells.height; y++)
        {
          const float *left =
              lb_backdrop_cell (level, place.before, cells.y + y);

          for (int i = 0; i < LB_N_SUMS; i++)
            rows[y].sums[i][x] =
                left[i] * (1 - place.part) + left[i + LB_N_SUMS] * place.part;
        }
    }
}

/* Between a row and the next. */
typedef struct
{
  const Row *above;
  float part;
} Sample;

static inline float
sum_of (Sample sample, int sum, int x)
{
  return sample.above[0].sums[sum][x] * (1 - sample.part) +
         sample.above[1].sums[sum][x] * sample.part;
}

/* How far a sample shows something behind a pixel. */
static inline float
evidence_behind (Sample sample, int x, float nearness)
{
  /* A blurred pixel in a gap between nearer ones fades into the backdrop with
   * them, so it is judged as they are. */
  const float judged =
      nearness + lb_maxf (sum_of (sample, LB_SUM_NEARNESS, x) - nearness, 0) *
                     lb_minf (nearness / 2, 1);
  const float contrast =
      contrast_with (sum_of (sample, LB_SUM_PREFERENCE, x), judged);

  return lb_clampf ((contrast - LEAST_CONTRAST) *
                        (1 / (FULL_CONTRAST - LEAST_CONTRAST)),
                    0, 1);
}

/* How much say a level has in each pixel's guess; false if none in any. */
static bool
find_trust (float *restrict trust, const Guess *guess, Sample sample,
            const LbBackdrop *backdrop, const LbBackdropLevel *level)
{
  const float least_reach = level == backdrop->levels;
  int found = 0;

  for (int x = 0; x < SIDE; x++)
    {
      const float nearness = guess->nearness[x];
      const float reach = lb_backdrop_reach (backdrop, nearness);
      const float amount =
          lb_clampf (2 * reach * level->per_pixel - 1, least_reach, 1) *
          evidence_behind (sample, x, nearness);
      const int counts = (nearness > 0) & (guess->total[x] < 1) &
                         (sum_of (sample, LB_SUM_COLOR_WEIGHT, x) > 1e-36f);

      trust[x] = counts ? amount : 0;
      found |= trust[x] > 0;
    }
  return found;
}

static void
consider (Guess *restrict guess, Sample sample, float cell_size,
          const float *trusts)
{
  for (int x = 0; x < SIDE; x++)
    {
      /* What is not trusted may be all zeros. */
      const float spare = trusts[x] > 0 ? 0 : 1;
      const float preference = sum_of (sample, LB_SUM_PREFERENCE, x) + spare;
      const float root = sum_of (sample, LB_SUM_ROOT_PREFERENCE, x) + spare;
      const float per_weight =
          1 / (sum_of (sample, LB_SUM_COLOR_WEIGHT, x) + spare);
      const float per_preference = 1 / preference;
      /* The share of the cell that is in its farthest surface. */
      const float coverage = root * per_preference * root;
      /* A surface that is itself blurred must not be guessed in finer detail.
       */
      const float trust =
          trusts[x] *
          lb_minf (preference / root * (cell_size * cell_size * cell_size), 1);
      const float share = (1 - guess->total[x]) * trust *
                          lb_minf (coverage * (1 / FULL_COVERAGE), 1);

      guess->confidence[x] += (1 - guess->confidence[x]) * trust *
                              lb_minf (coverage * (1 / CERTAIN_COVERAGE), 1);
      guess->total[x] += share;
      for (int c = 0; c < LB_SUM_COLOR_WEIGHT; c++)
        guess->values[c][x] += sum_of (sample, c, x) * per_weight * share;
      guess->already_there[x] +=
          share * lb_minf (sum_of (sample, LB_SUM_DEFOCUS, x) * per_preference /
                               cell_size,
                           1);
    }
}

static void
consider_level (Guess *guesses, LbRect cell, const LbBackdrop *backdrop,
                const LbBackdropLevel *level)
{
  const int first_row = place_of (level, cell.y).before;
  Row rows[MAX_ROWS];

  interpolate_rows (rows, level, cell);
  for (int y = 0; y < cell.height; y++)
    {
      const Place place = place_of (level, cell.y + y);
      const Sample sample = { rows + (place.before - first_row), place.part };
      float trust[SIDE];

      if (find_trust (trust, &guesses[y], sample, backdrop, level))
        consider (&guesses[y], sample, level->cell_size, trust);
    }
}

static void
paint_row (const LbPlanes *picture, LbRect row, const Guess *guess)
{
  const float *weight = lb_planes_at (picture, LB_PLANE_WEIGHT, row.x, row.y);
  float keep[SIDE], gain[SIDE];

  for (int x = 0; x < row.width; x++)
    {
      const float per_total =
          guess->total[x] > 1e-30f ? 1 / guess->total[x] : 0;
      const float there = guess->already_there[x] * per_total;

      keep[x] = 1 - guess->confidence[x] * (1 - there);
      gain[x] = guess->confidence[x] * per_total *
                (1 - there * lb_clampf (weight[x], 0, 1));
    }
  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    if (picture->data[plane])
      {
        const float *values = plane == LB_PLANE_WEIGHT ? guess->total
                              : plane == LB_PLANE_ALPHA
                                  ? guess->values[LB_SUM_ALPHA]
                                  : guess->values[plane % LB_MAX_COLORS];
        const float sign = lb_plane_is_negative (plane) ? -1 : 1;
        float *restrict out = lb_planes_at (picture, plane, row.x, row.y);

        for (int x = 0; x < row.width; x++)
          out[x] = out[x] * keep[x] + lb_maxf (sign * values[x], 0) * gain[x];
      }
}

static unsigned
find_useful_levels (const LbBackdrop *backdrop, const LbDepthTile *depth,
                    LbRect cell)
{
  const float position = lb_depth_tile_range (depth, cell).greatest;
  const float nearest = backdrop->plan->slices[(int)ceilf (position)].defocus;
  unsigned levels = 0;

  for (int i = 0; nearest < 0 && i < backdrop->n_levels; i++)
    if ((i == 0 || backdrop->levels[i].cell_size <
                       2 * lb_backdrop_reach (backdrop, -nearest)) &&
        sees_behind (&backdrop->levels[i], cell, -nearest))
      levels |= 1u << i;
  return levels;
}

static void
paint_cell (const LbBackdrop *backdrop, const LbDepthTile *depth,
            const LbPlanes *picture, LbRect cell)
{
  const unsigned useful_levels = find_useful_levels (backdrop, depth, cell);
  Guess guesses[SIDE];

  if (!useful_levels)
    return;
  memset (guesses, 0, sizeof guesses);
  for (int y = 0; y < cell.height; y++)
    {
      float *nearness = guesses[y].nearness;

      lb_depth_tile_defocus (depth, cell.x, cell.y + y, cell.width, nearness);
      for (int x = 0; x < SIDE; x++)
        nearness[x] = lb_maxf (-nearness[x], 0);
    }
  for (int i = 0; i < backdrop->n_levels; i++)
    if (useful_levels >> i & 1)
      consider_level (guesses, cell, backdrop, &backdrop->levels[i]);
  for (int y = 0; y < cell.height; y++)
    paint_row (picture, (LbRect){ cell.x, cell.y + y, cell.width, 1 },
               &guesses[y]);
}

void
lb_backdrop_paint (const LbBackdrop *backdrop, const LbDepthTile *depth,
                   const LbPlanes *picture)
{
  const int size = LB_DEPTH_CELL;
  const LbRect cells = lb_rect_cells (picture->rect, size, size);

  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      paint_cell (backdrop, depth, picture,
                  lb_rect_intersect ((LbRect){ x * size, y * size, size, size },
                                     picture->rect));
}
