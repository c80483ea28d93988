/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A whole render: the plan, then block after block its prepass and its tiles.
 */
#include "analysis.h"
#include "base/team.h"
#include "budget.h"
#include "plan/focus-shape.h"
#include "tile.h"

/* The prepass's part of the time, where there is one. */
#define PREPASS_SHARE 0.4

typedef struct
{
  const LbTileContext *context;
  LbTileInput prepass_source;
  LbPrepass prepass;
  LbLights lights;
  /* Every second tile of the prepass's grid, each way. */
  LbRect prepass_tiles;
  LbTiling tiles;
} Block;

static bool
prepass_task (int task, LbArena *arena, void *data)
{
  Block *block = data;
  const LbTileInput *source = &block->prepass_source;
  const LbRect cell = {
    block->prepass_tiles.x + 2 * (task % block->prepass_tiles.width),
    block->prepass_tiles.y + 2 * (task / block->prepass_tiles.width), 1, 1
  };
  const LbRect tile = lb_rect_intersect (
      lb_rect_scale (cell, LB_PREPASS_TILE_WIDTH, LB_PREPASS_TILE_HEIGHT),
      block->prepass.region);
  LbDepthTile storage;
  LbDepthTile *depth = lb_input_has_depth (source) ? &storage : NULL;
  LbPlanes planes;

  return (!depth || lb_input_load_depth (source, tile, depth, arena)) &&
         lb_input_load_planes (source, tile, &planes, arena) &&
         lb_lights_split_prepass (&block->lights, &planes, depth, arena) &&
         lb_prepass_add (&block->prepass, &planes, depth, arena);
}

static bool
tile_task (int task, LbArena *arena, void *data)
{
  const Block *block = data;

  return lb_render_tile (block->context, &block->prepass, &block->lights,
                         lb_tiling_piece (&block->tiles, task), arena);
}

/* Four rounds, in none of which two tiles are neighbours: no locks, and the
 * same sums on any number of threads. */
static bool
run_prepass (Block *block, LbTeam *team, double share)
{
  const LbRect cells = lb_rect_cells (
      block->prepass.region, LB_PREPASS_TILE_WIDTH, LB_PREPASS_TILE_HEIGHT);

  /* The backdrop alone is too coarse to need the mixed pixels. */
  block->prepass_source = block->context->source;
  if (!lb_plan_widest_slice (block->prepass.plan)->coarse)
    block->prepass_source.mixed = (LbMixedReader){ 0 };
  for (int round = 0; round < 4; round++)
    {
      int skip_x = (cells.x ^ round) & 1;
      int skip_y = (cells.y ^ round / 2) & 1;
      LbRect tiles = { cells.x + skip_x, cells.y + skip_y,
                       (cells.width - skip_x + 1) / 2,
                       (cells.height - skip_y + 1) / 2 };

      block->prepass_tiles = tiles;
      if (!lb_team_run (team, tiles.width * tiles.height, share / 4,
                        prepass_task, block))
        return false;
    }
  return lb_backdrop_finish (&block->prepass.backdrop, team);
}

static bool
render_block (const LbTileContext *context, const LbTiling *blocks, int index,
              LbTeam *team, LbArena *arena)
{
  const LbRect area = lb_tiling_piece (blocks, index);
  double share = 1.0 / blocks->n_pieces;
  const LbPlan *plan = context->source.plan;
  const LbArena mark = *arena;
  Block block = { .context = context };
  bool done = lb_prepass_init (&block.prepass, plan, area, arena) &&
              lb_lights_init (&block.lights, &context->source, area,
                              &block.prepass.region, team, arena);

  if (done && !lb_rect_is_empty (block.prepass.region))
    {
      done = run_prepass (&block, team, share * PREPASS_SHARE);
      share *= 1 - PREPASS_SHARE;
    }
  block.tiles = lb_tiling_for_tiles (plan, blocks, index, team->n_threads);
  done = done &&
         lb_team_run (team, block.tiles.n_pieces, share, tile_task, &block);

  lb_lights_free (&block.lights);
  lb_prepass_free (&block.prepass);
  lb_arena_rewind (arena, &mark);
  return done;
}

static LbStatus
render_blocks (const LbJob *job, LbPlan *plan, LbArena *arena)
{
  LbTiling blocks;
  LbTileContext context;
  LbTeam team;
  bool done;

  lb_lights_plan (plan);
  blocks = lb_tiling_for_blocks (plan, job->area);
  done = lb_team_init (&team, &job->scheduler, lb_tiling_max_threads (plan)) &&
         lb_tile_context_init (&context, job, plan, arena);
  for (int i = 0; done && i < blocks.n_pieces; i++)
    done = render_block (&context, &blocks, i, &team, arena);
  return lb_team_finish (&team, done);
}

int
lb_optics_margin (const LbOptics *optics)
{
  return lb_lights_margin (optics, lb_plan_margin (optics));
}

LbStatus
lb_blur_layer (const LbJob *given)
{
  LbJob job = *given;
  LbAnalysis own_analysis = { 0 };
  LbArena arena = { 0 };
  LbShapeField shape;
  LbPlan plan;
  LbStatus status;

  if (lb_rect_is_empty (job.area))
    return LB_STATUS_DONE;
  if (!job.analysis)
    job.analysis = &own_analysis;
  lb_focus_shape_apply (&job, &shape);
  status = lb_analyze_layer (&job);
  if (status == LB_STATUS_DONE)
    status = lb_plan_init (&plan, &job, &job.analysis->noise, &arena)
                 ? render_blocks (&job, &plan, &arena)
                 : LB_STATUS_OUT_OF_MEMORY;
  lb_arena_free (&arena);
  lb_arena_free (&own_analysis.arena);
  return status;
}
