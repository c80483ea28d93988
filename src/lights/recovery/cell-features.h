/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What lies around a cell, at scales that double: the network's inputs. */
#pragma once

#include "cell-grid.h"

#define LB_N_SCALES 7
#define LB_FEATURES_PER_SCALE 10
#define LB_N_FEATURES (LB_N_SCALES * LB_FEATURES_PER_SCALE)

/* The finest scales give three tints each. */
#define LB_N_TINTS 12

/* The cells, then ever smaller and smoother copies. */
typedef struct
{
  LbCellGrid scales[LB_N_SCALES];
  /* The share of the whole layer that is clipped to white. */
  float white;
} LbPyramid;

typedef struct
{
  /* The same whichever channel is which, so that no hue is favoured. */
  float values[LB_N_FEATURES];
  /* The logarithm of each channel of a colour, against its greatest. */
  float tints[LB_N_TINTS][3];
  /* How surely the cell is in or beside an expanse of white, from 0 to 1. */
  float expanse;
} LbCellFeatures;

/* Makes the rest from the first scale. */
bool lb_pyramid_build (LbPyramid *pyramid, LbArena *arena);

/* The cell must have some cover. */
void lb_pyramid_describe (const LbPyramid *pyramid, int x, int y,
                          LbCellFeatures *features);
