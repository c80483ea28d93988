/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the outlines in a layer, and unmixes the pixels on them. */
#ifndef LENSBLUR_MATTE_H
#define LENSBLUR_MATTE_H

#include "lensblur.h"

typedef struct
{
  void (*write) (void *data, int column, int row, const LbMixedPixel *pixels,
                 int count);
  void *data;
} LbMixedWriter;

typedef struct
{
  LbLayer layer;
  /* A float for each pixel of the layer, from `least` to `greatest`. */
  LbReader map;
  float least;
  float greatest;
  /* Whether the bounds are a piece of a larger layer, and so no guide to its
   * scale. */
  bool is_endless;
  /* Whether high values are near, which is where hair may grow from. */
  bool is_inverted;
  /* A mixed pixel then gets the mean of its two values, not the value of the
   * greater part, and its first colour is that of its selected light. */
  bool is_selection;

  /* Cell by cell: all of a selection, and of a depth map what may change. */
  LbWriter result;
  LbMixedWriter mixed;
  LbScheduler scheduler;
  /* Of the whole work, for a progress bar. */
  double share;
} LbOutlineJob;

/* Moves the steps of a depth map or selection onto the layer's own outlines,
 * and unmixes the pixels there. */
LbStatus lb_refine_outlines (const LbOutlineJob *job);

typedef struct
{
  /* Two floats a pixel: the stored grey, and alpha. */
  LbReader matte;
  LbRect extent;
  bool has_alpha;
  /* Where it lies, in the layer's coordinates.  It is scaled to fit. */
  LbRect placement;
  LbRect bounds;
  /* A float for each pixel of the layer; stretches of zeros are left out. */
  LbWriter result;
  LbScheduler scheduler;
} LbMatteFitJob;

typedef struct
{
  /* Its alpha was taken for the coverage, rather than its grey. */
  bool is_cut_out;
  /* Of the result. */
  float least;
  float greatest;
} LbMatteSummary;

/* Gives each pixel of a layer a coverage in 0..1. */
LbStatus lb_fit_matte (const LbMatteFitJob *job, LbMatteSummary *summary);

#endif
