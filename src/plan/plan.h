/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The plan of one render: which discs are used, and at which depths.
 *
 * Depth is cut into slices, each with its own disc.  A pixel between two
 * slices is shared by both, so discs grow smoothly.  A uniform blur is a plan
 * with one slice. */
#pragma once

#include "convolve/blur.h"
#include "kernel/aperture.h"
#include "lensblur-highlights.h"
#include "pixels/boost.h"
#include "pixels/grain.h"

/* A prepass reads the layer in tiles of a fixed grid, so that the sums do not
 * depend on the block.  Tiles that are not neighbours touch different samples.
 */
#define LB_PREPASS_TILE_WIDTH 512
#define LB_PREPASS_TILE_HEIGHT 256

typedef struct
{
  /* The radius beyond what fits in a pixel; negative in front of the focus. */
  float defocus;
  double radius;
  LbBlur blur;
  /* Too wide for a tile's margin: its source is reduced beforehand, by
   * prepass.h. */
  bool coarse;
} LbSlice;

/* What turns a depth into a defocus. */
typedef struct
{
  float focus;
  float scale;
  float dead_zone;
} LbFocusScale;

typedef struct
{
  LbOptics optics;
  LbFocusScale focus;
  /* The greatest radius whose disc lies within one pixel. */
  float sharp_radius;
  /* The layer, as the blur sees it. */
  struct
  {
    LbRect bounds;
    /* Whether anything outside the bounds counts. */
    bool has_outside;
    int n_colors;
    bool may_be_transparent;
  } canvas;
  LbKernel kernel;
  LbBoost boost;
  LbAperture aperture;
  LbGrain grain;
  /* From far to near. */
  LbSlice *slices;
  int n_slices;
  /* The widest of the slices that are not coarse, and of their lights. */
  int margin_x;
  int margin_y;
} LbPlan;

bool lb_plan_init (LbPlan *plan, const LbJob *job, const LbNoise *noise,
                   LbArena *arena);

/* The same slices, at the same resolutions, with clean flat discs.  One prepass
 * serves both plans. */
bool lb_plan_init_filled (LbPlan *filled, const LbPlan *plan, LbArena *arena);

/* How far the separable passes of any plan without a map read. */
int lb_plan_margin (const LbOptics *optics);

const LbSlice *lb_plan_widest_slice (const LbPlan *plan);

/* Turns depths into positions among two or more slices: 1.25 belongs three
 * quarters to slice 1 and a quarter to slice 2. */
void lb_plan_place (const LbPlan *plan, const float *depths, float *positions,
                    int count);

/* The radius of each depth, however small; negative in front of the focus. */
void lb_plan_radii (const LbPlan *plan, const float *depths, float *radii,
                    int count);

/* The defocus of each depth, in the sense of LbSlice. */
void lb_plan_defocus (const LbPlan *plan, const float *depths, float *defocus,
                      int count);
