/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the procedures of both GIMP versions have in common. */
#pragma once

#include <libgimp/gimp.h>

#include "host/drawable.h"
#include "i18n.h"

#define LB_PROCEDURE "plug-in-lens-blur-disc"
#define LB_MENU_PATH "<Image>/Filters/Blur"
#define LB_MENU_LABEL N_ ("Lens Blur (disc)...")
#define LB_IMAGE_TYPES "RGB*, GRAY*"
#define LB_AUTHORS "The Lens Blur (disc) developers"
#define LB_LICENCE "LGPL-3.0-or-later"
#define LB_YEAR "2026"
#define LB_BLURB                                                               \
  N_ ("Blur as a camera lens does, with round highlights and depth of field")
#define LB_HELP                                                                \
  N_ ("Spreads each point of light into a disc, in linear light. With a "      \
      "depth map, the size of the disc follows the distance from the focus.")
#define LB_DEPTH_MAP_BLURB                                                     \
  N_ ("A layer, mask or channel in which black is near and white is far; "     \
      "without one the blur is uniform")

#define LB_SUBJECT_MATTE_BLURB                                                 \
  N_ ("A layer, mask or channel in which the subject is white, or a cut-out "  \
      "of the subject")

/* See call.h. */
typedef struct LbBlurCall LbBlurCall;

/* Fails if one of them cannot be blurred: ask before showing a dialog. */
gboolean lb_procedure_check (const GArray *drawables, GError **error);

/* Blurs an array of gint32 ids, all of one image, as one undo step.  Nothing
 * changes until all are rendered. */
gboolean lb_procedure_blur (const GArray *drawables, const LbBlurCall *call,
                            GError **error);

/* The status that reports an error; success for NULL. */
GimpPDBStatusType lb_procedure_status (const GError *error);
