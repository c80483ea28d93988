/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What an editable blur carries besides its settings, as text that an XCF file
 * keeps.  docs/editable.md describes the format. */
#pragma once

#include "fingerprint.h"
#include "render/scene/scene.h"

/* The operation that carries the text, and its property. */
#define LB_EDITABLE_OPERATION "lensblur:editable"
#define LB_STORED_PROPERTY "maps"

/* GIMP drops a longer string from an XCF file. */
#define LB_MAX_STORED_TEXT 16000000

/* In the layer's coordinates.  What was not stored is zero. */
typedef struct
{
  LbPlacedMap depth;
  LbPlacedMap subject;
  GeglBuffer *selection;
  LbStrokes *strokes;
} LbStored;

/* The scene's inputs, with its depth map read as the settings say.  Empty if it
 * has none but the picture, which must lie at 0, 0. */
char *lb_stored_write (const LbScene *scene, const LbSettings *settings,
                       GError **error);

/* Any text is safe.  It follows flips and quarter turns of the layer, and fails
 * after any other change of its shape.  Clear `stored` either way. */
gboolean lb_stored_read (LbStored *stored, const char *text,
                         const LbFingerprint *layer, GError **error);
void lb_stored_clear (LbStored *stored);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbStored, lb_stored_clear)
