/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Changes an image's selection for the time of a merge.  GIMP merges a result
 * through the selection, but one whose edges were refined is blended already,
 * and may reach a little beyond it.  Each change is a step to undo, so call
 * these within a group. */
#pragma once

#include "host/drawable.h"

/* The selection as it is now, in a buffer of the plug-in's own. */
GeglBuffer *lb_selection_copy (const LbDrawableInfo *drawable);

/* Selects fully what `mask` selects at all.  It is in the drawable's
 * coordinates. */
gboolean lb_selection_open (const LbDrawableInfo *drawable, GeglBuffer *mask);

gboolean lb_selection_clear (const LbDrawableInfo *drawable);

/* Through the shadow, and so through the selection.  It also restores a
 * selection from its copy. */
gboolean lb_drawable_replace_pixels (gint32 drawable, GeglBuffer *pixels);
