/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A lens spreads a little of a lamp's light as about 1 / r^3, in all directions
 * and over whatever lies there.  So the glow is read on rings: from their
 * darker samples, which sun stars and neighbours leave alone, and from the fall
 * between rings, which the background leaves alone. */
#include "glow.h"

#include <math.h>

#include "base/ramp.h"
#include "base/rect.h"
#include "clip-level.h"

/* Samples to each side that are averaged, so that a sun star's spikes even out.
 */
#define SECTOR 2
#define FLOOR 0.25f
#define MEDIAN 0.5f

/* The light at the edge, which is below the shoulder of a tone curve, and the
 * rings' radii in units of the edge's. */
#define EDGE 0.6f
#define INSIDE 0.45f
#define NEAR 1.3f
#define MIDDLE 1.8f
#define FAR 2.5f
#define BEYOND 6
/* In radii of the patch, which is small in a red lamp's glow. */
#define WIDEST_EDGE 10

/* Shares of the expected fall, near and far, from none to full marks. */
#define STEEP_ENOUGH 0.15f, 0.45f
#define TAIL_ENOUGH 0.0f, 0.3f
/* Of the directions, at the layer's border. */
#define LEAST_IN_VIEW 0.55f
/* A core that clips to white has some light in every channel. */
#define LEAST_COLOR 0.05f
/* Cameras bleach what is nearly clipped, so the tail has the truer hue. */
#define TAIL_WEIGHT 3

/* In radii of the patch: how far a ray follows it, and in what strides. */
#define LONGEST_RAY 8
#define STRIDE 0.125f
/* The share of the rays that must agree on a small fall. */
#define MOST 0.8f

/* Samples outside the picture are NaN, and every comparison leaves them out. */
typedef struct
{
  float samples[3][LB_N_DIRECTIONS];
} Ring;

static Ring
ring_at (const LbOverview *overview, LbCircle circle, float scale)
{
  LbOffset offset = { scale * circle.radius, 0 };
  Ring ring;

  for (int i = 0; i < LB_N_DIRECTIONS; i++, offset = lb_next_direction (offset))
    {
      float color[3] = { NAN, NAN, NAN };

      lb_overview_sample (overview, circle.x + offset.x, circle.y + offset.y,
                          color);
      for (int c = 0; c < 3; c++)
        ring.samples[c][i] = color[c];
    }
  return ring;
}

/* 0 of no samples. */
static float
quantile (const float *samples, float share)
{
  float found = 0;
  int count = 0;

  for (int i = 0; i < LB_N_DIRECTIONS; i++)
    count += samples[i] >= 0;
  for (int i = 0; i < LB_N_DIRECTIONS; i++)
    {
      int n_below = 0;

      for (int j = 0; j < LB_N_DIRECTIONS; j++)
        n_below += samples[j] < samples[i];
      if ((float)n_below <= share * (float)count)
        found = lb_maxf (samples[i], found);
    }
  return found;
}

static float
fall (const Ring *inner, const Ring *outer, int channel)
{
  return quantile (inner->samples[channel], FLOOR) -
         quantile (outer->samples[channel], FLOOR);
}

/* What 1 / r^3 gives. */
static float
expected_fall (float inner, float outer)
{
  return EDGE / (inner * inner * inner) - EDGE / (outer * outer * outer);
}

/* Not simply the brightest, which may be that of a blue sky. */
static int
strongest_channel (const LbOverview *overview, LbCircle patch)
{
  const Ring inner = ring_at (overview, patch, NEAR);
  const Ring outer = ring_at (overview, patch, WIDEST_EDGE);
  float falls[3];
  int strongest = 0;

  for (int c = 0; c < 3; c++)
    {
      falls[c] = fall (&inner, &outer, c);
      strongest = falls[c] > falls[strongest] ? c : strongest;
    }
  return strongest;
}

/* 0 if there is none. */
static float
find_edge (const LbOverview *overview, LbCircle patch, int channel)
{
  const float growth = 1.2f;
  float inner = 0.7f;
  float inside = 1;

  while (inner < WIDEST_EDGE)
    {
      const Ring ring = ring_at (overview, patch, growth * inner);
      const float outside = quantile (ring.samples[channel], FLOOR);

      if (outside < EDGE)
        return patch.radius * inner *
               (1 + (growth - 1) * lb_ramp (EDGE, inside, outside));
      inner *= growth;
      inside = outside;
    }
  return 0;
}

static float
sector_mean (const float *samples, int middle)
{
  float sum = 0;

  for (int i = -SECTOR; i <= SECTOR; i++)
    sum += samples[(middle + i + LB_N_DIRECTIONS) % LB_N_DIRECTIONS];
  return sum / (2 * SECTOR + 1);
}

/* A blurred edge has the steep fall but no tail, and clutter falls in some
 * directions only.  */
