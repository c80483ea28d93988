/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Each sample in the band takes the median of the given values round it,
 * weighted by likeness of colour, as in Ma, He, Wei, Sun and Wu, "Constant Time
 * Weighted Median Filtering for Stereo Matching and Beyond" (2013).  Unlike
 * matting, it reaches into gaps, and makes no depth between two surfaces. */
#include <stdlib.h>

#include "matting.h"

#define N_BINS 16

typedef struct
{
  int dx[LB_N_VOTERS];
  int dy[LB_N_VOTERS];
} Pattern;

typedef struct
{
  const LbMatteGrid *grid;
  Pattern pattern;
  /* A voter's fourth number is its weight. */
  LbVector4 *voters;
  LbVote *votes;
} Election;

/* A sunflower's spiral, denser towards its middle.  No sample votes for itself.
 */
static Pattern
spiral (void)
{
  const float golden_angle = 2.39996f;
  Pattern pattern;

  for (int k = 0; k < LB_N_VOTERS; k++)
    {
      const float radius = LB_CONTEXT * powf ((k + 0.5f) / LB_N_VOTERS, 0.8f);

      pattern.dx[k] = (int)lroundf (radius * cosf (golden_angle * k));
      pattern.dy[k] = (int)lroundf (radius * sinf (golden_angle * k));
    }
  return pattern;
}

/* Sums over the voters with about one value. */
enum
{
  WEIGHT,
  WEIGHTED_VALUE,
  WEIGHT_WITHOUT_COLOR
};

static LbVote
count_votes (const LbVector4 *bins)
{
  LbVector4 sides[2] = { 0 };
  float total = 0, below = 0, voters, for_it, against, by_chance;
  int median = 0;

  for (int bin = 0; bin < N_BINS; bin++)
    total += bins[bin].c[WEIGHT];
  while (median < N_BINS - 1 && (below += bins[median].c[WEIGHT]) < total / 2)
    median++;
  for (int bin = 0; bin < N_BINS; bin++)
    {
      LbVector4 *side = &sides[abs (bin - median) >= N_BINS / 4];

      *side = lb_add_scaled (*side, 1, bins[bin]);
    }
  voters = sides[0].c[WEIGHT_WITHOUT_COLOR] + sides[1].c[WEIGHT_WITHOUT_COLOR];
  for_it = sides[0].c[WEIGHT] * sides[1].c[WEIGHT_WITHOUT_COLOR];
  against = sides[1].c[WEIGHT] * sides[0].c[WEIGHT_WITHOUT_COLOR];
  by_chance = LB_CHANCE_LIKENESS * sides[0].c[WEIGHT_WITHOUT_COLOR] *
              sides[1].c[WEIGHT_WITHOUT_COLOR];
  return (LbVote){
    .median = bins[median].c[WEIGHTED_VALUE] / bins[median].c[WEIGHT],
    .support = lb_maxf (sides[0].c[WEIGHT] - sides[1].c[WEIGHT], 0) / voters,
    .contrast = (for_it - against) / (for_it + against + by_chance + 1e-20f),
    .rarity = sides[1].c[WEIGHT_WITHOUT_COLOR] / voters,
  };
}

static LbVote
vote (const LbMatteGrid *grid, const LbVector4 *voters, const Pattern *pattern,
      int x, int y)
{
  const int i = y * grid->width + x;
  const float low = grid->low[i];
  const float scale = (N_BINS - 0.01f) / (grid->high[i] - low + 1e-6f);
  LbVector4 bins[N_BINS] = { 0 };

  for (int k = 0; k < LB_N_VOTERS; k++)
    {
      const int j =
          lb_clamp (y + pattern->dy[k], 0, grid->height - 1) * grid->width +
          lb_clamp (x + pattern->dx[k], 0, grid->width - 1);
      const LbVector4 change = lb_add_scaled (voters[j], -1, voters[i]);
      const float unlike = 1 + lb_dot (change, change);
      const float like = 1 / (unlike * unlike * unlike);
      LbVector4 *bin = &bins[(int)lb_clampf ((grid->values[j] - low) * scale, 0,
                                             N_BINS - 1)];

      *bin = lb_add_scaled (*bin, voters[j].c[3],
                            (LbVector4){ { like, like * grid->values[j], 1 } });
    }
  return count_votes (bins);
}

static bool
strip_task (int strip, LbArena *arena, void *data)
{
  const Election *election = data;
  const LbMatteGrid *grid = election->grid;

  for (int y = lb_strip_top (grid, strip); y < lb_strip_top (grid, strip + 1);
       y++)
    for (int x = 0, i = y * grid->width; x < grid->width; x++, i++)
      election->votes[i] =
          grid->trust[i] < 1
              ? vote (grid, election->voters, &election->pattern, x, y)
              : (LbVote){ .median = grid->values[i] };
  return true;
}

bool
lb_weighted_median (const LbMatteGrid *grid, LbVote *votes, LbArena *arena)
{
  const LbArena mark = *arena;
  LbVector4 *voters = lb_vectors_new (grid->count, arena);

  if (!voters)
    return false;
  for (int i = 0; i < grid->count; i++)
    {
      /* The farther from a step, the likelier that the given value is right. */
      const float sureness = lb_minf (grid->distance[i] / LB_REACH, 1);

      for (int c = 0; c < 3; c++)
        voters[i].c[c] = sqrtf (grid->colors[i].c[c]) / LB_COLOR_SPREAD;
      voters[i].c[3] = LB_DOUBTFUL_VOTER + sureness * sureness;
    }
  if (!lb_run_strips (grid, strip_task,
                      &(Election){ grid, spiral (), voters, votes }))
    return false;
  lb_arena_rewind (arena, &mark);
  return true;
}
