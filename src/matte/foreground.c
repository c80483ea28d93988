/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The two colours that mix along outlines, after Germer, Uelwer, Conrad and
 * Harmeling, "Fast Multi-Level Foreground Estimation" (2020): from coarse to
 * fine, each cell solves I = aF + (1 - a)B while keeping close to its
 * neighbours.  Here the equations are summed into the coarser levels, not the
 * pictures, so that a whisker is not averaged away. */
#include <string.h>

#include "matting.h"

/* Enough to halve any int. */
#define MAX_LEVELS 33

/* A cell's normal equations start in its colours: the sums of aI and (1 - a)I,
 * with those of a and 1 - a as their fourth numbers. */
typedef struct
{
  int width;
  int height;
  LbVector4 *colors[2];
  /* The sum of a(1 - a). */
  float *mixing;
} Level;

/* Takes colours for it unless it has some. */
static bool
start_half_of (Level *level, int width, int height, LbArena *arena)
{
  size_t count;

  level->width = (width + 1) / 2;
  level->height = (height + 1) / 2;
  count = (size_t)level->width * level->height;
  for (int side = 0; side < 2; side++)
    {
      if (!level->colors[side] &&
          !(level->colors[side] = lb_vectors_new (count, arena)))
        return false;
      memset (level->colors[side], 0, count * sizeof (LbVector4));
    }
  level->mixing = lb_floats_new (count, arena);
  return level->mixing && memset (level->mixing, 0, count * sizeof (float));
}

static void
add_to_cell (const Level *level, int x, int y, const LbVector4 *sums,
             float mixing)
{
  const int i = y / 2 * level->width + x / 2;

  for (int side = 0; side < 2; side++)
    level->colors[side][i] =
        lb_add_scaled (level->colors[side][i], 1, sums[side]);
  level->mixing[i] += mixing;
}

/* The colours around it count as much as one sample. */
static void
solve_cell (const Level *level, int i, const LbVector4 *around)
{
  const float mixing = level->mixing[i];
  const LbVector4 f = lb_add_scaled (level->colors[0][i], 1, around[0]);
  const LbVector4 b = lb_add_scaled (level->colors[1][i], 1, around[1]);
  const float high = level->colors[0][i].c[3] - mixing + 1;
  const float low = level->colors[1][i].c[3] - mixing + 1;
  const float scale = 1 / (high * low - mixing * mixing);

  for (int c = 0; c < 4; c++)
    {
      level->colors[0][i].c[c] =
          lb_maxf ((low * f.c[c] - mixing * b.c[c]) * scale, 0);
      level->colors[1][i].c[c] =
          lb_maxf ((high * b.c[c] - mixing * f.c[c]) * scale, 0);
    }
}

static void
solve_level (const Level *level, const Level *coarse)
{
  for (int y = 0, i = 0; y < level->height; y++)
    for (int x = 0; x < level->width; x++, i++)
      {
        const LbPlace u = lb_place (x, 2, coarse->width, 1);
        const LbPlace v = lb_place (y, 2, coarse->height, coarse->width);

        solve_cell (level, i,
                    (LbVector4[]){ lb_bilinear (coarse->colors[0], u, v),
                                   lb_bilinear (coarse->colors[1], u, v) });
      }
}

/* Above the level of one cell lies an empty one. */
static bool
solve_levels (Level *levels, LbArena *arena)
{
  int top = 0;

  for (;; top++)
    {
      const Level *level = &levels[top];

      if (!start_half_of (&levels[top + 1], level->width, level->height, arena))
        return false;
      if (level->width * level->height == 1)
        break;
      for (int y = 0, i = 0; y < level->height; y++)
        for (int x = 0; x < level->width; x++, i++)
          add_to_cell (
              &levels[top + 1], x, y,
              (LbVector4[]){ level->colors[0][i], level->colors[1][i] },
              level->mixing[i]);
    }
  for (; top >= 0; top--)
    solve_level (&levels[top], &levels[top + 1]);
  return true;
}

bool
lb_estimate_colors (const LbMatteGrid *grid, LbArena *arena)
{
  Level levels[MAX_LEVELS] = { { .colors = { grid->side_colors[0],
                                             grid->side_colors[1] } } };

  if (!start_half_of (levels, grid->width, grid->height, arena))
    return false;
  for (int y = 0, i = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, i++)
      if (grid->low[i] < grid->high[i])
        {
          const float a =
              (grid->values[i] - grid->low[i]) / (grid->high[i] - grid->low[i]);
          LbVector4 color = grid->colors[i];

          color.c[3] = 1;
          add_to_cell (
              levels, x, y,
              (LbVector4[]){ lb_scaled (a, color), lb_scaled (1 - a, color) },
              a * (1 - a));
        }
  return solve_levels (levels, arena);
}
