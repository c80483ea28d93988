/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How much of each pixel strokes keep sharp, and how much they blur. */
#pragma once

#include "render/focus/auto-focus.h"
#include "render/render.h"
#include "strokes.h"

/* Out of 255: all the paint, and the part of it that blurs. */
typedef struct
{
  guint8 cover;
  guint8 blur;
} LbPaint;

typedef struct
{
  /* An LbPaint a pixel; as grey, it is the cover. */
  GeglBuffer *buffer;
  /* All that any stroke touched, and all that one that blurs did. */
  GeglRectangle painted;
  GeglRectangle blurred;
} LbStrokeMask;

LbStrokeMask *lb_stroke_mask_new (const GeglRectangle *bounds);
/* The two share their tiles until one is painted on. */
LbStrokeMask *lb_stroke_mask_copy (const LbStrokeMask *mask);
void lb_stroke_mask_free (LbStrokeMask *mask);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbStrokeMask, lb_stroke_mask_free)

/* Reads the job's source, depth and progress, and `refine-edges`.  With no
 * `things`, a thing is as large as the brush. */
gboolean lb_stroke_mask_paint (LbStrokeMask *mask, const LbStroke *stroke,
                               const LbRenderJob *job,
                               const LbAutoFocus *things, GError **error);
