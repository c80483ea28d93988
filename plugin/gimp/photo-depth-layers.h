/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The procedure that adds a phone photo's depth and sharp original as layers.
 * photo-depth-procedure-2.c and -3.c register it. */
#pragma once

#include <libgimp/gimp.h>

#include "apply/procedure.h"

#define LB_LAYERS_PROCEDURE LB_PROCEDURE "-photo-layers"
#define LB_LAYERS_MENU_LABEL N_ ("Add Depth from Photo")
#define LB_LAYERS_BLURB                                                        \
  N_ ("Add the depth map inside a phone's portrait photo as a layer")
#define LB_LAYERS_HELP                                                         \
  N_ ("Adds the depth map, and the sharp original if there is one, as hidden " \
      "layers that line up with the photo. Black is near.")
#define LB_LAYERS_FILE_BLURB                                                   \
  N_ ("The phone's photo; without one, the file that the image came from")
#define LB_LAYERS_WITH_ORIGINAL_BLURB                                          \
  N_ ("Add the sharp original too, if the photo has one")
#define LB_LAYERS_DEPTH_NAME N_ ("Depth map")
#define LB_LAYERS_ORIGINAL_NAME N_ ("Sharp original")

typedef struct
{
  gint32 drawable;
  /* NULL for the image's own. */
  GFile *file;
  gboolean with_original;
  /* The results, or LB_NO_DRAWABLE. */
  gint32 depth;
  gint32 original;
} LbPhotoLayers;

/* One undo step.  Interactively it asks for a file if it knows of none. */
GimpPDBStatusType lb_photo_layers_add (LbPhotoLayers *layers, GimpRunMode mode,
                                       GError **error);

#if GIMP_MAJOR_VERSION >= 3
GimpProcedure *lb_photo_layers_new_procedure (GimpPlugIn *plug_in);
#else
void lb_photo_layers_install (void);
void lb_photo_layers_run (const GimpParam *params, int *n_results,
                          GimpParam **results);
#endif
