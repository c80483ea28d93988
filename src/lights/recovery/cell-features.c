/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A binomial pyramid of the cells, and the features that are read off it.
 * tools/recovery_features.py must agree. */
#include "cell-features.h"

#include <math.h>
#include <string.h>

#include "base/bspline.h"
#include "base/ramp.h"
#include "base/rect.h"

/* An expanse of white is sky, cloth or paper far more often than a lamp, and
 * nothing at its edge tells them apart.  It takes these shares of white in the
 * whole layer, and around the cell at this scale. */
#define MUCH_WHITE 0.035f, 0.07f
#define NEAR_WHITE 0.06f, 0.16f
#define EXPANSE_SCALE 5

static inline void
add_cell (LbCell *restrict sum, const LbCell *cell, float weight)
{
  for (int i = 0; i < LB_N_CELL_MEANS; i++)
    sum->means[i] += weight * cell->means[i];
}

/* Beyond the grid nothing has cover, and so nothing counts. */
static LbCell
reduce_at (const LbCellGrid *fine, int x, int y)
{
  static const float taps[] = { 0.125f, 0.375f, 0.375f, 0.125f };
  const LbRect all = { 2 * x - 1, 2 * y - 1, 4, 4 };
  const LbRect inside =
      lb_rect_intersect (all, (LbRect){ 0, 0, fine->width, fine->height });
  LbCell sum = { { 0 } };

  for (int v = inside.y; v < inside.y + inside.height; v++)
    for (int u = inside.x; u < inside.x + inside.width; u++)
      add_cell (&sum, lb_cell_at (fine, u, v),
                taps[u - all.x] * taps[v - all.y]);
  return sum;
}

static float
share_of_white (const LbCellGrid *grid)
{
  double white = 0, cover = 0;

  for (int y = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++)
      {
        white += lb_cell_at (grid, x, y)->means[LB_CELL_ALL];
        cover += lb_cell_at (grid, x, y)->means[LB_CELL_COVER];
      }
  return cover > 0 ? (float)(white / cover) : 0;
}

bool
lb_pyramid_build (LbPyramid *pyramid, LbArena *arena)
{
  pyramid->white = share_of_white (&pyramid->scales[0]);
  for (int scale = 1; scale < LB_N_SCALES; scale++)
    {
      const LbCellGrid *fine = &pyramid->scales[scale - 1];
      LbCellGrid *grid = &pyramid->scales[scale];

      grid->width = (fine->width + 1) / 2;
      grid->height = (fine->height + 1) / 2;
      grid->cells =
          lb_arena_take (arena, grid->height, grid->width * sizeof (LbCell));
      if (!grid->cells)
        return false;
      for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++)
          *lb_cell_at (grid, x, y) = reduce_at (fine, x, y);
    }
  return true;
}

/* At a cell of the finest scale, and divided by its cover.  Read bilinearly, a
 * lamp would be twice as bright on a cell of this scale as between four. */
static LbCell
sample (const LbCellGrid *grid, int scale, int x, int y)
{
  const float size = 1.0f / (float)(1 << scale);
  const float u = (x + 0.5f) * size - 0.5f;
  const float v = (y + 0.5f) * size - 0.5f;
  const int left = (int)(u + 1) - 2;
  const int top = (int)(v + 1) - 2;
  float across[4];
  LbCell sum = { { 0 } };
  LbCell mean = { { 0 } };

  for (int i = 0; i < 4; i++)
    across[i] = (float)lb_bspline (4, u - (float)(left + i));
  for (int row = top; row < top + 4; row++)
    {
      const float down = (float)lb_bspline (4, v - (float)row);

      for (int i = 0; i < 4; i++)
        add_cell (&sum,
                  lb_cell_at (grid, lb_clamp (left + i, 0, grid->width - 1),
                              lb_clamp (row, 0, grid->height - 1)),
                  across[i] * down);
    }
  add_cell (&mean, &sum, 1 / lb_maxf (sum.means[LB_CELL_COVER], 1e-30f));
  return mean;
}

static float
peak_of (const float *color)
{
  return lb_maxf (lb_maxf (color[0], color[1]), color[2]);
}

/* Returns the sum of its channels, which falls with saturation. */
static float
find_tint (const float *color, float *tint)
{
  const float peak = peak_of (color);
  const float haze = 0.02f * peak + 1e-4f;

  for (int c = 0; c < 3; c++)
    tint[c] = color[c] == peak ? 0 : logf ((color[c] + haze) / (peak + haze));
  return tint[0] + tint[1] + tint[2];
}

static void
describe_scale (const float *mean, float *features, float tints[3][3])
{
  const float clipped = mean[LB_CELL_ANY] + 1e-4f;
  const float rest = lb_maxf (1 - mean[LB_CELL_ANY], 0) + 1e-2f;
  const float found[LB_FEATURES_PER_SCALE] = {
    logf (clipped),
    logf (rest),
    mean[LB_CELL_TWO] / clipped,
    mean[LB_CELL_ALL] / clipped,
    mean[LB_CELL_FULL] / clipped,
    logf (mean[LB_CELL_DARK] / rest + 1e-2f),
    logf (mean[LB_CELL_BRIGHT] / rest + 1e-3f),
    logf (peak_of (mean + LB_CELL_GLOW) / rest + 3e-3f),
    find_tint (mean + LB_CELL_CORE, tints[0]),
    find_tint (mean + LB_CELL_FRINGE, tints[1]),
  };

  memcpy (features, found, sizeof found);
}

void
lb_pyramid_describe (const LbPyramid *pyramid, int x, int y,
                     LbCellFeatures *features)
{
  for (int scale = 0; scale < LB_N_SCALES; scale++)
    {
      const LbCell cell = sample (&pyramid->scales[scale], scale, x, y);
      const ptrdiff_t at = scale;
      float tints[3][3];

      describe_scale (cell.means, features->values + at * LB_FEATURES_PER_SCALE,
                      tints);
      if (scale == EXPANSE_SCALE)
        features->expanse = lb_ramp (pyramid->white, MUCH_WHITE) *
                            lb_ramp (cell.means[LB_CELL_ALL], NEAR_WHITE);
      if (3 * scale < LB_N_TINTS)
        {
          find_tint (cell.means + LB_CELL_GLOW, tints[2]);
          memcpy (features->tints[3 * at], tints, sizeof tints);
        }
    }
}
