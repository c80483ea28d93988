/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Renders frames in the background.  A request that would take long is answered
 * twice: at once with a draft, and finally when the requests pause. */
#pragma once

#include "frame.h"

typedef struct LbPreviewer LbPreviewer;

/* Called from the main context with a frame to own, or else an error.  Unless
 * `is_latest`, it is a quick frame for an earlier request. */
typedef void (*LbFrameFunc) (LbFrame *frame, const GError *error,
                             gboolean is_latest, gpointer data);

LbPreviewer *lb_previewer_new (LbFrameFunc func, gpointer data);

/* Waits for its threads.  No answer comes afterwards. */
void lb_previewer_free (LbPreviewer *previewer);

/* Copies both, and returns at once.  Earlier requests that still wait are
 * dropped.  A scene with no picture gets only drafts, and with no thumbnail
 * either, no answer. */
void lb_previewer_request (LbPreviewer *previewer,
                           const LbPreviewSource *source,
                           const LbFrameRequest *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbPreviewer, lb_previewer_free)
