/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds a map's steps: from each place where it is steepest, a walk each way
 * must soon come to level ground.  On a slope it does not. */
#include "grid.h"

#define MAX_WALK 20
#define MAX_TAIL 6

/* A tail rises by less than this share of its last rise; a slope does not. */
#define FLATTENING 0.85f

/* A step's width is its height over its steepest slope: 2 for a jump, and
 * 2.5 sigma after a Gaussian blur.  Wider rises than the last are slopes. */
#define HARD_WIDTH 2.4f
#define SOFT_WIDTH 4.0f
#define WIDE_WIDTH 14.0f
#define MAX_WIDTH 18.0f

/* Any gentler rise is a slope, however short. */
#define LEAST_SLOPE 0.0095f

/* How far from a step the photo's outline is looked for. */
#define LEAST_REACH 7.0f
#define REACH_PER_WIDTH 0.8f
#define MAX_REACH 19

typedef struct
{
  int x;
  int y;
  /* Uphill, to one of the eight neighbours. */
  int dx;
  int dy;
  float slope;
} Crest;

static float
value_at (const LbGrid *grid, int x, int y)
{
  return grid->values[lb_grid_index (grid, x, y)];
}

static float
value_along (const LbGrid *grid, const Crest *crest, int distance)
{
  return value_at (grid, crest->x + distance * crest->dx,
                   crest->y + distance * crest->dy);
}

/* Whether the map is steepest here, along its gradient. */
static bool
find_crest (const LbGrid *grid, int x, int y, Crest *crest)
{
  const float gx = value_at (grid, x + 1, y) - value_at (grid, x - 1, y);
  const float gy = value_at (grid, x, y + 1) - value_at (grid, x, y - 1);
  const float slope = sqrtf (gx * gx + gy * gy) / 2;
  float here, rise;

  if (slope < LEAST_SLOPE)
    return false;
  *crest = (Crest){ x, y, (gx > 0.77f * slope) - (gx < -0.77f * slope),
                    (gy > 0.77f * slope) - (gy < -0.77f * slope), slope };
  here = value_at (grid, x, y);
  rise = value_along (grid, crest, 1) - value_along (grid, crest, -1);
  return rise > 0 && rise >= value_along (grid, crest, 2) - here &&
         rise >= here - value_along (grid, crest, -2);
}

/* How far it is to level ground uphill, or downhill if `way` is -1.  Ground
 * that keeps a gentle slope is level.  Negative if there is none, or if
 * the way grows steeper than the crest. */
static int
walk (const LbGrid *grid, const Crest *crest, int way)
{
  float steepest =
      (value_along (grid, crest, 1) - value_along (grid, crest, -1)) / 2;
  float last = value_along (grid, crest, way);
  const float first_rise = way * (last - value_along (grid, crest, 0));
  float last_rise = first_rise;

  for (int distance = 2; distance <= MAX_WALK; distance++)
    {
      const float value = value_along (grid, crest, way * distance);
      const float rise = way * (value - last);

      if (rise < 0.01f * steepest ||
          (rise < 0.2f * steepest && rise > FLATTENING * last_rise))
        return distance - 1;
      if (rise > 1.2f * lb_maxf (steepest, first_rise))
        return -1;
      last = value;
      last_rise = rise;
    }
  return -1;
}

/* Near a corner a walk ends on the tail of the other side's rise.  This goes on
 * by the steepest way for as long as that flattens out. */
static float
end_of_tail (const LbGrid *grid, const Crest *crest, int distance)
{
  const float way = distance > 0 ? 1 : -1;
  int x = crest->x + distance * crest->dx;
  int y = crest->y + distance * crest->dy;
  float end = value_at (grid, x, y);
  float last = end;
  float last_rise = crest->slope;

  for (int move = 0; move < MAX_TAIL; move++)
    {
      float rise = 0;
      int best = 4;

      for (int i = 0; i < 9; i++)
        {
          const float value = value_at (grid, x + i % 3 - 1, y + i / 3 - 1);

          best = way * (value - last) > rise ? i : best;
          rise = lb_maxf (way * (value - last), rise);
        }
      if (rise > FLATTENING * last_rise)
        break;
      end = last;
      if (rise == 0)
        break;
      x += best % 3 - 1;
      y += best / 3 - 1;
      last = value_at (grid, x, y);
      last_rise = rise;
    }
  return end;
}

