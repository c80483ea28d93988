/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gets a drawable, its selection and a depth map out of GIMP and into a scene
 * for the preview, in the background.  Once the main loop has run, and until
 * the loader is freed, nothing else may call libgimp: see depth-loader.h. */
#pragma once

#include "preview/frame.h"

typedef struct LbSceneLoader LbSceneLoader;

typedef struct
{
  /* As much as has arrived. */
  LbScene scene;
  /* Whether a depth map was asked for and is still to come. */
  gboolean awaits_depth;
  /* Why the depth map cannot be used. */
  const GError *error;
} LbLoaded;

/* Fails if the drawable cannot be blurred.  `on_loaded` is called from the
 * default main context whenever more has arrived, and must renew the request.
 */
LbSceneLoader *lb_scene_loader_new (gint32 drawable,
                                    void (*on_loaded) (gpointer data),
                                    gpointer data, GError **error);

/* Waits for its threads. */
void lb_scene_loader_free (LbSceneLoader *loader);

const GeglRectangle *lb_scene_loader_get_bounds (const LbSceneLoader *loader);

/* Asks for a depth map, read as the settings say, and returns at once.  The
 * result is valid until the main loop runs again. */
const LbLoaded *lb_scene_loader_request (LbSceneLoader *loader,
                                         gint32 depth_map,
                                         const LbSettings *settings);
