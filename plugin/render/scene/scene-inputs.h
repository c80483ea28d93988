/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a scene holds, for those who prepare or reduce it. */
#pragma once

#include "result-cache.h"
#include "scene.h"

struct LbScene
{
  GeglBuffer *picture;
  GeglRectangle bounds;
  GeglBuffer *selection;
  GeglRectangle selected;
  LbPlacedMap depth;
  LbPlacedMap subject;
  /* Empty for none. */
  GeglRectangle focus_region;
  LbStrokes *strokes;

  struct
  {
    LbRevision picture;
    LbRevision selection;
    LbRevision depth;
    LbRevision subject;
    LbRevision strokes;
  } revisions;

  LbResultCache *results;
};
