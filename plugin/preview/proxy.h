/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A small stand-in for a scene, from which a draft of any part can be made in
 * a moment.  Each square cell of the layer becomes one pixel. */
#pragma once

#include "frame.h"

typedef struct LbProxy LbProxy;

/* The side of a cell.  At 1 the layer is small enough as it is. */
int lb_proxy_step (const GeglRectangle *bounds);

GeglRectangle lb_proxy_thumbnail_size (const GeglRectangle *bounds);

/* Reads the whole source, for drafts with settings like these.  NULL if
 * `progress`, which any thread may call, cancels. */
LbProxy *lb_proxy_new (const LbScene *scene, const LbSettings *settings,
                       LbProgressFunc progress, gpointer progress_data);

/* At once, but its small lamps are averaged away. */
LbProxy *lb_proxy_new_from_thumbnail (const LbScene *scene);
void lb_proxy_free (LbProxy *proxy);

/* Whether it was made from this scene's pixels. */
gboolean lb_proxy_suits (const LbProxy *proxy, const LbScene *scene);

/* Whether lb_proxy_new() would give truer drafts for these settings. */
gboolean lb_proxy_is_makeshift (const LbProxy *proxy,
                                const LbSettings *settings);

/* For a scene that it suits, on one thread at a time. */
LbFrame *lb_proxy_render (LbProxy *proxy, const LbScene *scene,
                          const LbFrameRequest *request,
                          LbProgressFunc progress, gpointer progress_data,
                          GError **error);

/* Drafts a tiny layer of this format.  The first draft takes a tenth of a
 * second longer than others, while babl searches for its conversions. */
void lb_proxy_rehearse (const Babl *format);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbProxy, lb_proxy_free)
