/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One picture for the preview: part of a layer as it will look once GIMP has
 * merged the blur. */
#pragma once

#include "render/render.h"

/* No buffer here is GIMP's own, so any thread may read them at any time. */
typedef struct
{
  /* NULL while it is being copied.  Its pixels must never change, for it keeps
   * what was learnt from them. */
  GeglBuffer *source;
  /* A stand-in for the first drafts, of lb_proxy_thumbnail_size(); or NULL. */
  GeglBuffer *thumbnail;
  /* 0, 0, width, height */
  GeglRectangle bounds;
  /* NULL if nothing is selected. */
  GeglBuffer *selection;
  /* Nothing changes outside this. */
  GeglRectangle selected;
  const LbDepthMap *depth;
  gboolean alpha_is_locked;
  /* How the result is stored. */
  const Babl *format;
} LbScene;

typedef struct
{
  LbSettings settings;
  /* The pixels of the layer in view, and the screen's pixels for each. */
  GeglRectangle area;
  double zoom;
  /* If positive, depths this near to the focus are tinted. */
  double tinted_depths;
  /* The depth as grey, instead of the result. */
  gboolean shows_depth;
  /* See LbJob. */
  gboolean is_draft;
  /* NULL is sRGB. */
  const Babl *screen_space;
} LbFrameRequest;

typedef struct
{
  /* The frame's pixels for each of the layer's: at most 1. */
  double scale;
  /* Where they lie in the layer scaled by that. */
  GeglRectangle rect;
  gboolean is_draft;
  /* Premultiplied 0xAARRGGBB, as cairo takes it. */
  guint32 *pixels;
} LbFrame;

LbFrame *lb_frame_render (const LbScene *scene, const LbFrameRequest *request,
                          LbProgressFunc progress, gpointer progress_data,
                          GError **error);
void lb_frame_free (LbFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbFrame, lb_frame_free)

/* The least rectangle that covers this one scaled. */
GeglRectangle lb_scale_outwards (const GeglRectangle *rect, double scale);

/* The `focus` that makes a value of the depth map sharp. */
static inline float
lb_focus_for_depth (const LbSettings *settings, float depth)
{
  return settings->invert_depth ? 1 - depth : depth;
}
