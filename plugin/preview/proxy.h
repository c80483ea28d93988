/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A small stand-in for a scene, in which each square bin of the layer is one
 * pixel.  It follows all of the scene's inputs but the picture. */
#pragma once

#include "frame.h"

typedef struct LbProxy LbProxy;

/* The side of a bin for drafts.  At 1 the layer is small enough as it is. */
int lb_proxy_step (const GeglRectangle *bounds);

/* The side of a bin for final frames of which a pixel covers at least a bin. */
int lb_proxy_fine_step (const GeglRectangle *bounds);

GeglRectangle lb_proxy_thumbnail_size (const GeglRectangle *bounds);

/* Reads the whole picture, for frames with settings like these.  Any thread may
 * call `progress`. */
LbProxy *lb_proxy_new (const LbScene *scene, int step,
                       const LbSettings *settings, LbProgressFunc progress,
                       gpointer progress_data, GError **error);

/* At once, but its small lamps are averaged away. */
LbProxy *lb_proxy_new_from_thumbnail (const LbPreviewSource *source);
void lb_proxy_free (LbProxy *proxy);

/* Whether it was made from this source's pixels. */
gboolean lb_proxy_suits (const LbProxy *proxy, const LbPreviewSource *source);

/* Whether lb_proxy_new() would give truer frames for these settings. */
gboolean lb_proxy_is_provisional (const LbProxy *proxy,
                                  const LbSettings *settings);

/* For a source that it suits, on one thread at a time. */
LbFrame *lb_proxy_render (LbProxy *proxy, const LbPreviewSource *source,
                          const LbFrameRequest *request,
                          LbProgressFunc progress, gpointer progress_data,
                          GError **error);

/* Drafts a tiny layer of this format.  The first draft takes a tenth of a
 * second longer than others, while babl searches for its conversions. */
void lb_proxy_warm_up (const Babl *format);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbProxy, lb_proxy_free)
