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

typedef enum
{
  /* A mixed pixel gets the depth and first the colour of its greater part. */
  LB_OUTLINE_OF_MAP,
  /* In these a mixed pixel gets its coverage, and first the covering colour. */
  LB_OUTLINE_OF_SELECTION,
  LB_OUTLINE_OF_SUBJECT
} LbOutlineKind;

typedef struct
{
  LbLayer layer;
  LbOutlineKind kind;
  /* A float in 0..1 for each pixel of the layer. */
  LbReader given;
  /* It stays as it is, and only a subject's mixed pixels are unmixed. */
  bool is_trusted;
  /* The bounds are a piece of a larger layer, and so no guide to its scale. */
  bool is_endless;
  /* For a map: its nearest depth, which is its greatest if it is inverted. */
  float nearest;
  bool is_inverted;
  /* For a subject: a map to give its outline to.  The result is then that map,
   * and may be written over it. */
  LbDepth depth;

  /* Cell by cell: all of a selection, and of the others what may change. */
  LbWriter result;
  LbMixedWriter mixed;
  LbScheduler scheduler;
  /* Of the whole work, for a progress bar. */
  double share;
} LbOutlineJob;

/* Moves the outlines of a map, a selection or a subject onto the layer's own,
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
