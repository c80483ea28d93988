/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Planes at low resolution, transposed, from a source that need never be held
 * whole. */
#pragma once

#include "resample.h"

typedef struct LbPlaneSource LbPlaneSource;

struct LbPlaneSource
{
  /* The source's rectangle, and the constants of its planes that never vary. */
  LbPlanes layout;
  bool varies[LB_N_PLANES];
  /* Of a part of the rectangle.  Any plane may come as a constant. */
  bool (*read) (const LbPlaneSource *source, LbRect part, LbPlanes *out,
                LbArena *arena);
  const void *data;
};

/* The planes must outlive the source. */
LbPlaneSource lb_plane_source (const LbPlanes *planes);

typedef struct
{
  double factor_x;
  double factor_y;
  /* Transposed. */
  LbRect samples;
  /* Pixels outside the source count as zero, so that pieces can be added up:
   * even constant planes then fall off at the border. */
  bool is_piece;
} LbReduction;

bool lb_reduce (const LbPlaneSource *source, LbReduction reduction,
                LbPlanes *low, LbArena *arena);
