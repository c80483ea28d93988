/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* All that the dialog edits. */
#pragma once

#include "render/scene/strokes.h"
#include "sources/sources.h"

typedef struct
{
  LbSettings settings;
  /* As the user chose them: `find-subject` and `estimate-depth` stay settings.
   */
  LbInputs inputs;
  /* A reference, or NULL. */
  LbStrokes *strokes;
  /* Used if the image has none, and never changed; or NULL.  It is in the
   * drawable's coordinates, and not GIMP's own. */
  GeglBuffer *selection;
} LbValues;
