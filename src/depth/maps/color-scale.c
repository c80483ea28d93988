/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A scale is a curve through the colour cube.  A map matches the curve that its
 * pixels lie closest to, and a pixel's position is its projection on it. */
#include "color-scale.h"

#include <math.h>
#include <string.h>

#include "base/minmax.h"

/* All distances are in 8-bit levels. */

/* Between a grey pixel's channels, after JPEG or with a slight tint. */
#define MAX_GRAY_CHROMA 16

/* How far from its scale compression leaves most of a map's pixels. */
#define TOLERANCE 14

/* A look-up table with a cell for this many levels gives a step, and the
 * nearest one lies in a window around that. */
#define CELL 8
#define CELLS (256 / CELL)
#define WINDOW 32

/* A part of a map has few colours, so most are looked up only once. */
#define MEMO_BITS 10

static const LbColorScale scales[] = {
#include "color-scales.inc"
};

/* Channel by channel, so that the search vectorises. */
typedef struct
{
  float channels[3][LB_SCALE_STEPS];
} Curve;

typedef struct
{
  int step;
  int squared_distance;
} Nearest;

struct LbScaleInverse
{
  Curve curve;
  /* Steps along the scale for each level of each channel. */
  float slopes[LB_SCALE_STEPS][3];
  uint8_t nearest[CELLS][CELLS][CELLS];
  float max_squared_distance;
};

static void
curve_init (Curve *curve, const LbColorScale *scale)
{
  for (int c = 0; c < 3; c++)
    for (int i = 0; i < LB_SCALE_STEPS; i++)
      curve->channels[c][i] = scale->colors[i] >> (16 - 8 * c) & 255;
}

/* Among `count` steps from `first`. */
static inline Nearest
find_nearest (const Curve *curve, const uint8_t *pixel, int first, int count)
{
  const float red = pixel[0], green = pixel[1], blue = pixel[2];
  int best = INT32_MAX;

  for (int i = first; i < first + count; i++)
    {
      float r = curve->channels[0][i] - red;
      float g = curve->channels[1][i] - green;
      float b = curve->channels[2][i] - blue;

      best = lb_min (best, (int)(r * r + g * g + b * b) * LB_SCALE_STEPS + i);
    }
  return (Nearest){ best % LB_SCALE_STEPS, best / LB_SCALE_STEPS };
}

static bool
has_color (const uint8_t *pixel)
{
  return lb_max (lb_max (pixel[0], pixel[1]), pixel[2]) -
             lb_min (lb_min (pixel[0], pixel[1]), pixel[2]) >
         MAX_GRAY_CHROMA;
}

/* The mean distance from the scale, or infinity if it does not fit.  Many grey
 * pixels off the scale are taken for a frame or for holes only if the others
 * run along it, which a few painted colours do not. */
static float
misfit (const LbColorScale *scale, const uint8_t *pixels, int count,
        int n_colored)
{
  bool is_used[32] = { false };
  int n_used = 0, n_close = 0, n_colored_close = 0;
  float sum = 0;
  Curve curve;

  curve_init (&curve, scale);
  for (int i = 0; i < count; i++, pixels += 4)
    {
      Nearest nearest = find_nearest (&curve, pixels, 0, LB_SCALE_STEPS);
      bool *used = &is_used[nearest.step * sizeof is_used / LB_SCALE_STEPS];

      if (has_color (pixels))
        sum += lb_minf (sqrtf (nearest.squared_distance), TOLERANCE);
      if (nearest.squared_distance > TOLERANCE * TOLERANCE)
        continue;
      n_close++;
      n_colored_close += has_color (pixels);
      n_used += !*used;
      *used = true;
    }
  return n_colored_close >= 0.75 * n_colored &&
                 n_close >= (n_used >= 8 ? 0.4 : 0.9) * count
             ? sum / n_colored
             : INFINITY;
}

