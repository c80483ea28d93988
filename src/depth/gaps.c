/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Classes a piece's pixels, and spreads the sharp ones' gradients into gaps. */
#include "gaps.h"

#include <math.h>
#include <string.h>

#include "plan/splits.h"

/* Defocus, in pixels. */
#define MOST_SHARP 2
#define LEAST_VEIL 3

#define MIN_REACH 8
#define MAX_REACH 64

/* A sharp pixel that is more covered than this is not copied. */
#define MOST_COVER 0.15f

#define MAX_SPREAD 3

LbGapRules
lb_gap_rules (const LbPlan *plan)
{
  LbGapRules rules = { 0, -1, 0, 0 };

  for (int i = 0; i < plan->n_slices; i++)
    {
      rules.first_sharp += plan->slices[i].defocus > MOST_SHARP;
      rules.last_sharp += plan->slices[i].defocus >= -MOST_SHARP;
      rules.first_veil += plan->slices[i].defocus > -LEAST_VEIL;
    }
  rules.reach = lb_min (lb_min (plan->margin_x, plan->margin_y), MAX_REACH);
  if (rules.first_sharp > rules.last_sharp ||
      rules.first_veil == plan->n_slices || rules.reach < MIN_REACH)
    rules.reach = 0;
  return rules;
}

static void
class_row (const LbGaps *gaps, const LbGapRules *rules,
           const LbDepthTile *depth, const LbPlanes *source, int y)
{
  const LbRect row = { gaps->rect.x, y, gaps->rect.width, 1 };
  const LbRect weighted = lb_rect_intersect (row, source->rect);
  const float *positions = lb_depth_tile_at (depth, row.x, y);
  const float first = rules->first_sharp;
  const float last = rules->last_sharp;
  const float per_slice = 255 / (rules->first_veil - last);
  uint8_t *restrict distances =
      gaps->distances + lb_gaps_index (gaps, row.x, y);
  uint8_t *restrict covers = gaps->covers + lb_gaps_index (gaps, row.x, y);

  for (int x = 0; x < row.width; x++)
    {
      distances[x] = positions[x] > last    ? MAX_REACH
                     : positions[x] < first ? LB_GAP_BLOCKED
                                            : 0;
      covers[x] =
          (uint8_t)lb_clampf ((positions[x] - last) * per_slice, 0, 255);
    }
  if (!source->data[LB_PLANE_WEIGHT] || lb_rect_is_empty (weighted))
    return;
  for (int x = weighted.x; x < weighted.x + weighted.width; x++)
    if (distances[x - row.x] == 0 &&
        *lb_planes_at (source, LB_PLANE_WEIGHT, x, y) < 0.99f)
      distances[x - row.x] = LB_GAP_BLOCKED;
}

static void
class_split (const LbGaps *gaps, const LbGapRules *rules, const LbSplit *split)
{
  const ptrdiff_t index = lb_gaps_index (gaps, split->x, split->y);

  if (gaps->distances[index] == 0 && split->position > rules->last_sharp &&
      split->cover > MOST_COVER)
    gaps->distances[index] = MAX_REACH;
  /* The more of the far side a pixel shows, the better that was unmixed. */
  if (split->position <= rules->last_sharp)
    gaps->covers[index] =
        (uint8_t)(gaps->covers[index] * (1 - 2 * split->cover));
}

static void
class_splits (const LbGaps *gaps, const LbGapRules *rules,
              const LbDepthTile *depth)
{
  const LbRect cells = lb_rect_cells (gaps->rect, LB_DEPTH_CELL, LB_DEPTH_CELL);

  for (int i = 0; depth->runs && i < cells.width * cells.height; i++)
    {
      const LbSplitRun run = depth->runs[lb_depth_tile_cell (
          depth, cells.x + i % cells.width, cells.y + i / cells.width)];

      for (int j = run.first; j < run.first + run.count; j++)
        if (lb_rect_contains (gaps->rect, depth->splits[j].x,
                              depth->splits[j].y))
          class_split (gaps, rules, &depth->splits[j]);
    }
}

/* A blocked pixel wraps round to 0. */
static inline uint8_t
step_from (uint8_t distance)
{
  return (uint8_t)(distance + 1);
}

static inline uint8_t
least_of (uint8_t a, uint8_t b)
{
  return a < b ? a : b;
}

/* Only a pixel in front has a distance to lower. */
static inline uint8_t
lowered (uint8_t distance, uint8_t way)
{
  return distance == LB_GAP_BLOCKED ? distance
                                    : least_of (distance, way > 1 ? way : 1);
}

/* One of the two sweeps of a distance transform; `way` is 1 or -1. */
static void
sweep (const LbGaps *gaps, ptrdiff_t way)
{
  const ptrdiff_t width = gaps->rect.width, height = gaps->rect.height;

  for (ptrdiff_t y = 1; y < height; y++)
    {
      uint8_t *restrict row =
          gaps->distances + (way > 0 ? y : height - 1 - y) * width;
      const uint8_t *before = row - way * width;
      uint8_t *at = way > 0 ? row : row + width - 1;

      for (ptrdiff_t x = 1; x < width - 1; x++)
        row[x] =
            lowered (row[x], least_of (least_of (step_from (before[x - 1]),
                                                 step_from (before[x + 1])),
                                       step_from (before[x])));
      /* Seldom true, and so faster than a chain of minima. */
      for (ptrdiff_t x = 1; x < width; x++, at += way)
        if (step_from (at[way]) > step_from (*at) + 1)
          at[way] = lowered (at[way], step_from (*at));
    }
}

