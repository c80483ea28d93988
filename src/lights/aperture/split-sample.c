/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The share that is taken is a product of smooth steps: in contrast, and in
 * radius. */
#include "split-sample.h"

/* A light is taken whole from this many times the threshold, but for the share
 * of the threshold that its surroundings would have. */
#define FULL_CONTRAST 2.0f
#define LEFT_BEHIND 0.4f

/* Radii grow into lights over this many pixels. */
#define RADIUS_RAMP 1.5f

/* Glare is whole from this radius. */
#define GLARE_RADIUS 0.3f

/* Rounding in the sums of a brighter light would show along its rows. */
#define MOST_LIGHT 1e9f

/* A light takes all its alpha along once its surroundings are this transparent.
 * Among opaque pixels it takes none, so that their weight stays uniform. */
#define FULL_TRANSPARENCY 0.125f

static inline float
smoothstep (float t)
{
  t = lb_clampf (t, 0, 1);
  return t * t * (3 - 2 * t);
}

/* How much of a sample is taken. */
static inline float
share_of (const LbLightSample *sample, float threshold, float glare)
{
  const float brightness = sample->brightness;
  const float radius = fabsf (sample->radius);
  const float contrast = brightness / (threshold + LB_DARKNESS);
  float shown = smoothstep ((radius - LB_LEAST_LIGHT_RADIUS) / RADIUS_RAMP);

  if (shown < 1)
    shown += (1 - shown) * smoothstep (brightness / glare - 1) *
             smoothstep (radius / GLARE_RADIUS);
  return lb_minf (smoothstep ((contrast - 1) / (FULL_CONTRAST - 1)) * shown *
                      (1 - LEFT_BEHIND * threshold / brightness),
                  MOST_LIGHT / brightness);
}

static inline float
take (const LbPlanes *planes, int plane, ptrdiff_t at, float share)
{
  const float taken = planes->data[plane] ? planes->data[plane][at] * share : 0;

  if (planes->data[plane])
    planes->data[plane][at] -= taken;
  return taken;
}

static bool
take_cover (const LbLightCollector *collector, ptrdiff_t at, float share,
            float *cover)
{
  LbPlanes *planes = collector->split->planes;

  if (!lb_planes_materialize (planes, LB_PLANE_WEIGHT, collector->arena))
    return false;
  *cover =
      take (planes, lb_planes_stand_in (planes, LB_PLANE_ALPHA), at, share);
  if (!planes->opaque)
    planes->data[LB_PLANE_WEIGHT][at] -= *cover;
  return true;
}

bool
lb_split_sample (LbLightCollector *collector, LbLightSample *sample)
{
  const LbLightSplit *split = collector->split;
  const LbPlanes *planes = split->planes;
  const LbAmbient ambient = lb_thresholds_at (split->thresholds, sample->x,
                                              sample->y, sample->radius);
  const ptrdiff_t at = lb_planes_offset (planes, sample->x, sample->y);
  LbPointLight point = { .x = sample->x,
                         .y = sample->y,
                         .radius = sample->radius,
                         .crowding = ambient.crowding };
  float share;

  if (sample->brightness <= ambient.threshold + LB_DARKNESS)
    return true;
  share = share_of (sample, ambient.threshold, collector->glare);
  for (int c = 0; c < planes->n_colors; c++)
    {
      const float taken = sample->colors[c] * share;

      sample->colors[c] -= taken;
      point.channels[c] = taken - take (planes, LB_PLANE_NEGATIVE + c, at,
                                        share * sample->area);
      point.brightness = lb_maxf (point.brightness, taken);
    }
  if (ambient.transparency > 0 &&
      !take_cover (collector, at,
                   share * sample->area *
                       lb_minf (ambient.transparency / FULL_TRANSPARENCY, 1),
                   &point.channels[LB_LIGHT_COVER]))
    return false;
  if (point.brightness > 0 && fabsf (point.radius) > split->least_radius &&
      fabsf (point.radius) <= split->most_radius)
    *collector->end++ = point;
  return true;
}
