/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The lights of a block of the image, on their way past the separable passes.
 *
 * Narrow lights are found by each tile in its own margins.  Wide ones, whose
 * slices are coarse, are found by the prepass and kept here. */
#pragma once

#include "drawing.h"
#include "thresholds.h"

/* All zero, it holds no lights, and every function leaves things as they are.
 */
typedef struct
{
  const LbPlan *plan;
  LbThresholds thresholds;
  /* The pixels whose wide lights can reach the block; the prepass's tiles that
   * they lie in; and a list, or NULL, for each tile. */
  LbRect wide_region;
  LbRect wide_tiles;
  LbLightList **wide_lists;
} LbLights;

/* Makes room in a plan's margins for narrow lights. */
void lb_lights_plan (LbPlan *plan);

/* What lb_optics_margin() becomes, given that of the separable passes. */
int lb_lights_margin (const LbOptics *optics, int margin);

/* The most bytes that the lights of a block take, and those of a tile. */
size_t lb_lights_size (const LbPlan *plan, LbRect block);
size_t lb_lights_tile_size (const LbPlan *plan, int width, int height);

/* Widens `prepass_region` as the lights need, and surveys their surroundings.
 * Call lb_lights_free() even if it fails. */
bool lb_lights_init (LbLights *lights, const LbTileInput *source, LbRect block,
                     LbRect *prepass_region, LbTeam *team, LbArena *arena);

/* Takes the lights out of a tile of the prepass, and keeps the wide ones.
 * Threads may split different tiles at once. */
bool lb_lights_split_prepass (const LbLights *lights, LbPlanes *planes,
                              const LbDepthTile *depth, LbArena *arena);

/* The pixels whose narrow lights can reach an area.  `depth` covers the area
 * and the plan's margins. */
LbRect lb_lights_source_rect (const LbLights *lights, const LbDepthTile *depth,
                              LbRect area);

/* Takes the lights out of planes that cover that rectangle, and prepares to
 * draw all that reach the area. */
bool lb_lights_split_tile (const LbLights *lights, LbPlanes *planes,
                           const LbDepthTile *depth, LbRect area,
                           LbDrawing *drawing, LbArena *arena);

void lb_lights_free (LbLights *lights);
