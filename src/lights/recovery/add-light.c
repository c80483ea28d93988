/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Adds the estimated light to clipped pixels: that of the cells, interpolated,
 * and that of the lamps' cores. */
#include <math.h>

#include "base/bspline.h"
#include "clip-level.h"
#include "lensblur-highlights.h"
#include "recovery.h"

/* A disc this small only thickens a light.  Recovery fades in from the first
 * radius to the second, so that what is in focus keeps its pixels. */
#define SHARP_RADIUS 0.5f
#define BLURRED_RADIUS 2.5f

/* Blocks without lights are passed over, and their depths never read. */
#define BLOCK_WIDTH 128
#define BLOCK_HEIGHT 32

/* A pixel's place between the centres of two cells. */
typedef struct
{
  int before;
  int after;
  float part;
} Place;

typedef struct
{
  LbRect rect;
  float *pixels;
  /* In floats. */
  ptrdiff_t stride;
  int n_colors;
} Block;

float
lb_recovery_fade (float radius)
{
  const float part = lb_clampf (
      (radius - SHARP_RADIUS) * (1 / (BLURRED_RADIUS - SHARP_RADIUS)), 0, 1);

  return part * part;
}

static Place
place_of (int offset, int step, int n_cells)
{
  const int halves = lb_max (2 * offset + 1 - step, 0);
  const int before = halves / (2 * step);

  return (Place){ before, lb_min (before + 1, n_cells - 1),
                  (float)(halves - 2 * step * before) / (float)(2 * step) };
}

static Place
column_of (const LbRecovery *recovery, int x)
{
  return place_of (x - recovery->bounds.x, recovery->step, recovery->width);
}

static Place
row_of (const LbRecovery *recovery, int y)
{
  return place_of (y - recovery->bounds.y, recovery->step, recovery->height);
}

static const LbLostLight *
cells_of_row (const LbRecovery *recovery, int row)
{
  return recovery->cells + (ptrdiff_t)row * recovery->width;
}

static bool
has_lights (const LbRecovery *recovery, LbRect rect)
{
  const int left = column_of (recovery, rect.x).before;
  const int right = column_of (recovery, rect.x + rect.width - 1).after;
  const int bottom = row_of (recovery, rect.y + rect.height - 1).after;

  for (int y = row_of (recovery, rect.y).before; y <= bottom; y++)
    for (int x = left; x <= right; x++)
      if (cells_of_row (recovery, y)[x].share > 0)
        return true;
  return false;
}

static LbRect
core_of (const LbRecovery *recovery, const LbLamp *lamp)
{
  const int size = lamp->core_size;

  return (LbRect){ recovery->bounds.x + (int)floorf (lamp->x) + 1 - 2 * size,
                   recovery->bounds.y + (int)floorf (lamp->y) + 1 - 2 * size,
                   4 * size, 4 * size };
}

static bool
has_cores (const LbRecovery *recovery, LbRect rect)
{
  for (int i = 0; i < recovery->lamps.count; i++)
    if (!lb_rect_is_empty (lb_rect_intersect (
            core_of (recovery, &recovery->lamps.items[i]), rect)))
      return true;
  return false;
}

/* A column's or a row's share of a core.  They sum to 1. */
static float
core_share (const LbLamp *lamp, float offset)
{
  return (float)lb_bspline (4, offset / (float)lamp->core_size) /
         (float)lamp->core_size;
}

static void
add_core (const LbRecovery *recovery, const LbLamp *lamp, Block block,
          const float *amounts, ptrdiff_t amounts_stride)
{
  const LbRect part = lb_rect_intersect (core_of (recovery, lamp), block.rect);
  const ptrdiff_t left = part.x - block.rect.x;
  float shares[BLOCK_WIDTH];

  if (lb_rect_is_empty (part))
    return;
  for (int x = 0; x < part.width; x++)
    shares[x] =
        core_share (lamp, (float)(part.x + x - recovery->bounds.x) - lamp->x);
  for (int y = part.y; y < part.y + part.height; y++)
    {
      const ptrdiff_t row = y - block.rect.y;
      const float *amount = amounts + row * amounts_stride + left;
      const float scale =
          core_share (lamp, (float)(y - recovery->bounds.y) - lamp->y);
      float *pixel =
          block.pixels + row * block.stride + left * (block.n_colors + 1);

      for (int x = 0; x < part.width; x++, pixel += block.n_colors + 1)
        for (int c = 0; c < block.n_colors; c++)
          pixel[c] += scale * shares[x] * amount[x] * lamp->light[c];
    }
}

static inline LbLostLight
mix (LbLostLight a, LbLostLight b, float part)
{
  for (int c = 0; c < LB_MAX_COLORS; c++)
    a.lost[c] = a.lost[c] * (1 - part) + b.lost[c] * part;
  a.share = a.share * (1 - part) + b.share * part;
  return a;
}

