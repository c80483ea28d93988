/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Runs the model for a role on parts of one picture, with progress. */
#pragma once

#include "catalog.h"
#include "render/focus/things.h"

typedef struct LbInference LbInference;

/* Whether the runtime and the file are there. */
gboolean lb_inference_is_available (LbRole role, GError **error);

/* Loads the model, or takes the one that is kept.  The request must outlive the
 * result. */
LbInference *lb_inference_new (const LbSourceRequest *request, GError **error);
void lb_inference_free (LbInference *inference);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbInference, lb_inference_free)

/* The model's own finite output over a part of the picture, to be freed with
 * g_free().  The size is ignored if the model has a fixed one. */
gboolean lb_inference_run (LbInference *inference, const GeglRectangle *part,
                           int width, int height, LbSampledMap *output,
                           GError **error);

/* See lb_models_keep_loaded(). */
void lb_inference_keep_sessions (gboolean keep);

/* Runs a file once, to see which role it can play. */
gboolean lb_identify_model (const char *path, LbRole *role, GError **error);
