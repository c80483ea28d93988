/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses the depths that stay sharp, from a small copy of a layer's depth and
 * subject. */
#pragma once

#include "render/depth/depth-map.h"

typedef struct LbAutoFocus LbAutoFocus;

/* Samples both, and refers to the map's buffer.  `subject` is coverage, read as
 * "Y float" over the map's extent; `region` is where the camera focused, in the
 * same coordinates.  Either may be NULL. */
LbAutoFocus *lb_auto_focus_new (const LbDepthMap *depth, GeglBuffer *subject,
                                const GeglRectangle *region);
void lb_auto_focus_free (LbAutoFocus *auto_focus);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbAutoFocus, lb_auto_focus_free)

/* With `auto-focus`, turns the settings into plain ones to render with:
 * `focus` and `focus-range` are set, `auto-focus` and `focus-at-point` cleared.
 * It takes milliseconds, on any thread. */
void lb_auto_focus_apply (const LbAutoFocus *auto_focus, LbSettings *settings);

/* The whole of the thing at a point, given as `focus-x` and `focus-y` are, in
 * the form in which a source gives a subject.  Unref the map's buffer. */
void lb_auto_focus_find_thing (const LbAutoFocus *auto_focus, double x,
                               double y, LbPlacedMap *thing);
