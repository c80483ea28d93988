/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Subjects from U²-Net (Qin and others, 2020). */
#pragma once

#include "inference.h"

typedef struct
{
  /* No values if nothing was found; else free them with g_free(). */
  LbSampledMap coverage;
  /* The part of the picture that they lie over.  The rest is not covered. */
  GeglRectangle part;
} LbFoundSubject;

gboolean lb_find_subject (LbInference *inference, const GeglRectangle *bounds,
                          LbFoundSubject *found, GError **error);

/* Only the thing that covers a pixel within the bounds. */
gboolean lb_find_subject_at (LbInference *inference,
                             const GeglRectangle *bounds, int x, int y,
                             LbFoundSubject *found, GError **error);
