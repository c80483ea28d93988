/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A file's numbers as a map over a layer. */
#pragma once

#include "readers.h"
#include "render/depth/placed-map.h"

/* The file's whole picture is stretched over `area`. */
gboolean lb_numbers_place (LbNumberReader read, LbSpan bytes,
                           GeglRectangle area, LbPlacedMap *map,
                           GError **error);
