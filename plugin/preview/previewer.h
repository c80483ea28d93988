/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Renders frames in the background.  A request that would take long is answered
 * twice: at once with a draft, and exactly when the requests pause. */
#pragma once

#include "frame.h"

typedef struct LbPreviewer LbPreviewer;

/* Called from the default main context with a frame to own, or else an error.
 * `is_final` marks the last answer to the latest request. */
typedef void (*LbFrameFunc) (LbFrame *frame, const GError *error,
                             gboolean is_final, gpointer data);

/* Keeps the scene's buffers alive for as long as it needs them. */
LbPreviewer *lb_previewer_new (const LbScene *scene, LbFrameFunc func,
                               gpointer data);

/* For the requests that follow.  It is the same layer, with more or other
 * buffers. */
void lb_previewer_set_scene (LbPreviewer *previewer, const LbScene *scene);

/* Waits for its threads.  No answer comes afterwards. */
void lb_previewer_free (LbPreviewer *previewer);

/* Returns at once.  Earlier requests that still wait are dropped.  A scene
 * with no source gets only drafts, and with no thumbnail either, no answer. */
void lb_previewer_request (LbPreviewer *previewer,
                           const LbFrameRequest *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbPreviewer, lb_previewer_free)
