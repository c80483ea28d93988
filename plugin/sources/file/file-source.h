/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A depth map or a matte in a file of any kind. */
#pragma once

#include "sources/source.h"

extern const LbSource lb_file_source;

/* For a depth map that the drawable source has loaded: adds what its image's
 * file tells.  If the drawable is the colours of a render with depth, that
 * depth replaces it. */
gboolean lb_file_source_complete (const LbSourceRequest *request,
                                  LbPlacedMap *map, GError **error);
