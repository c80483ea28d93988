/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fetches a rectangle piece by piece, and unpacks it by the `edges` rules. */
#include "input.h"

#include <math.h>

#include "base/tiling.h"
#include "pixels/unpack.h"
#include "splits.h"

/* Keeps what is read in the second-level cache until it is unpacked. */
#define READ_WIDTH 256

/* An absurd value gets a disc of about five times white.  Any brighter, the
 * kernel's ripple would show around it. */
#define CUT_PER_SQUARED_RADIUS 16

LbTileInput
lb_input_new (const LbJob *job, const LbPlan *plan)
{
  const LbFetcher mask = { .pixel_size = sizeof (float),
                           .bounds = job->layer.bounds,
                           .wrap = job->optics.edges == LB_EDGES_WRAP };
  LbTileInput source = { .plan = plan,
                         .pixels = mask,
                         .selection = mask,
                         .depths = mask,
                         .mixed = job->depth.mixed,
                         .recovered = job->layer.pixels };

  source.pixels.reader = job->layer.pixels;
  source.pixels.pixel_size *= job->layer.n_colors + 1;
  source.selection.reader = job->selection;
  source.selection_only = job->selection_only && job->selection.read;
  if (plan->n_slices > 1)
    source.depths.reader = job->depth.depths;
  return source;
}

static bool
unpack (const LbTileInput *source, LbRect rect, LbUnpacker *unpacker,
        LbArena *arena)
{
  const LbRect cells = lb_rect_cells (rect, READ_WIDTH, LB_GRID);
  const LbArena mark = *arena;
  LbFetcher fetcher = source->pixels;

  fetcher.reader = source->recovered;
  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        const LbRect part = lb_rect_intersect (
            rect, lb_rect_scale ((LbRect){ x, y, 1, 1 }, READ_WIDTH, LB_GRID));
        const float *pixels = lb_fetch (&fetcher, part, arena);

        if (!pixels)
          return false;
        lb_unpack_pixels (unpacker, part, pixels);
        lb_arena_rewind (arena, &mark);
      }
  return true;
}

bool
lb_input_load_planes (const LbTileInput *source, LbRect rect, LbPlanes *planes,
                      LbArena *arena)
{
  const LbPlan *plan = source->plan;
  const LbEdges edges = plan->optics.edges;
  const bool continues = edges == LB_EDGES_EXTEND || edges == LB_EDGES_WRAP;
  LbUnpackRules rules = {
    .filled = continues ? rect : lb_rect_intersect (rect, plan->canvas.bounds),
    .outside_counts = edges == LB_EDGES_TRANSPARENT,
    .boost = &plan->boost,
    .cut_value = (float)(CUT_PER_SQUARED_RADIUS *
                         pow (lb_plan_widest_slice (plan)->radius + 1, 2)),
  };
  LbUnpacker unpacker;

  if (!lb_unpack_begin (&unpacker, rect, plan->canvas.n_colors, arena))
    return false;
  if (lb_rect_is_empty (rules.filled))
    rules.filled = (LbRect){ rect.x, rect.y, 0, 0 };
  else if (!unpack (source, rules.filled, &unpacker, arena) ||
           (source->selection_only &&
            !(rules.weights =
                  lb_fetch (&source->selection, rules.filled, arena))))
    return false;

  if (!lb_unpack_finish (&unpacker, &rules, arena))
    return false;
  *planes = unpacker.planes;
  return true;
}

bool
lb_input_load_depth (const LbTileInput *source, LbRect rect, LbDepthTile *depth,
                     LbArena *arena)
{
  const float *depths = lb_fetch (&source->depths, rect, arena);

  return depths &&
         lb_depth_tile_init (depth, source->plan, rect, depths, arena) &&
         lb_splits_load (depth, &source->mixed, arena);
}
