/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Whether a layer still shows the whole of a photo, and which way up.  GIMP
 * keeps no record of crops and turns, so the pictures themselves are compared.
 */
#pragma once

#include "brightness-grid.h"

/* From the best answer to the worst. */
typedef enum
{
  LB_MATCH_SAME,        /* though perhaps scaled, retouched or blurred */
  LB_MATCH_FEATURELESS, /* the shape fits, and the photo tells no more */
  LB_MATCH_MOVED,       /* it shows the photo, a little out of place */
  LB_MATCH_UNLIKE,      /* only the shape fits */
  LB_MATCH_OTHER_SHAPE
} LbMatch;

/* Whether a layer of this size could match, either way up. */
gboolean lb_match_shape (const LbBrightnessGrid *photo, int width, int height);

/* `orientation` comes in as the likeliest, and goes out as that of Exif's which
 * lays the photo over the layer. */
LbMatch lb_match (const LbBrightnessGrid *photo, const LbBrightnessGrid *layer,
                  int *orientation);
