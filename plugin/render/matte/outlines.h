/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* `refine-edges`: a job's depth map and selection, moved onto the photo's own
 * outlines.  lb_render() makes them if it must; a caller that renders the same
 * layer again makes them once, and passes them in the job. */
#pragma once

#include "render/render.h"

/* Reads the job's source, bounds, selection, depth and progress, and of its
 * settings only `invert-depth`.  It holds no reference to them. */
LbOutlines *lb_outlines_new (const LbRenderJob *job, GError **error);
void lb_outlines_free (LbOutlines *outlines);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbOutlines, lb_outlines_free)

/* If not, lb_render() makes others each time. */
gboolean lb_outlines_suit (const LbOutlines *outlines,
                           const LbSettings *settings);

/* Each is NULL if the job had none. */
const LbDepthMap *lb_outlines_depth (const LbOutlines *outlines);
GeglBuffer *lb_outlines_selection (const LbOutlines *outlines);

/* The bounds of the refined selection, or of the layer if there is none. */
GeglRectangle lb_outlines_selected (const LbOutlines *outlines);

/* For lb_render(): lb_blur_layer() with the outlines in place of the job's own.
 */
LbStatus lb_outlines_blur (const LbOutlines *outlines, const LbJob *job,
                           LbWorkers *workers);
