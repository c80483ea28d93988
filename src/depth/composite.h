/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs one tile: each slice where it has pixels, laid over those behind. */
#pragma once

#include "lights/aperture/drawing.h"
#include "prepass.h"

/* The source pixels that the area needs; empty if the prepass has them all.
 * `depth` covers the area and the plan's margins, and is NULL if the plan has
 * one slice. */
LbRect lb_composite_source_rect (const LbPlan *plan, const LbDepthTile *depth,
                                 LbRect area);

/* The most bytes that compositing the slices of an area needs. */
size_t lb_composite_size (const LbPlan *plan, int width, int height);

/* The area lies in the prepass's block. */
bool lb_composite (const LbPrepass *prepass, const LbPlanes *source,
                   const LbDepthTile *depth, LbDrawing *lights, LbRect area,
                   LbBlurred *out, LbArena *arena);