/* Whether the map turns straight back after a walk of this length. */
static bool
turns_back (const LbGrid *grid, const Crest *crest, int distance)
{
  const float here = value_along (grid, crest, 0);
  const float top = value_along (grid, crest, distance);

  return (value_along (grid, crest, 2 * distance) - top) / (here - top) > 0.6f;
}

/* Returns the step's reach, or 0 if the crest is no step. */
static float
measure_step (const LbGrid *grid, const Crest *crest, LbGridStep *step)
{
  const int up = walk (grid, crest, 1);
  const int down = up < 0 ? -1 : walk (grid, crest, -1);
  float width;

  if (down < 0)
    return 0;
  step->low = value_along (grid, crest, -down);
  step->high = value_along (grid, crest, up);
  width = (step->high - step->low) / crest->slope;
  if (step->high - step->low < LB_LEAST_STEP || width >= MAX_WIDTH)
    return 0;

  step->softness = lb_ramp (width, HARD_WIDTH, SOFT_WIDTH);
  step->thinness = step->softness * (float)(turns_back (grid, crest, up) -
                                            turns_back (grid, crest, -down));
  /* Estimators ring, and a gap that seems deeper than it is does no harm. */
  if (step->thinness * grid->nearer < 0)
    step->thinness = 0;
  if (step->softness > 0.5f && step->thinness == 0)
    {
      step->low = end_of_tail (grid, crest, -down);
      step->high = end_of_tail (grid, crest, up);
    }
  step->closeness =
      lb_minf (lb_ramp (width, MAX_WIDTH, WIDE_WIDTH),
               lb_ramp (crest->slope, LEAST_SLOPE, 2 * LEAST_SLOPE) +
                   fabsf (step->thinness));
  return lb_minf (LEAST_REACH + REACH_PER_WIDTH * width, MAX_REACH);
}

/* Gives the step to each sample in its reach that has no better claim. */
static void
claim (const LbGrid *grid, const Crest *crest, const LbGridStep *step,
       float reach, LbRect rows, float *claims)
{
  const LbRect near =
      lb_rect_intersect (lb_rect_grow ((LbRect){ crest->x, crest->y, 1, 1 },
                                       (int)reach, (int)reach),
                         rows);
  const float height = step->high - step->low;
  const float strength = sqrtf (height);
  const float per_reach = 1 / reach;

  for (int y = near.y; y < near.y + near.height; y++)
    {
      const ptrdiff_t start = lb_grid_index (grid, near.x, y);
      const float *values = grid->values + start;
      float *best = claims + (ptrdiff_t)(y - rows.y) * rows.width + near.x;
      float closeness[2 * MAX_REACH + 1];

      for (int i = 0; i < near.width; i++)
        {
          const float dx = (float)(near.x + i - crest->x);
          const float dy = (float)(y - crest->y);
          const bool belongs =
              fabsf (2 * values[i] - step->low - step->high) < 1.4f * height;

          closeness[i] = belongs * step->closeness *
                         lb_maxf (1 - sqrtf (dx * dx + dy * dy) * per_reach, 0);
        }
      for (int i = 0; i < near.width; i++)
        if (closeness[i] * strength > best[i])
          {
            best[i] = closeness[i] * strength;
            grid->steps[start + i] = *step;
            grid->steps[start + i].closeness = closeness[i];
          }
    }
}

bool
lb_grid_find_steps (const LbGrid *grid, int first, int end, LbArena *arena)
{
  const LbRect rows = { 0, first, grid->width, end - first };
  const size_t count = (size_t)rows.width * rows.height;
  float *claims = lb_arena_take (arena, count, sizeof (float));

  if (!claims)
    return false;
  memset (claims, 0, count * sizeof (float));
  memset (grid->steps + lb_grid_index (grid, 0, first), 0,
          count * sizeof (LbGridStep));

  for (int y = lb_max (first - MAX_REACH, 0);
       y < lb_min (end + MAX_REACH, grid->height); y++)
    for (int x = 0; x < grid->width; x++)
      {
        Crest crest;
        LbGridStep step = { 0 };
        float reach;

        if (find_crest (grid, x, y, &crest) &&
            (reach = measure_step (grid, &crest, &step)) > 0)
          claim (grid, &crest, &step, reach, rows, claims);
      }
  return true;
}
