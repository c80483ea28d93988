/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A stand-in for a large drawable in the preview's first drafts. */
#pragma once

#include <gegl.h>

/* NULL if the drawable, whose size and format these are, is better without. */
GeglBuffer *lb_thumbnail_new (gint32 drawable, const GeglRectangle *bounds,
                              const Babl *format);
