/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The named looks in data/presets.inc.  A preset sets the radius, the lights,
 * the aperture and the finish; edges, selection, map and focus are left alone,
 * but that one may bring a focus shape where there is none. */
#pragma once

#include <gegl.h>

#include "settings.h"

/* What a newcomer sees first. */
#define LB_PRESET_NATURAL 0

int lb_presets_count (void);

/* Translated. */
const char *lb_preset_get_name (int preset);

/* By its English name, in any case, with - or _ for spaces.  -1 and an error
 * that lists the names if there is none. */
int lb_preset_lookup (const char *name, GError **error);

/* The radius follows the layer's size, so that a look suits any photo.  NULL
 * is a layer of 6000 x 4000. */
void lb_preset_apply (int preset, const GeglRectangle *layer,
                      LbSettings *settings);

/* Applies a preset beneath the settings that differ from their defaults, for
 * callers that cannot tell which were given.  Settings text may follow the
 * name, as in "natural grain=0", and wins over it.  No name changes nothing. */
gboolean lb_preset_apply_beneath (const char *name, const GeglRectangle *layer,
                                  LbSettings *settings, GError **error);

/* Those of lensblur:editable.  GIMP's Reset and presets also reset its focus,
 * so that is automatic. */
void lb_editable_defaults (LbSettings *settings);

/* The preset that has this look, whatever the focus, or -1. */
int lb_preset_find (const GeglRectangle *layer, const LbSettings *settings);
