/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* All that a caller says about one blur. */
#pragma once

#include "render/scene/scene.h"
#include "sources/sources.h"

/* Members that are not needed stay zero. */
typedef struct LbBlurCall
{
  LbSettings settings;
  LbInputs inputs;
  /* The file that the image came from, where GIMP does not know it. */
  const char *photo;

  /* The rest come from the dialog, are for the first drawable, and are owned.
   */
  LbStrokes *strokes;
  /* With the inputs loaded, so that no model runs twice. */
  LbScene *scene;
  /* Whether it replaces an editable blur, even if it is not editable itself. */
  gboolean is_reopened;
  /* That blur's, for when the image has none. */
  GeglBuffer *selection;
} LbBlurCall;

void lb_call_clear (LbBlurCall *call);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbBlurCall, lb_call_clear)

/* If the drawable carries an editable blur, makes the call repeat that, and
 * tells the user if its maps no longer fit.  Returns the drawable whose pixels
 * are to be blurred. */
gint32 lb_call_reopen (LbBlurCall *call, gint32 drawable);

/* The drawable as it is now, and all else that the call names.  Tells the user
 * what is missing.  `is_idle` says that nothing was found to keep sharp, and
 * that the drawable is to be left alone. */
LbScene *lb_call_load (const LbBlurCall *call, gint32 drawable,
                       LbProgressFunc progress, gpointer progress_data,
                       gboolean *is_idle, GError **error);