LbScaleMatch
lb_color_scale_match (const uint8_t *pixels, int count)
{
  LbScaleMatch match = { .error = TOLERANCE * 0.6f };
  int n_colored = 0;

  for (ptrdiff_t i = 0; i < count; i++)
    n_colored += has_color (pixels + 4 * i);
  match.is_colored = n_colored > 0.05 * count;
  /* Inferno and Magma start at black, which may be nearly all of a map. */
  if (n_colored <= 0.005 * count)
    return match;
  for (size_t i = 0; i < sizeof scales / sizeof *scales; i++)
    {
      const float error = misfit (&scales[i], pixels, count, n_colored);

      if (error < match.error)
        match = (LbScaleMatch){ &scales[i], error, true };
    }
  return match;
}

/* Over several steps, which evens out the table's rounding. */
static void
find_slopes (const Curve *curve, int step, float *slopes)
{
  const int first = lb_max (step - 3, 0);
  const int last = lb_min (step + 3, LB_SCALE_STEPS - 1);
  float squares = 0;

  for (int c = 0; c < 3; c++)
    {
      slopes[c] = curve->channels[c][last] - curve->channels[c][first];
      squares += slopes[c] * slopes[c];
    }
  for (int c = 0; c < 3; c++)
    slopes[c] *= (last - first) / squares;
}

const LbScaleInverse *
lb_scale_inverse_new (const LbScaleMatch *match, LbArena *arena)
{
  LbScaleInverse *inverse = lb_arena_take (arena, 1, sizeof *inverse);
  const float max_distance = 10 + 4 * match->error;

  if (!inverse)
    return NULL;
  inverse->max_squared_distance = max_distance * max_distance;
  curve_init (&inverse->curve, match->scale);
  for (int i = 0; i < LB_SCALE_STEPS; i++)
    find_slopes (&inverse->curve, i, inverse->slopes[i]);
  for (int r = 0; r < CELLS; r++)
    for (int g = 0; g < CELLS; g++)
      for (int b = 0; b < CELLS; b++)
        {
          const uint8_t centre[] = { r * CELL + CELL / 2, g * CELL + CELL / 2,
                                     b * CELL + CELL / 2 };

          inverse->nearest[r][g][b] =
              find_nearest (&inverse->curve, centre, 0, LB_SCALE_STEPS).step;
        }
  return inverse;
}

static float
position_of (const LbScaleInverse *inverse, const uint8_t *pixel)
{
  const int guess =
      inverse->nearest[pixel[0] / CELL][pixel[1] / CELL][pixel[2] / CELL];
  const int first = lb_clamp (guess - WINDOW / 2, 0, LB_SCALE_STEPS - WINDOW);
  const Nearest nearest = find_nearest (&inverse->curve, pixel, first, WINDOW);
  float along = 0;

  if (nearest.squared_distance > inverse->max_squared_distance)
    return NAN;
  for (int c = 0; c < 3; c++)
    along += (pixel[c] - inverse->curve.channels[c][nearest.step]) *
             inverse->slopes[nearest.step][c];
  return lb_clampf ((nearest.step + lb_clampf (along, -0.5f, 0.5f)) /
                        (LB_SCALE_STEPS - 1),
                    0, 1);
}

void
lb_scale_inverse_apply (const LbScaleInverse *inverse, const uint8_t *pixels,
                        float *positions, ptrdiff_t count)
{
  uint32_t known_colors[1 << MEMO_BITS];
  float known_positions[1 << MEMO_BITS];

  memset (known_colors, 255, sizeof known_colors);
  for (ptrdiff_t i = 0; i < count; i++, pixels += 4)
    {
      const uint32_t color = pixels[0] | pixels[1] << 8 | pixels[2] << 16;
      const uint32_t slot = color * 0x9e3779b1u >> (32 - MEMO_BITS);

      if (known_colors[slot] != color)
        {
          known_colors[slot] = color;
          known_positions[slot] = position_of (inverse, pixels);
        }
      positions[i] = known_positions[slot];
    }
}
