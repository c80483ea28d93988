/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Holds a layer's mixed pixels in a GeglBuffer, which swaps as pictures do and
 * costs nothing where there are none. */
#pragma once

#include "lensblur-matte.h"
#include "render/workers.h"

typedef struct
{
  LbRect cells;
  int *counts;
  GeglBuffer *buffer;
} LbMixedStore;

/* A store as one set of workers reaches it. */
typedef struct
{
  const LbMixedStore *store;
  LbReader reader;
  LbWriter writer;
} LbMixedPort;

void lb_mixed_store_init (LbMixedStore *store, LbRect bounds);
void lb_mixed_store_clear (LbMixedStore *store);

LbMixedPort lb_mixed_store_open (const LbMixedStore *store, LbWorkers *workers);

/* For LbMixedReader and LbMixedWriter, with a port as their data. */
int lb_mixed_port_read (void *data, int column, int row, LbMixedPixel *pixels);
void lb_mixed_port_write (void *data, int column, int row,
                          const LbMixedPixel *pixels, int count);

/* The columns and rows of LB_MATTE_CELL that a rectangle touches. */
LbRect lb_mixed_cells (LbRect rect);

/* A copy without the pixels where `replaced` is a half or more within `area`.
 */
void lb_mixed_store_copy (LbMixedStore *copy, const LbMixedStore *store,
                          GeglBuffer *replaced, LbRect area);
