/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Loads a tile with its margins, composites it, and writes it band by band. */
#include "tile.h"

#include "analysis.h"
#include "base/tiling.h"
#include "depth/composite.h"
#include "pixels/fallback.h"

/* One row of GEGL's tiles: writing less would make GEGL fetch each tile's old
 * contents first. */
#define BAND_HEIGHT LB_GRID

typedef struct
{
  const LbTileContext *context;
  const LbPrepass *prepass;
  LbPlanes planes;
  /* NULL if the plan has one slice. */
  const LbDepthTile *depth;
  LbDrawing drawing;
  LbBlurred blurred;
} Tile;

/* A band's pixels, and how far they can be relied on. */
typedef struct
{
  LbRect rect;
  ptrdiff_t n_pixels;
  float *pixels;
  float *weights;
  bool trusted;
} Band;

static LbPackRules
pack_rules_of (const LbPlan *plan)
{
  const LbSlice *widest = lb_plan_widest_slice (plan);

  return lb_pack_rules (&plan->kernel, widest->radius, &widest->blur,
                        plan->canvas.bounds, &plan->boost);
}

bool
lb_tile_context_init (LbTileContext *context, const LbJob *job,
                      const LbPlan *plan, LbArena *arena)
{
  LbPlan *filled;

  *context = (LbTileContext){ .source = lb_input_new (job, plan),
                              .pack_rules = pack_rules_of (plan),
                              .result = job->result };
  context->recovered =
      (LbRecoveredLayer){ &job->analysis->recovery, plan, job->layer.pixels,
                          context->source.depths.reader };
  context->source.recovered = lb_recovered_reader (&context->recovered);
  if (context->pack_rules.least_share == 0 &&
      plan->optics.quality >= LB_FIRST_CLEAN_QUALITY)
    return true;
  context->filled_plan = filled = lb_arena_take (arena, 1, sizeof *filled);
  if (!filled || !lb_plan_init_filled (filled, plan, arena))
    return false;
  context->filled_rules = pack_rules_of (filled);
  return true;
}

static bool
pack_band (Band *band, LbRect rect, const LbBlurred *blurred,
           const LbPackRules *rules, LbArena *arena)
{
  *band =
      (Band){ .rect = rect, .n_pixels = (ptrdiff_t)rect.width * rect.height };
  band->pixels = lb_arena_take (
      arena, band->n_pixels, (blurred->planes.n_colors + 1) * sizeof (float));
  band->weights = lb_arena_take (arena, band->n_pixels, sizeof (float));
  return band->pixels && band->weights &&
         lb_pack_pixels (blurred, rect, rules, band->pixels, band->weights,
                         &band->trusted, arena);
}

static bool
fall_back_on_layer (const Tile *tile, const Band *band,
                    const LbPackRules *rules, LbArena *arena)
{
  const int n_colors = tile->planes.n_colors;
  const float *originals;

  if (band->trusted)
    return true;
  originals = lb_fetch_finite (&tile->context->source.pixels, band->rect,
                               n_colors, arena);
  if (!originals)
    return false;
  lb_pack_trust (rules, band->weights, NULL, band->n_pixels);
  lb_fall_back (band->pixels, originals, band->weights, n_colors,
                band->n_pixels);
  return true;
}

static bool
fall_back_on_filled_disc (const Tile *tile, const Band *band, LbArena *arena)
{
  const LbTileContext *context = tile->context;
  LbPrepass prepass = *tile->prepass;
  LbDrawing drawing = tile->drawing;
  LbBlurred blurred;
  Band filled;

  if (band->trusted)
    return true;
  prepass.plan = drawing.plan = context->filled_plan;
  if (!lb_composite (&prepass, &tile->planes, tile->depth, &drawing, band->rect,
                     &blurred, arena) ||
      !pack_band (&filled, band->rect, &blurred, &context->filled_rules, arena))
    return false;
  lb_pack_trust (&context->pack_rules, band->weights, filled.weights,
                 band->n_pixels);
  if (!fall_back_on_layer (tile, &filled, &context->filled_rules, arena))
    return false;
  lb_fall_back (band->pixels, filled.pixels, band->weights,
                tile->planes.n_colors, band->n_pixels);
  return true;
}

static bool
add_grain (const Tile *tile, const Band *band, LbArena *arena)
{
  const LbTileInput *source = &tile->context->source;
  const LbPlan *plan = source->plan;
  const LbBlurred *blurred = &tile->blurred;
  LbGrainTarget target = { .rect = band->rect,
                           .n_colors = tile->planes.n_colors,
                           .pixels = band->pixels,
                           .all_surviving = lb_grain_surviving (
                               &plan->grain, plan->slices[0].radius) };

  if (blurred->surviving_noise)
    target.surviving =
        blurred->surviving_noise +
        (ptrdiff_t)(band->rect.y - blurred->planes.rect.y) * band->rect.width;
  return (!source->selection.reader.read ||
          (target.selection =
               lb_fetch (&source->selection, band->rect, arena))) &&
         lb_grain_add (&plan->grain, &target, arena);
}

static bool
write_band (const Tile *tile, LbRect rect, LbArena *arena)
{
  const LbTileContext *context = tile->context;
  Band band;

  if (!pack_band (&band, rect, &tile->blurred, &context->pack_rules, arena) ||
      !(context->filled_plan
            ? fall_back_on_filled_disc (tile, &band, arena)
            : fall_back_on_layer (tile, &band, &context->pack_rules, arena)))
    return false;
  if (context->source.plan->grain.active && !add_grain (tile, &band, arena))
    return false;
  context->result.write (context->result.data, rect, band.pixels);
  return true;
}

bool
lb_render_tile (const LbTileContext *context, const LbPrepass *prepass,
                const LbLights *lights, LbRect area, LbArena *arena)
{
  const LbTileInput *source = &context->source;
  const LbPlan *plan = source->plan;
  const LbRect bands = lb_rect_cells (area, 1, BAND_HEIGHT);
  LbDepthTile depth;
  Tile tile = { .context = context,
                .prepass = prepass,
                .depth = lb_input_has_depth (source) ? &depth : NULL };
  LbArena mark;

  if (tile.depth &&
      !lb_input_load_depth (source,
                            lb_rect_grow (area, plan->margin_x, plan->margin_y),
                            &depth, arena))
    return false;
  tile.planes = lb_planes_empty (
      lb_rect_union (lb_composite_source_rect (plan, tile.depth, area),
                     lb_lights_source_rect (lights, tile.depth, area)),
      plan->canvas.n_colors);
  if ((!lb_rect_is_empty (tile.planes.rect) &&
       !lb_input_load_planes (source, tile.planes.rect, &tile.planes, arena)) ||
      !lb_lights_split_tile (lights, &tile.planes, tile.depth, area,
                             &tile.drawing, arena) ||
      !lb_composite (prepass, &tile.planes, tile.depth, &tile.drawing, area,
                     &tile.blurred, arena))
    return false;

  mark = *arena;
  for (int y = bands.y; y < bands.y + bands.height; y++)
    {
      LbRect band = { area.x, y * BAND_HEIGHT, area.width, BAND_HEIGHT };

      if (!write_band (&tile, lb_rect_intersect (band, area), arena))
        return false;
      lb_arena_rewind (arena, &mark);
    }
  return true;
}
