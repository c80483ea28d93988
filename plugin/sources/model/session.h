/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A model loaded into ONNX Runtime, with one picture in and one map out.
 * Errors quote the runtime, and do not name the file. */
#pragma once

#include "catalog.h"

typedef struct LbSession LbSession;

/* Planar floats, freed with g_free(). */
typedef struct
{
  int width;
  int height;
  float *values;
  /* Of an output: 3 for 1 × height × width, or 4 for 1 × 1 × height × width. */
  int rank;
} LbOrtTensor;

/* Fails unless the first input is 1 × 3 × height × width floats. */
LbSession *lb_session_new (const char *path, int n_threads, GError **error);
void lb_session_free (LbSession *session);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbSession, lb_session_free)

/* Replaces each side that the model has fixed. */
void lb_session_get_size (const LbSession *session, int *width, int *height);

/* The first output, for three planes. */
gboolean lb_session_run (LbSession *session, const LbOrtTensor *input,
                         LbOrtTensor *output, GError **error);

/* From any thread.  This run, and each later one, fails soon. */
void lb_session_stop (LbSession *session);
