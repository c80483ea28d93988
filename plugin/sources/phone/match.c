/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Correlates the slopes of two grids, block by block.  Slopes ignore changes of
 * tone, and blocks let part of the picture be painted over.  A block that
 * correlates better with its neighbouring cells shows a crop or a small turn.
 */
#include "match.h"

#include <math.h>

#include "lensblur-map.h"

#define BLOCKS_A_SIDE 4
/* Coarser grids still recognise a layer that has been blurred. */
#define COARSEST_SIDE 32
/* A block's slopes must vary by this many levels to outweigh rounding. */
#define MIN_DETAIL 0.6
#define MIN_CORRELATION 0.55
/* Blur spreads an edge to its neighbours too, so a shift needs more proof. */
#define MIN_SHIFTED_CORRELATION 0.8
/* By this a shift must correlate better than none, and another orientation
 * better than the likeliest. */
#define SHIFT_MARGIN 0.05
#define ORIENTATION_MARGIN 0.02

typedef struct
{
  int side;
  /* Rightward and downward. */
  float slopes[LB_BRIGHTNESS_SIDE][LB_BRIGHTNESS_SIDE][2];
} Slopes;

/* Counts of blocks. */
typedef struct
{
  int detailed;
  int in_place;
  int shifted;
  /* The mean over the detailed ones. */
  double correlation;
} Votes;

/* A cell of the grid once it is oriented and reduced to `side`. */
static float
reduced_cell (const LbBrightnessGrid *grid, int orientation, int side, int x,
              int y)
{
  const int factor = LB_BRIGHTNESS_SIDE / side;
  const int column = lb_orientation_mirrors_x (orientation) ? side - 1 - x : x;
  const int row = lb_orientation_mirrors_y (orientation) ? side - 1 - y : y;
  float sum = 0;

  for (int v = row * factor; v < (row + 1) * factor; v++)
    for (int u = column * factor; u < (column + 1) * factor; u++)
      sum += lb_orientation_swaps (orientation) ? grid->cells[u][v]
                                                : grid->cells[v][u];
  return sum / (factor * factor);
}

static void
find_slopes (const LbBrightnessGrid *grid, int orientation, int side,
             Slopes *result)
{
  result->side = side - 1;
  for (int y = 0; y < side - 1; y++)
    for (int x = 0; x < side - 1; x++)
      {
        const float a = reduced_cell (grid, orientation, side, x, y);
        const float b = reduced_cell (grid, orientation, side, x + 1, y);
        const float c = reduced_cell (grid, orientation, side, x, y + 1);
        const float d = reduced_cell (grid, orientation, side, x + 1, y + 1);

        result->slopes[y][x][0] = (b - a + d - c) / 2;
        result->slopes[y][x][1] = (c - a + d - b) / 2;
      }
}

/* Per cell, of a block of `a` and that of `b`, each shifted by up to 1. */
static double
covariance (const Slopes *a, const int a_shift[2], const Slopes *b,
            const int b_shift[2], int block)
{
  const int size = (a->side - 2) / BLOCKS_A_SIDE;
  const int left = 1 + block % BLOCKS_A_SIDE * size;
  const int top = 1 + block / BLOCKS_A_SIDE * size;
  double result = 0;

  for (int axis = 0; axis < 2; axis++)
    {
      double sum_a = 0, sum_b = 0;

      for (int y = top; y < top + size; y++)
        for (int x = left; x < left + size; x++)
          {
            const double p = a->slopes[y + a_shift[1]][x + a_shift[0]][axis];
            const double q = b->slopes[y + b_shift[1]][x + b_shift[0]][axis];

            sum_a += p;
            sum_b += q;
            result += p * q;
          }
      result -= sum_a * sum_b / (size * size);
    }
  return result / (size * size);
}