/* `lights` has one for each column of cells, at this row's height. */
static inline void
add_to_row (float *restrict pixel, int n_colors, int width,
            const LbLostLight *lights, const Place *columns,
            const float *amounts, float per_level)
{
  for (int x = 0; x < width; x++, pixel += n_colors + 1)
    {
      const float peak = lb_maxf (lb_maxf (pixel[0], pixel[n_colors / 2]),
                                  pixel[n_colors - 1]);

      if (peak * per_level > LB_RAMP_START)
        {
          const LbLostLight light =
              mix (lights[columns[x].before], lights[columns[x].after],
                   columns[x].part);
          const float scale = amounts[x] / lb_maxf (light.share, 1e-20f);

          for (int c = 0; c < n_colors; c++)
            pixel[c] +=
                scale * light.lost[c] * lb_clipping (pixel[c] * per_level);
        }
    }
}

/* The rows of `amounts` lie `amounts_stride` apart. */
static void
add_to_clipped (const LbRecovery *recovery, Block block, const float *amounts,
                ptrdiff_t amounts_stride)
{
  const int width = block.rect.width;
  const int left = column_of (recovery, block.rect.x).before;
  const int right = column_of (recovery, block.rect.x + width - 1).after;
  const float per_level = 1 / recovery->level;
  Place columns[BLOCK_WIDTH];
  LbLostLight lights[BLOCK_WIDTH + 1];

  for (int x = 0; x < width; x++)
    {
      columns[x] = column_of (recovery, block.rect.x + x);
      columns[x].before -= left;
      columns[x].after -= left;
    }
  for (int y = 0; y < block.rect.height; y++, amounts += amounts_stride)
    {
      const Place row = row_of (recovery, block.rect.y + y);
      float *pixels = block.pixels + y * block.stride;
      bool lit = false;

      for (int x = left; x <= right; x++)
        {
          lights[x - left] =
              mix (cells_of_row (recovery, row.before)[x],
                   cells_of_row (recovery, row.after)[x], row.part);
          lit |= lights[x - left].share > 0;
        }
      /* Constants let the loops be unrolled. */
      if (lit && block.n_colors == 3)
        add_to_row (pixels, 3, width, lights, columns, amounts, per_level);
      else if (lit)
        add_to_row (pixels, 1, width, lights, columns, amounts, per_level);
    }
}

static void
add_to_block (const LbRecovery *recovery, Block block, const float *amounts,
              ptrdiff_t amounts_stride)
{
  add_to_clipped (recovery, block, amounts, amounts_stride);
  for (int i = 0; i < recovery->lamps.count; i++)
    add_core (recovery, &recovery->lamps.items[i], block, amounts,
              amounts_stride);
}

static void
add_by_depth (const LbRecoveredLayer *layer, Block block, float amount)
{
  const int count = block.rect.width * block.rect.height;
  _Alignas(16) float amounts[BLOCK_WIDTH * BLOCK_HEIGHT];

  layer->depths.read (layer->depths.data, block.rect, amounts,
                      block.rect.width * (ptrdiff_t)sizeof (float));
  lb_plan_defocus (layer->plan, amounts, amounts, count);
  for (int i = 0; i < count; i++)
    amounts[i] = amount * lb_recovery_fade (SHARP_RADIUS +
                                            lb_maxf (amounts[i], -amounts[i]));
  add_to_block (layer->recovery, block, amounts, block.rect.width);
}

static void
add_light (const LbRecoveredLayer *layer, Block all, float amount)
{
  float amounts[BLOCK_WIDTH];

  for (int x = 0; x < BLOCK_WIDTH; x++)
    amounts[x] = amount;
  for (int y = 0; y < all.rect.height; y += BLOCK_HEIGHT)
    for (int x = 0; x < all.rect.width; x += BLOCK_WIDTH)
      {
        Block block = all;

        block.rect = lb_rect_intersect (
            all.rect, (LbRect){ all.rect.x + x, all.rect.y + y, BLOCK_WIDTH,
                                BLOCK_HEIGHT });
        block.pixels += y * all.stride + (ptrdiff_t)x * (all.n_colors + 1);
        if (!has_lights (layer->recovery, block.rect) &&
            !has_cores (layer->recovery, block.rect))
          continue;
        if (layer->depths.read)
          add_by_depth (layer, block, amount);
        else
          add_to_block (layer->recovery, block, amounts, 0);
      }
}

static void
read_recovered (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const LbRecoveredLayer *layer = data;
  const LbPlan *plan = layer->plan;
  const Block all = { rect, pixels, row_size / (ptrdiff_t)sizeof (float),
                      plan->canvas.n_colors };
  const float fade =
      layer->depths.read ? 1 : lb_recovery_fade ((float)plan->slices[0].radius);

  layer->pixels.read (layer->pixels.data, rect, pixels, row_size);
  add_light (layer, all, fade * (float)plan->optics.highlight_recovery);
}

LbReader
lb_recovered_reader (LbRecoveredLayer *layer)
{
  if (layer->plan->optics.highlight_recovery > 0 && layer->recovery->cells)
    return (LbReader){ read_recovered, layer };
  return layer->pixels;
}

void
lb_recovery_add (const LbRecovery *recovery, LbRect rect, int n_colors,
                 float *pixels)
{
  const LbRecoveredLayer layer = { .recovery = recovery };

  if (layer.recovery->cells)
    add_light (&layer,
               (Block){ rect, pixels, (ptrdiff_t)rect.width * (n_colors + 1),
                        n_colors },
               1);
}
