/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Draws the lights that reach one tile, each with its exact aperture.
 *
 * With depth, a light is added whole to the slices laid so far, and so is cut
 * by those that follow.  It is not a part of its slice, which is made brighter
 * where nearer things hide some of it: a surface goes on behind them, but a
 * lamp does not. */
#pragma once

#include "runs.h"

/* All zero, it draws nothing. */
typedef struct
{
  const LbPlan *plan;
  LbRect area;
  LbLightRuns runs;
  /* For each run, the slice after which it is drawn; see slot.h. */
  float *slots;
  LbRowSums sums;
  int band_height;
  LbStamp stamp;
  /* The discs behind the focus alone, where a backdrop will be painted. */
  LbPlanes behind;
} LbDrawing;

/* The most bytes that a drawing of so many lights takes. */
size_t lb_drawing_size (const LbPlan *plan, size_t n_lights);

/* Each of the lists may be NULL, or lead to more; they must outlive it. Without
 * a foreground in the area, the lights cannot be lifted. */
bool lb_drawing_init (LbDrawing *drawing, const LbPlan *plan,
                      const LbLightList *const *lists, int n_lists, LbRect area,
                      bool has_foreground, LbArena *arena);

/* The pictures below may be any band of the area, and be drawn again. */

/* Adds every light to the blur of a plan with one slice. */
bool lb_drawing_add_to_blur (LbDrawing *drawing, LbRect area,
                             LbBlurred *blurred, LbArena *arena);

/* Call after each slice is laid on the picture, which has data in every plane
 * that the source has, and in the weight. */
void lb_drawing_add_after_slice (LbDrawing *drawing, int slice,
                                 const LbPlanes *picture);

/* Call before and after the backdrop is painted, so that a disc goes on behind
 * a blurred foreground. */
void lb_drawing_lift (const LbDrawing *drawing, const LbPlanes *picture);
void lb_drawing_put_back (const LbDrawing *drawing, const LbPlanes *picture);
