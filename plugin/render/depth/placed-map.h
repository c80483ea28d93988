/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A depth map or a matte as its source gives it, and where it lies. */
#pragma once

#include <gegl.h>

#include "lensblur-map.h"
#include "render/workers.h"

/* Members that are not needed stay zero. */
typedef struct
{
  GeglBuffer *buffer;
  /* The part of the buffer that is the map. */
  GeglRectangle extent;
  /* The one-component float format in which its greys are depths. */
  const Babl *format;
  /* Where the map lies, in the layer's coordinates.  It is scaled if this is
   * another size than extent, and its border continues beyond. */
  GeglRectangle placement;

  /* It holds upright, finished depths, as a phone's reader or a model gives
   * them.  It may have any shape, and no setting changes how it is read. */
  gboolean is_decoded;
  /* What the user must be told of it, or NULL.  Translated, and never freed. */
  const char *note;

  /* What the file tells: also Exif's number for how the target's own file is
   * stored, and, as a note, why a photo has no depth that can be read. */
  LbMapKind kind;
  int photo_orientation;
  const char *why_no_depth;

  /* The map, or the layer, is a part of something endless, and must be read
   * like any other part. */
  gboolean is_partial;
  gboolean has_endless_layer;
} LbPlacedMap;

static inline void
lb_placed_map_clear (LbPlacedMap *map)
{
  g_clear_object (&map->buffer);
}
