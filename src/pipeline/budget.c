/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses the sizes of blocks and tiles that fit the memory budget. */
#include "budget.h"

#include "depth/composite.h"
#include "lights/aperture/lights.h"

/* A whole number of both GEGL's tiles and the convolution's strips. */
#define NARROW_TILE 384
#define WIDE_TILE 768
#define MAX_TILE_HEIGHT 1024
/* Slices are blurred in smaller pieces, so more would only take memory. */
#define DEPTH_TILE 512

/* In bytes, for the worst pixels: most images need half. */
#define UNIFORM_BUDGET ((size_t)208 << 20)
#define DEPTH_BUDGET ((size_t)440 << 20)

/* Below this, the prepass of a block's margins would outweigh the block. */
#define MIN_BLOCK 1024

/* The backdrop alone has narrow margins, and so makes do with small blocks. */
static size_t
prepass_budget (const LbPlan *plan)
{
  if (plan->n_slices > 1)
    return DEPTH_BUDGET / (lb_plan_widest_slice (plan)->coarse ? 2 : 10);
  if (plan->slices[0].coarse)
    return UNIFORM_BUDGET / 2;
  return plan->aperture.active ? UNIFORM_BUDGET / 8 : 0;
}

static size_t
whole_budget (const LbPlan *plan)
{
  return plan->n_slices > 1 ? DEPTH_BUDGET : UNIFORM_BUDGET;
}

/* Shrinks the longer side by a quarter, unless it is `least` already. */
static bool
shrink (int *width, int *height, int least)
{
  int *longer = *width > *height ? width : height;

  if (*longer <= least)
    return false;
  *longer = lb_max (*longer / 4 * 3 / LB_GRID * LB_GRID, least);
  return true;
}

/* As if the block were in the middle of the layer, with all its margins. */
static size_t
block_size (const LbPlan *plan, int width, int height)
{
  const LbRect bounds = plan->canvas.bounds;
  const LbRect block = { bounds.x + (bounds.width - width) / 2,
                         bounds.y + (bounds.height - height) / 2, width,
                         height };

  return lb_prepass_size (plan, block) + lb_lights_size (plan, block);
}

LbTiling
lb_tiling_for_blocks (const LbPlan *plan, LbRect area)
{
  int width = lb_round_up (area.width, LB_GRID) + LB_GRID;
  int height = lb_round_up (area.height, LB_GRID) + LB_GRID;

  while (block_size (plan, width, height) > prepass_budget (plan) &&
         shrink (&width, &height, MIN_BLOCK))
    continue;
  return lb_tiling_new (area, width, height);
}

/* The most bytes that a thread needs for a tile. */
static size_t
tile_size (const LbPlan *plan, int width, int height)
{
  const bool has_depth = plan->n_slices > 1;
  /* Colours, their negatives, alpha and weight; the selection, or the depths
   * and their places among the slices. */
  const size_t pixel_size =
      (2 * plan->canvas.n_colors + 3 + has_depth) * sizeof (float);
  const size_t source =
      pixel_size * (width + 2 * plan->margin_x) * (height + 2 * plan->margin_y);
  const size_t render =
      source + (has_depth ? lb_composite_size (plan, width, height) : source);
  /* A prepass holds its source, and up to as much again while reducing it. */
  const size_t prepass =
      2 * pixel_size * LB_PREPASS_TILE_WIDTH * LB_PREPASS_TILE_HEIGHT;

  return (render > prepass ? render : prepass) +
         lb_lights_tile_size (plan, width, height);
}

int
lb_tiling_max_threads (const LbPlan *plan)
{
  return (int)((whole_budget (plan) - prepass_budget (plan)) /
               tile_size (plan, LB_GRID, LB_GRID));
}

LbTiling
lb_tiling_for_tiles (const LbPlan *plan, const LbTiling *blocks, int index,
                     int n_threads)
{
  const LbRect block = lb_tiling_piece (blocks, index);
  /* Threads keep their memory from block to block, so the largest counts. */
  const size_t prepass =
      block_size (plan, blocks->first.width, blocks->first.height);
  const size_t budget =
      whole_budget (plan) -
      (prepass < prepass_budget (plan) ? prepass : prepass_budget (plan));
  const int margin = lb_max (plan->margin_x, plan->margin_y);
  /* Small tiles stay in the cache; large ones waste less on margins. */
  int width = margin > 0 && margin <= 12 ? NARROW_TILE : WIDE_TILE;
  int height = lb_min (lb_round_up (16 * margin, LB_GRID), MAX_TILE_HEIGHT);

  /* Low-resolution planes are transposed, so there it is width that counts. */
  if (margin == 0 || (plan->n_slices == 1 && plan->slices[0].blur.reduced))
    height = lb_max (height / 2, MAX_TILE_HEIGHT / 8 * 3);
  if (plan->n_slices > 1)
    {
      width = lb_min (width, DEPTH_TILE);
      height = lb_min (height, DEPTH_TILE);
    }

  while ((n_threads * tile_size (plan, width, height) > budget ||
          lb_tiling_new (block, width, height).n_pieces < n_threads) &&
         shrink (&width, &height, LB_GRID))
    continue;
  return lb_tiling_new (block, width, height);
}
