/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs through a refined selection.  A host would blend whole pixels; this
 * replaces only the selected surface's light in each, so a hair keeps its own
 * colour over the new background. */
#pragma once

#include "outline-store.h"

typedef struct
{
  LbLayer layer;
  LbReader selection;
  LbMixedPort mixed;
  LbWriter result;
} LbBlend;

/* For an LbReader: the layer, with only the selected light in mixed pixels. */
void lb_blend_read (void *data, LbRect rect, void *pixels, ptrdiff_t row_size);

/* For an LbWriter: blends the blur into the layer, and passes that on. */
void lb_blend_write (void *data, LbRect rect, const float *pixels);
