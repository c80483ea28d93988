/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the dialog opens on, given the last values. */
#pragma once

#include "keep.h"

/* Where the last values come from. */
typedef struct
{
  /* There are none. */
  gboolean is_first_use;
  /* They were run on another image. */
  gboolean is_new_image;
  /* The size of the layer that they were run on.  Empty if they are a script's
   * or an earlier version's, which open as they are. */
  GeglRectangle last_bounds;
} LbHistory;

void lb_choose_opening (LbBlurCall *values, const LbHistory *history,
                        const LbOffer *offer);
