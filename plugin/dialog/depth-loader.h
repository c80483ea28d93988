/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Loads the depth map last asked for, on a thread.  That thread talks to GIMP,
 * which may take seconds to apply a map's filters, and libgimp has one channel
 * with no lock: from lb_depth_loader_start() until the loader is freed, no
 * other thread may call libgimp or read one of GIMP's buffers. */
#pragma once

#include "render/depth/depth-map.h"
#include "settings/settings.h"

typedef struct LbDepthLoader LbDepthLoader;

typedef struct
{
  /* One of these two. */
  LbDepthMap *map;
  GError *error;
  /* The photo's sharp original, if that was asked for. */
  GeglBuffer *original;
} LbLoadedDepth;

/* `on_rested` is called from the default main context when the thread has
 * ended. */
LbDepthLoader *lb_depth_loader_new (gint32 drawable,
                                    void (*on_rested) (gpointer data),
                                    gpointer data);

/* Waits for its thread. */
void lb_depth_loader_free (LbDepthLoader *loader);

void lb_depth_loader_request (LbDepthLoader *loader, gint32 depth_map,
                              const LbSettings *settings);

/* The answer to the request, which is empty for no map; NULL until it is there.
 * Valid until the main loop runs again. */
const LbLoadedDepth *lb_depth_loader_get (const LbDepthLoader *loader);

/* Starts on the request, unless it is answered or the thread is busy.  `layer`
 * is a copy of the drawable. */
void lb_depth_loader_start (LbDepthLoader *loader, GeglBuffer *layer);