/* Of the square of pixels from here to `apart` further each way. */
static void
add_gradient (LbStructureTensor *tensor, const LbGaps *gaps,
              const LbPlanes *source, int x, int y, int apart)
{
  const uint8_t *distances = gaps->distances + lb_gaps_index (gaps, x, y);
  const ptrdiff_t below = (ptrdiff_t)apart * gaps->rect.width;

  if (distances[0] | distances[apart] | distances[below] |
      distances[below + apart])
    return;
  for (int c = 0; c < source->n_colors; c++)
    {
      const float *top = lb_planes_at (source, LB_PLANE_COLOR + c, x, y);
      const float *bottom = top + apart * source->stride;
      const float falling = bottom[apart] - top[0];
      const float rising = top[apart] - bottom[0];
      /* As the eye sees it, and so that a lamp does not decide alone. */
      const float mean = top[0] + top[apart] + bottom[0] + bottom[apart] + 0.2f;
      const float gx = (falling + rising) / mean;
      const float gy = (falling - rising) / mean;

      tensor->xx += gx * gx;
      tensor->yy += gy * gy;
      tensor->xy += gx * gy;
    }
}

static LbStructureTensor
measure_cell (const LbGaps *gaps, const LbPlanes *source, int column, int row)
{
  const int size = gaps->cell_size;
  const int apart = size / 4 + (size > 2);
  const LbRect cell = lb_rect_intersect (
      (LbRect){ column * size, row * size, size, size },
      (LbRect){ gaps->rect.x, gaps->rect.y, gaps->rect.width - apart - 1,
                gaps->rect.height - apart - 1 });
  const int step = size / 2;
  LbStructureTensor tensor = { 0 };

  for (int y = cell.y; y < cell.y + cell.height; y += step)
    for (int x = cell.x; x < cell.x + cell.width; x += step)
      add_gradient (&tensor, gaps, source, x, y, lb_max (apart, 1));
  return tensor;
}

/* Along one axis.  What is close counts far more. */
static void
spread (LbStructureTensor *restrict out, const LbStructureTensor *in,
        ptrdiff_t count, ptrdiff_t step, int radius)
{
  static const float weights[MAX_SPREAD + 1] = { 1, 0.6f, 0.15f, 0.02f };

  memset (out, 0, count * sizeof *out);
  for (int k = -radius; k <= radius; k++)
    {
      const float weight = weights[k < 0 ? -k : k];

      for (ptrdiff_t i = radius * step; i < count - radius * step; i++)
        {
          out[i].xx += weight * in[i + k * step].xx;
          out[i].yy += weight * in[i + k * step].yy;
          out[i].xy += weight * in[i + k * step].xy;
        }
    }
}

bool
lb_gaps_init (LbGaps *gaps, const LbGapRules *rules, const LbDepthTile *depth,
              const LbPlanes *source, LbRect piece, LbArena *arena)
{
  const int reach = rules->reach;
  const LbRect rect = lb_rect_grow (piece, reach, reach);
  const int size = reach < 16 ? 2 : reach < 48 ? 4 : 8;
  /* No cell that a pixel of the piece depends on is cut by the rectangle. */
  const int radius = lb_min ((reach - size / 4 - 2) / size - 2, MAX_SPREAD);
  const LbRect cells = lb_rect_cells (rect, size, size);
  const ptrdiff_t n_cells = (ptrdiff_t)cells.width * cells.height;

  *gaps = (LbGaps){ .rect = rect,
                    .distances = lb_arena_take (arena, rect.height, rect.width),
                    .covers = lb_arena_take (arena, rect.height, rect.width),
                    .cell_size = size,
                    .cells = cells,
                    .tensors = lb_arena_take (arena, n_cells,
                                              2 * sizeof (LbStructureTensor)) };
  if (!gaps->distances || !gaps->covers || !gaps->tensors)
    return false;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    class_row (gaps, rules, depth, source, y);
  class_splits (gaps, rules, depth);
  sweep (gaps, 1);
  sweep (gaps, -1);
  for (int i = 0; i < n_cells; i++)
    gaps->tensors[i] = measure_cell (gaps, source, cells.x + i % cells.width,
                                     cells.y + i / cells.width);
  spread (gaps->tensors + n_cells, gaps->tensors, n_cells, 1, radius);
  spread (gaps->tensors, gaps->tensors + n_cells, n_cells, cells.width, radius);
  return true;
}

LbStructureTensor
lb_gaps_tensor (const LbGaps *gaps, int x, int y)
{
  const int size = gaps->cell_size;
  const int dx = x - gaps->cells.x * size - size / 2;
  const int dy = y - gaps->cells.y * size - size / 2;
  const float right = (float)(dx % size) / size;
  const float below = (float)(dy % size) / size;
  const LbStructureTensor *first =
      gaps->tensors + (ptrdiff_t)(dy / size) * gaps->cells.width + dx / size;
  LbStructureTensor sum = { 0 };

  for (int i = 0; i < 4; i++)
    {
      const LbStructureTensor *cell =
          first + i % 2 + (ptrdiff_t)(i / 2) * gaps->cells.width;
      const float weight =
          (i % 2 ? right : 1 - right) * (i / 2 ? below : 1 - below);

      sum.xx += weight * cell->xx;
      sum.yy += weight * cell->yy;
      sum.xy += weight * cell->xy;
    }
  return sum;
}