static float
glowing_share (const float *near, const float *middle, const float *far)
{
  float glowing = 0, all = 0;

  for (int i = 0; i < LB_N_DIRECTIONS; i++)
    {
      const float between = sector_mean (middle, i),
                  outer = sector_mean (far, i);
      const float steep =
          (sector_mean (near, i) - between) / expected_fall (NEAR, MIDDLE);
      const float tail = (between - outer) / expected_fall (MIDDLE, FAR);

      if (isnan (steep + tail))
        continue;
      glowing += lb_ramp (steep, STEEP_ENOUGH) * lb_ramp (tail, TAIL_ENOUGH);
      all++;
    }
  return glowing / lb_maxf (all, LEAST_IN_VIEW * LB_N_DIRECTIONS);
}

/* A channel in which the sky clips hides its glow, and is taken to be full. */
static void
find_color (const Ring *near, const Ring *middle, const Ring *far, float *color)
{
  float peak = 1e-6f;

  for (int c = 0; c < 3; c++)
    {
      color[c] = lb_maxf (
          fall (near, middle, c) + TAIL_WEIGHT * fall (middle, far, c), 0);
      peak = lb_maxf (color[c], peak);
    }
  for (int c = 0; c < 3; c++)
    color[c] = lb_maxf (lb_maxf (color[c] / peak, LEAST_COLOR),
                        lb_clipping (quantile (near->samples[c], FLOOR)));
}

/* What most rows reach, each at its brightest.  Ripples shift and break a
 * streak, and one more lamp covers few of the rows. */
static float
light_above (const LbOverview *overview, LbCircle edge, int channel)
{
  float rows[LB_N_DIRECTIONS] = { 0 };

  for (int i = 0; i < LB_N_DIRECTIONS; i++)
    for (int halves = -2; halves <= 2; halves++)
      {
        const float up = MIDDLE + (float)i * BEYOND / LB_N_DIRECTIONS;
        float color[3] = { 0 };

        lb_overview_sample (overview,
                            edge.x + 0.5f * (float)halves * edge.radius,
                            edge.y - up * edge.radius, color);
        rows[i] = lb_maxf (color[channel], rows[i]);
      }
  return quantile (rows, FLOOR);
}

static LbGlow
measure_from_edge (const LbOverview *overview, LbCircle edge, int channel)
{
  const Ring inside = ring_at (overview, edge, INSIDE);
  const Ring near = ring_at (overview, edge, NEAR);
  const Ring middle = ring_at (overview, edge, MIDDLE);
  const Ring far = ring_at (overview, edge, FAR);
  const Ring beyond = ring_at (overview, edge, BEYOND);
  const float strength =
      fall (&near, &middle, channel) / expected_fall (NEAR, MIDDLE);
  LbGlow glow = {
    .share = glowing_share (near.samples[channel], middle.samples[channel],
                            far.samples[channel]),
    .inside = quantile (inside.samples[channel], MEDIAN),
    .ambient = quantile (beyond.samples[channel], MEDIAN),
    .edge = edge.radius,
    .radius = edge.radius * cbrtf (EDGE * lb_clampf (strength, 0, 1)),
  };

  glow.streak = light_above (overview, edge, channel) - glow.ambient;
  find_color (&near, &middle, &far, glow.color);
  return glow;
}

LbGlow
lb_glow_measure (const LbOverview *overview, LbCircle patch)
{
  const int channel = strongest_channel (overview, patch);
  const LbCircle edge = { patch.x, patch.y,
                          find_edge (overview, patch, channel) };

  return edge.radius > 0 ? measure_from_edge (overview, edge, channel)
                         : (LbGlow){ 0 };
}

/* In the brightest channel; NaN outside the picture. */
static float
light_along (const LbOverview *overview, LbCircle patch, LbOffset ray,
             float reach)
{
  float color[3] = { NAN, NAN, NAN };

  lb_overview_sample (overview, patch.x + reach * ray.x,
                      patch.y + reach * ray.y, color);
  return lb_maxf (lb_maxf (color[0], color[1]), color[2]);
}

/* Another light hides any glow, and a rise is a little evidence of texture that
 * could. */
static float
fall_between (float inner, float outer)
{
  if (inner > EDGE || outer > EDGE)
    return 1;
  return lb_maxf (inner - outer, 0.25f * (outer - inner));
}

LbPatchBorder
lb_glow_follow_border (const LbOverview *overview, LbCircle patch)
{
  /* Past the lens's blur and the camera's sharpening. */
  const float gap = 0.25f + 1 / patch.radius;
  LbOffset ray = { patch.radius, 0 };
  float falls[LB_N_DIRECTIONS];
  LbPatchBorder border = { 0 };

  for (int i = 0; i < LB_N_DIRECTIONS; i++, ray = lb_next_direction (ray))
    {
      float reach = 1;

      while (reach < LONGEST_RAY &&
             light_along (overview, patch, ray, reach) > EDGE)
        reach += STRIDE;
      falls[i] =
          fall_between (light_along (overview, patch, ray, reach + gap),
                        light_along (overview, patch, ray, reach + 3 * gap));
      border.elongation = lb_maxf (border.elongation, reach);
      border.bounds = lb_rect_union (
          border.bounds, lb_square_round ((LbCircle){ patch.x + reach * ray.x,
                                                      patch.y + reach * ray.y,
                                                      gap * patch.radius }));
    }
  border.fall = quantile (falls, MOST);
  return border;
}
