/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs what is selected and is not the subject.  A host would blend whole
 * pixels; this replaces only that surface's light in each, so a hair keeps its
 * own colour over the new background. */
#pragma once

#include "outline-store.h"

/* Without a function to read its values, there is none. */
typedef struct
{
  LbReader values;
  LbMixedPort mixed;
} LbBlendMask;

typedef struct
{
  LbBlendMask selection;
  LbBlendMask subject;
  /* What the job was before. */
  LbJob job;
} LbBlend;

/* Has the job read and write through the blend, which must outlive it. */
void lb_blend_insert (LbBlend *blend, LbJob *job);
