/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes the light out of one pixel, or out of one surface in it. */
#pragma once

#include "light.h"
#include "thresholds.h"

/* A light on its way to a list. */
typedef struct
{
  /* Any of its pixels. */
  int x;
  int y;
  int level;
  float radius;
  /* The brightest channel, summed over its pixels. */
  float brightness;
  /* See LbAmbient. */
  float crowding;
  bool is_crowded;
  float channels[LB_LIGHT_CHANNELS];
} LbPointLight;

typedef struct
{
  const LbPlan *plan;
  const LbThresholds *thresholds;
  LbPlanes *planes;
  /* Covers the planes; NULL if the plan has one slice. */
  const LbDepthTile *depth;
  /* Lights are reported if their radius is above the one and up to the other.
   */
  float least_radius;
  float most_radius;
} LbLightSplit;

/* Added to every threshold, so that noise in the shadows is no light: about 10
 * of 255 levels. */
#define LB_DARKNESS 0.003f

/* With depth, a light this many times white glares: it spills visibly into its
 * neighbours from a far smaller radius. */
#define LB_GLARE 2.0f

typedef struct
{
  const LbLightSplit *split;
  /* Where glare sets in. */
  float glare;
  LbArena *arena;
  LbPointLight *end;
} LbLightCollector;

/* A pixel, or one of the two surfaces in a mixed pixel. */
typedef struct
{
  int x;
  int y;
  float radius;
  /* Its share of the pixel's area. */
  float area;
  /* Of its brightest channel, whatever its weight and area. */
  float brightness;
  /* What it has in the colour planes, and then what it has left. */
  float colors[LB_MAX_COLORS];
} LbLightSample;

/* Reports a point if there is one.  The caller writes what is left of the
 * colours. */
bool lb_split_sample (LbLightCollector *collector, LbLightSample *sample);
