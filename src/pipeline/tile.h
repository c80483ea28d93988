/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One tile's steps, from the host's pixels to the host's result. */
#pragma once

#include "depth/prepass.h"
#include "lights/aperture/lights.h"
#include "lights/recovery/recovery.h"
#include "pixels/pack.h"
#include "plan/input.h"

/* What all tiles of a render share. */
typedef struct
{
  LbTileInput source;
  LbRecoveredLayer recovered;
  LbPackRules pack_rules;
  /* Stands in where the disc gathers too little weight, for its hole or its
   * ripple.  NULL if it is clean and filled itself. */
  const LbPlan *filled_plan;
  LbPackRules filled_rules;
  LbWriter result;
} LbTileContext;

bool lb_tile_context_init (LbTileContext *context, const LbJob *job,
                           const LbPlan *plan, LbArena *arena);

/* The area lies in the prepass's block. */
bool lb_render_tile (const LbTileContext *context, const LbPrepass *prepass,
                     const LbLights *lights, LbRect area, LbArena *arena);
