/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The inputs and strokes that were last used on each image, for as long as GIMP
 * runs.  They suit no other image, so they are not among the last values. */
#pragma once

#include "apply/call.h"

void lb_last_inputs_remember (gint32 drawable, const LbBlurCall *call);

/* Another image gets only the choice of the photo's own depth.  Returns whether
 * the last values were used on this image. */
gboolean lb_last_inputs_recall (gint32 drawable, LbBlurCall *call);
