/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The procedures that add a picture's depth and subject to the image.
 * add-maps-2.c and -3.c register them. */
#pragma once

#include <libgimp/gimp.h>

#include "apply/procedure.h"
#include "apply/result.h"

#define LB_ADD_MAPS_PROCEDURE LB_PROCEDURE "-depth-and-subject"
/* It adds only what is inside a phone's photo, and no subject. */
#define LB_PHOTO_LAYERS_PROCEDURE LB_PROCEDURE "-photo-layers"

#define LB_ADD_MAPS_MENU_LABEL N_ ("Add Depth and Subject")
#define LB_ADD_MAPS_BLURB                                                      \
  N_ ("Add the photo's depth as a layer, and its subject as a channel")
#define LB_PHOTO_LAYERS_BLURB                                                  \
  N_ ("Add the depth map inside a phone's portrait photo as a layer")
#define LB_ADD_MAPS_HELP                                                       \
  N_ ("Adds the depth map, and the sharp original if there is one, as hidden " \
      "layers that line up with the photo. Black is near.")
#define LB_ADD_MAPS_FILE_BLURB                                                 \
  N_ ("The file with the depth; without one, the file that the image came "    \
      "from")
#define LB_WITH_ORIGINAL_BLURB                                                 \
  N_ ("Add the sharp original too, if the photo has one")

/* In the order of the procedures' results. */
typedef enum
{
  LB_ADDED_DEPTH,
  LB_ADDED_ORIGINAL,
  LB_ADDED_SUBJECT,
  LB_N_ADDED
} LbAdded;

typedef struct
{
  const char *result;
  /* Not yet translated. */
  const char *name;
} LbAddedNames;

extern const LbAddedNames lb_added_names[LB_N_ADDED];

typedef struct
{
  gint32 drawable;
  /* NULL for the image's own. */
  GFile *file;
  gboolean with_original;
  gboolean is_phone_only;
  /* The results, or LB_NO_DRAWABLE. */
  gint32 added[LB_N_ADDED];
} LbAddMaps;

/* One undo step.  Interactively it asks for a file if it finds nothing. */
GimpPDBStatusType lb_add_maps (LbAddMaps *call, GimpRunMode mode,
                               GError **error);

static inline gboolean
lb_is_add_maps_procedure (const char *name)
{
  return g_str_equal (name, LB_ADD_MAPS_PROCEDURE) ||
         g_str_equal (name, LB_PHOTO_LAYERS_PROCEDURE);
}

#if GIMP_MAJOR_VERSION >= 3
GimpProcedure *lb_add_maps_new_procedure (GimpPlugIn *plug_in,
                                          const char *name);
#else
void lb_add_maps_install (const char *name);
void lb_add_maps_run (const char *name, const GimpParam *params, int *n_results,
                      GimpParam **results);
#endif
