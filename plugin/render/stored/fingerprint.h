/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A thumbnail by which a layer is known again after its colours have been
 * changed, or it has been retouched, flipped or given a quarter turn. */
#pragma once

#include "turn.h"

/* Part of the stored format. */
#define LB_FINGERPRINT_SIDE 64

typedef struct
{
  int width;
  int height;
  guint8 cells[LB_FINGERPRINT_SIDE * LB_FINGERPRINT_SIDE];
} LbFingerprint;

void lb_fingerprint_init (LbFingerprint *print, GeglBuffer *layer,
                          const GeglRectangle *bounds);

/* What makes the layer of `before` that of `now`.  FALSE if nothing does. */
gboolean lb_fingerprint_match (const LbFingerprint *before,
                               const LbFingerprint *now, LbTurn *turn);
