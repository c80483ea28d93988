/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP's drawables as the renderer needs them.  Drawables are named by their
 * integer id on both versions of GIMP. */
#pragma once

#include <gegl.h>

typedef struct
{
  GeglBuffer *buffer;
  /* 0, 0, width, height */
  GeglRectangle bounds;
  /* In the drawable's coordinates; NULL if nothing is selected. */
  GeglBuffer *selection;
  /* The selection's bounds within the drawable; may be empty. */
  GeglRectangle area;
} LbTarget;

/* Refuses what cannot be blurred.  The target may be closed either way. */
gboolean lb_target_open (LbTarget *target, gint32 drawable, GError **error);
void lb_target_close (LbTarget *target);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbTarget, lb_target_close)
