/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A key holds, from its top bit down: the level, the side of the focus, how
 * many steps the radius is below the widest, and the way to the layer's centre.
 * The widest radius is thus exact, and no step moves as a slider does. */
#include "light.h"

#include <math.h>

#define LEAST_SAMPLES_PER_RADIUS 8

/* A step of the radius is this share of it and of RADIUS_OFFSET pixels. */
#define RADIUS_STEP 0.005f
#define RADIUS_OFFSET 8
#define LEAST_RADIUS 0.01f

/* From the layer's centre to its corners. */
#define CAT_EYE_STEPS 64
#define CROWDED_STRIDE 4

#define LEVEL_SHIFT 28
#define IN_FRONT_BIT (1u << 27)
#define STEPS_SHIFT 16
#define STEPS_MASK 0x7ff

int
lb_light_finest_level (float radius)
{
  int level = 0;

  while (fabsf (radius) > LB_MOST_LIGHT_SAMPLES << level)
    level++;
  return level;
}

int
lb_light_coarsest_level (float radius)
{
  int level = 0;

  while (level < LB_MAX_LIGHT_LEVEL &&
         fabsf (radius) >= LEAST_SAMPLES_PER_RADIUS << (level + 1))
    level++;
  return level;
}

int
lb_light_reach (float extent, float radius)
{
  /* Rounding may widen the radius by half a step. */
  const float rounded = radius + (radius + RADIUS_OFFSET) * RADIUS_STEP / 2;

  return (int)ceilf (extent * rounded) +
         (2 << lb_light_coarsest_level (radius));
}

static float
widest_radius (const LbPlan *plan)
{
  return (float)lb_plan_widest_slice (plan)->radius;
}

/* From a position along one axis to the layer's middle. */
static float
to_middle (const LbPlan *plan, float position, int start, int length)
{
  float inside = position - start;

  if (plan->optics.edges == LB_EDGES_WRAP)
    inside -= floorf (inside / length) * length;
  return length / 2.0f - inside;
}

/* Takes only every so many steps. */
static LbLightKey
cat_eye_key (const LbPlan *plan, int stride, float x, float y)
{
  const LbRect bounds = plan->canvas.bounds;
  const float dx = to_middle (plan, x, bounds.x, bounds.width);
  const float dy = to_middle (plan, y, bounds.y, bounds.height);
  const float corner = ((float)bounds.width * bounds.width +
                        (float)bounds.height * bounds.height) /
                       4;
  const float scale =
      CAT_EYE_STEPS / sqrtf (lb_maxf (dx * dx + dy * dy, corner));

  return (LbLightKey)((dy * scale + CAT_EYE_STEPS) / stride + 0.5f) * stride
             << 8 |
         (LbLightKey)((dx * scale + CAT_EYE_STEPS) / stride + 0.5f) * stride;
}

LbLightKey
lb_light_key (const LbPlan *plan, int level, float radius, int x, int y,
              bool is_crowded)
{
  const float pitch = (float)(1 << level);
  const float ratio =
      (widest_radius (plan) + RADIUS_OFFSET) / (fabsf (radius) + RADIUS_OFFSET);
  LbLightKey key = (LbLightKey)level << LEVEL_SHIFT;

  if (radius < 0)
    key |= IN_FRONT_BIT;
  if (ratio > 1)
    key |= (LbLightKey)(logf (ratio) / RADIUS_STEP + 0.5f) << STEPS_SHIFT;
  if (plan->aperture.cat_eye > 0)
    key |= cat_eye_key (plan, is_crowded ? CROWDED_STRIDE : 1,
                        (x + 0.5f) * pitch, (y + 0.5f) * pitch);
  return key;
}

int
lb_light_key_level (LbLightKey key)
{
  return (int)(key >> LEVEL_SHIFT);
}

float
lb_light_key_radius (const LbPlan *plan, LbLightKey key)
{
  const float widest = widest_radius (plan);
  const float n_steps = (float)(key >> STEPS_SHIFT & STEPS_MASK);
  const float radius =
      widest + (widest + RADIUS_OFFSET) * expm1f (-n_steps * RADIUS_STEP);

  return (key & IN_FRONT_BIT ? -1 : 1) * lb_maxf (radius, LEAST_RADIUS);
}

LbStampPose
lb_light_key_pose (const LbPlan *plan, LbLightKey key)
{
  const LbAperture *aperture = &plan->aperture;
  const float dx = (float)(key & 0xff) / CAT_EYE_STEPS - 1;
  const float dy = (float)(key >> 8 & 0xff) / CAT_EYE_STEPS - 1;
  /* The way that points at the centre once `aspect` has stretched it. */
  const float x = dx / aperture->stretch_x;
  const float y = dy / aperture->stretch_y;
  const float scale =
      aperture->cat_eye *
      sqrtf ((dx * dx + dy * dy) / lb_maxf (x * x + y * y, 1e-9f));

  return (LbStampPose){
    lb_light_key_radius (plan, key) / (float)(1 << lb_light_key_level (key)),
    x * scale,
    y * scale,
  };
}
