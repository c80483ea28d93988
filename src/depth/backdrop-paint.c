/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Interpolates the backdrop's finest guesses, and paints them under near
 * pixels. */
#include "backdrop.h"

/* Loops along a row of a depth cell vectorise. */
#define SIDE LB_DEPTH_CELL

/* The most rows of guesses that one depth cell reads. */
#define MAX_ROWS (SIDE / LB_BACKDROP_MIN_CELL + 2)

/* A pixel becomes see-through between these, in front of the focus. */
#define OPAQUE_NEARNESS 0.25f
#define CLEAR_NEARNESS 0.75f

/* Interpolation wears confidence down from the edge of what a cell has seen. */
#define SURE 0.67f

/* A row of guesses, interpolated across to a row of pixels. */
typedef struct
{
  float values[LB_N_GUESS_VALUES][SIDE];
} Row;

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
  const int start = pixel - size / 2;

  /* Sizes are powers of two. */
  return (Place){ start >> __builtin_ctz (size),
                  ((start & (size - 1)) + 0.5f) / size };
}

/* Returns whether there is any guess. */
static bool
interpolate_rows (Row *rows, const LbBackdropLevel *level, LbRect pixels)
{
  const int size = level->cell_size;
  const LbRect cells =
      lb_rect_cells (lb_rect_grow (pixels, size / 2, size / 2), size, size);
  int found = 0;

  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      found |= lb_backdrop_cell (level, x, y)[LB_GUESS_CONFIDENCE] > 0;
  for (int x = 0; found && x < SIDE; x++)
    {
      const Place place =
          place_of (level, pixels.x + lb_min (x, pixels.width - 1));

      for (int y = 0; y < cells.height; y++)
        {
          const float *left =
              lb_backdrop_cell (level, place.before, cells.y + y);

          for (int i = 0; i < LB_N_GUESS_VALUES; i++)
            rows[y].values[i][x] =
                left[i] + (left[i + LB_N_SUMS] - left[i]) * place.part;
        }
    }
  return found;
}

/* Between a row and the next. */
static inline float
guess_at (const Row *above, float part, int value, int x)
{
  return above[0].values[value][x] * (1 - part) +
         above[1].values[value][x] * part;
}

static void
paint_row (const LbPlanes *picture, const LbDepthTile *depth, LbRect row,
           const Row *above, float part)
{
  const float *weight = lb_planes_at (picture, LB_PLANE_WEIGHT, row.x, row.y);
  float *painted = lb_planes_at (picture, LB_PLANE_PAINTED, row.x, row.y);
  float defocus[SIDE], keep[SIDE], gain[SIDE];

  lb_depth_tile_defocus (depth, row.x, row.y, row.width, defocus);
  for (int x = 0; x < row.width; x++)
    {
      const float total = guess_at (above, part, LB_GUESS_TOTAL, x);
      const float per_total = total > 1e-30f ? 1 / total : 0;
      const float there =
          guess_at (above, part, LB_GUESS_ALREADY_THERE, x) * per_total;
      const float confidence =
          lb_minf (guess_at (above, part, LB_GUESS_CONFIDENCE, x) / SURE, 1) *
          lb_ramp (-defocus[x], OPAQUE_NEARNESS, CLEAR_NEARNESS);

      painted[x] = confidence;
      keep[x] = 1 - confidence * (1 - there);
      gain[x] =
          confidence * per_total * (1 - there * lb_clampf (weight[x], 0, 1));
    }
  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    if (picture->data[plane])
      {
        const int value = plane == LB_PLANE_WEIGHT  ? LB_GUESS_TOTAL
                          : plane == LB_PLANE_ALPHA ? LB_SUM_ALPHA
                                                    : plane % LB_MAX_COLORS;
        const float sign = lb_plane_is_negative (plane) ? -1 : 1;
        float *restrict out = lb_planes_at (picture, plane, row.x, row.y);

        for (int x = 0; x < row.width; x++)
          out[x] =
              out[x] * keep[x] +
              lb_maxf (sign * guess_at (above, part, value, x), 0) * gain[x];
      }
}

static void
paint_cell (const LbBackdrop *backdrop, const LbDepthTile *depth,
            const LbPlanes *picture, LbRect cell)
{
  const LbBackdropLevel *level = backdrop->levels;
  const int first_row = place_of (level, cell.y).before;
  Row rows[MAX_ROWS];

  if (!lb_depth_tile_has_near (depth, cell) ||
      !interpolate_rows (rows, level, cell))
    return;
  for (int y = cell.y; y < cell.y + cell.height; y++)
    {
      const Place place = place_of (level, y);

      paint_row (picture, depth, (LbRect){ cell.x, y, cell.width, 1 },
                 rows + (place.before - first_row), place.part);
    }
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
