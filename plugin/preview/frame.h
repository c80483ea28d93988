/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One picture for the preview: part of a layer as it will look once GIMP has
 * merged the blur. */
#pragma once

#include "render/scene/scene.h"

/* No buffer here is GIMP's own, so any thread may read them at any time. */
typedef struct
{
  /* Its bounds start at 0, 0.  It has no picture while that is being copied. */
  const LbScene *scene;
  /* A stand-in for the first drafts, of lb_proxy_thumbnail_size(); or NULL. */
  GeglBuffer *thumbnail;
  /* How the result is stored. */
  const Babl *format;
  gboolean alpha_is_locked;
} LbPreviewSource;

typedef struct
{
  LbSettings settings;
  /* The pixels of the layer in view, and the screen's pixels for each. */
  GeglRectangle area;
  double zoom;
  /* If positive, the scene is a layer reduced this many times, and the radius
   * is still the layer's. */
  int reduction;
  /* Whether what is sharp is tinted. */
  gboolean marks_focus;
  /* The picture as it is, instead of the result. */
  gboolean shows_original;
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
  /* What it shows, which may be a reduced scene. */
  LbPrepared *prepared;
} LbFrame;

gboolean lb_frame_request_equal (const LbFrameRequest *a,
                                 const LbFrameRequest *b);

/* The settings to prepare the scene for. */
LbSettings lb_frame_settings (const LbFrameRequest *request);

LbFrame *lb_frame_render (const LbPreviewSource *source,
                          const LbFrameRequest *request,
                          LbProgressFunc progress, gpointer progress_data,
                          GError **error);
void lb_frame_free (LbFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbFrame, lb_frame_free)

/* The least rectangle that covers this one scaled. */
GeglRectangle lb_scale_outwards (const GeglRectangle *rect, double scale);
