/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads a map of 8 or 16 bits through a table of its grey levels.  babl has no
 * fast path to "Y~ float", and takes some 30 times as long for the same
 * floats. */
#pragma once

#include "render/workers.h"

typedef struct LbLevels LbLevels;

/* `format` has one float.  Other kinds of buffer are read as usual. */
LbLevels *lb_levels_new (LbWorkers *workers, GeglBuffer *buffer,
                         const Babl *format);
void lb_levels_free (LbLevels *levels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbLevels, lb_levels_free)

/* For as long as the levels and the workers live. */
LbReader lb_levels_reader (LbLevels *levels);