static void
vote (const Slopes *photo, const Slopes *layer, int block, Votes *votes)
{
  static const int none[2] = { 0, 0 };
  const double detail = covariance (photo, none, photo, none, block);
  double in_place = 0, best = 0;

  if (detail < MIN_DETAIL * MIN_DETAIL)
    return;
  for (int i = 0; i < 9; i++)
    {
      const int shift[2] = { i % 3 - 1, i / 3 - 1 };
      const double variance = covariance (layer, shift, layer, shift, block);
      const double correlation = covariance (photo, none, layer, shift, block) /
                                 sqrt (detail * MAX (variance, 1e-3));

      best = MAX (best, correlation);
      if (shift[0] == 0 && shift[1] == 0)
        in_place = correlation;
    }
  votes->detailed++;
  votes->correlation += (in_place - votes->correlation) / votes->detailed;
  if (best >= MIN_SHIFTED_CORRELATION && best > in_place + SHIFT_MARGIN)
    votes->shifted++;
  else if (in_place >= MIN_CORRELATION)
    votes->in_place++;
}

/* To within the rounding of a scaled size. */
static gboolean
has_shape (const LbBrightnessGrid *photo, int orientation, int layer_width,
           int layer_height)
{
  const gboolean swaps = lb_orientation_swaps (orientation);
  const double width = swaps ? photo->height : photo->width;
  const double height = swaps ? photo->width : photo->height;

  return fabs (layer_width * height - layer_height * width) <=
         MAX (width, height);
}

gboolean
lb_match_shape (const LbBrightnessGrid *photo, int width, int height)
{
  return has_shape (photo, 1, width, height) ||
         has_shape (photo, 6, width, height);
}

/* Those of the orientation that correlates best, which it sets. */
static Votes
compare (const LbBrightnessGrid *photo, const LbBrightnessGrid *layer, int side,
         int *orientation)
{
  g_autofree Slopes *of_photo = g_new (Slopes, 1);
  g_autofree Slopes *of_layer = g_new (Slopes, 1);
  const int likeliest = *orientation;
  Votes best = { .correlation = -2 };

  find_slopes (layer, 1, side, of_layer);
  for (int candidate = 1; candidate <= LB_N_ORIENTATIONS; candidate++)
    if (has_shape (photo, candidate, layer->width, layer->height))
      {
        Votes votes = { 0 };

        find_slopes (photo, candidate, side, of_photo);
        for (int block = 0; block < BLOCKS_A_SIDE * BLOCKS_A_SIDE; block++)
          vote (of_photo, of_layer, block, &votes);
        if (candidate == likeliest)
          votes.correlation += ORIENTATION_MARGIN;
        if (votes.correlation > best.correlation)
          {
            best = votes;
            *orientation = candidate;
          }
      }
  return best;
}

LbMatch
lb_match (const LbBrightnessGrid *photo, const LbBrightnessGrid *layer,
          int *orientation)
{
  const int finest = MAX (MIN (layer->width, layer->height), COARSEST_SIDE);
  gboolean has_detail = FALSE;

  if (!lb_match_shape (photo, layer->width, layer->height))
    return LB_MATCH_OTHER_SHAPE;
  for (int side = LB_BRIGHTNESS_SIDE; side >= COARSEST_SIDE; side /= 2)
    if (side <= finest)
      {
        int found = *orientation;
        const Votes votes = compare (photo, layer, side, &found);
        /* An unexpected orientation needs more proof. */
        const int quorum = votes.detailed / (found == *orientation ? 4 : 2);

        if (votes.in_place > 6 * votes.shifted && votes.in_place >= quorum)
          {
            *orientation = found;
            return LB_MATCH_SAME;
          }
        if (votes.shifted >= 3)
          return LB_MATCH_MOVED;
        has_detail |= votes.detailed > 0;
      }
  if (!has_shape (photo, *orientation, layer->width, layer->height))
    return LB_MATCH_OTHER_SHAPE;
  return has_detail ? LB_MATCH_UNLIKE : LB_MATCH_FEATURELESS;
}
