/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns a matte or a cut-out into the share of each pixel of a layer that the
 * subject covers. */
#pragma once

#include "render/depth/depth-map.h"

typedef struct
{
  /* Over the layer's bounds; read as "Y float", finite and within 0..1. */
  GeglBuffer *buffer;
  /* It covers no pixel by half. */
  gboolean is_blank;
  /* As in LbDepthMap. */
  gboolean is_endless;
  const char *reading;
  const char *warning;
} LbSubject;

/* White is the subject, and the stored grey its coverage; a cut-out gives its
 * alpha.  The source's format does not apply, and one that
 * `is_decoded` may have any shape.  Any thread may call it; it moves tiles on
 * several until it returns.  The result holds no reference to the source. */
LbSubject *lb_subject_new (const LbPlacedMap *source,
                           const GeglRectangle *bounds, LbProgressFunc progress,
                           gpointer progress_data, GError **error);

/* For a subject from lb_subject_new(), or one filled in after g_new0(). */
void lb_subject_free (LbSubject *subject);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbSubject, lb_subject_free)
