/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What takes a pass over a whole scene, kept from one frame to the next: the
 * core's analysis, and the refined outlines.  Each lasts as long as the buffer
 * that it was learnt from.  For any thread. */
#pragma once

#include "frame.h"

LbAnalysisCache *lb_scene_get_analysis (const LbScene *scene);

/* Gives the job the scene's outlines if its settings call for them, making them
 * the first time. */
gboolean lb_scene_add_outlines (const LbScene *scene, LbRenderJob *job,
                                GError **error);

/* To be called once a job with these settings has run. */
void lb_scene_note_analysis (const LbScene *scene, const LbSettings *settings);

/* Whether a frame would have to wait for such a pass.  Never waits itself. */
gboolean lb_scene_has_more_to_learn (const LbScene *scene,
                                     const LbSettings *settings);
