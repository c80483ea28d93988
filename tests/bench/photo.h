/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the benchmarks share: their picture, and their clock. */
#pragma once

#include <gegl.h>

/* Starts GEGL with a tile cache that never swaps. */
void bench_start (int n_threads);

double bench_seconds (void);

/* Gradients, grain and clipped lamps: no two rows alike, so that nothing can be
 * skipped.  Colours and alpha are multiplied by `level`. */
GeglBuffer *bench_photo (int width, int height, const Babl *format,
                         float level);

/* The file has its width and height, then the pixels.  NULL without a name. */
GeglBuffer *bench_load_raw (const char *name, const char *format);
