/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A light that has been split off the picture, and the size and shape that it
 * is drawn with.  Those are rounded, so that many lights share a stamp. */
#pragma once

#include <stdint.h>

#include "plan/plan.h"
#include "stamp.h"

/* A light's colours, and then its cover: the alpha and weight that went with
 * them. */
#define LB_LIGHT_COVER LB_MAX_COLORS
#define LB_LIGHT_CHANNELS (LB_MAX_COLORS + 1)

/* A light of level n is drawn with samples 2^n pixels apart. */
#define LB_MAX_LIGHT_LEVEL 5

/* The most samples in a radius.  An enlarged edge is 1.5 samples wide, and up
 * to half a sample off its place: together that stays under 1% of the radius.
 */
#define LB_MOST_LIGHT_SAMPLES 512

/* Discs up to this radius have no shape to show. */
#define LB_LEAST_LIGHT_RADIUS 1.0f

/* Lights with the same key have the same level and stamp. */
typedef uint32_t LbLightKey;

typedef struct
{
  /* In samples of its level. */
  int x;
  int y;
  LbLightKey key;
  float channels[LB_LIGHT_CHANNELS];
} LbLight;

typedef struct LbLightList
{
  struct LbLightList *next;
  int count;
  LbLight lights[];
} LbLightList;

/* Radii are in pixels, and negative in front of the focus. */
static inline float
lb_slice_signed_radius (const LbSlice *slice)
{
  return (float)(slice->defocus < 0 ? -slice->radius : slice->radius);
}

/* The finest level that a light of this radius needs, and the coarsest that it
 * can bear. */
int lb_light_finest_level (float radius);
int lb_light_coarsest_level (float radius);

/* How many pixels from a light's own its disc can fall, at any level, given an
 * extent from aperture.h. */
int lb_light_reach (float extent, float radius);

/* For a light at that sample of its level.  Crowded lights share their cat's
 * eyes more widely. */
LbLightKey lb_light_key (const LbPlan *plan, int level, float radius, int x,
                         int y, bool is_crowded);

int lb_light_key_level (LbLightKey key);
float lb_light_key_radius (const LbPlan *plan, LbLightKey key);
LbStampPose lb_light_key_pose (const LbPlan *plan, LbLightKey key);
