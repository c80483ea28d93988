/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Bridges each hidden pixel between the sharp ones on both sides of it, in
 * several directions, and believes most the bridge that crosses fewest edges.
 */
#include "continuation.h"

#include <math.h>

#include "base/ramp.h"
#include "gaps.h"

#define PIECE_SIZE 192

/* What crossing an edge costs, even along it, as a share of crossing it
 * squarely. */
#define LEAST_CROSSING 0.04f

/* Fainter edges than this have no direction. */
#define LEAST_ENERGY 1e-4f

/* A bridge with a loose end counts as this many times as long. */
#define LOOSE_END 8

/* This far into a foreground, a seventh and a twentieth shows through. */
#define CLEAR_RADII 0.6f
#define OPAQUE_RADII 0.8f

typedef struct
{
  const LbGaps *gaps;
  const LbPlanes *source;
  int reach;
  int x;
  int y;
  /* See LbGaps. */
  int distance;
  /* With a trace of 1. */
  LbStructureTensor tensor;
  /* Weighted. */
  float values[LB_N_PICTURE_PLANES];
  float weight;
  float trust;
} Guess;

static LbRect
find_slices (const LbDepthTile *depth, int first, int last, LbRect part)
{
  const LbRect cells = lb_rect_cells (part, LB_DEPTH_CELL, LB_DEPTH_CELL);
  LbRect found = { 0 };

  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        const LbPositionRange range =
            depth->ranges[lb_depth_tile_cell (depth, x, y)];

        if (range.least <= last && range.greatest >= first)
          found = lb_rect_union (found, (LbRect){ x, y, 1, 1 });
      }
  return lb_rect_intersect (lb_rect_scale (found, LB_DEPTH_CELL, LB_DEPTH_CELL),
                            part);
}

static LbRect
find_sharp (const LbDepthTile *depth, const LbGapRules *rules, LbRect area)
{
  return find_slices (depth, rules->first_sharp, rules->last_sharp,
                      lb_rect_grow (area, rules->reach, rules->reach));
}

LbRect
lb_continuation_source_rect (const LbDepthTile *depth, LbRect area)
{
  const LbGapRules rules = lb_gap_rules (depth->plan);

  return depth->is_refined && rules.reach > 0 ? find_sharp (depth, &rules, area)
                                              : (LbRect){ 0 };
}

typedef struct
{
  /* In steps; 0 if the ray found nothing sharp. */
  int length;
  int x;
  int y;
} Hit;

/* The greater of dx and dy is 1 in size, so a step is a king's move. */
static Hit
cast (const Guess *guess, float dx, float dy, int limit)
{
  const LbGaps *gaps = guess->gaps;
  int length = guess->distance;

  while (length < limit)
    {
      const int x = guess->x + (int)(length * dx + 256.5f) - 256;
      const int y = guess->y + (int)(length * dy + 256.5f) - 256;
      const int distance = gaps->distances[lb_gaps_index (gaps, x, y)];

      if (distance == 0)
        return (Hit){ length, x, y };
      length += distance;
    }
  return (Hit){ 0 };
}

static void
add_pixel (Guess *guess, Hit hit, float weight)
{
  const LbPlanes *source = guess->source;

  for (int plane = 0; hit.length > 0 && plane < LB_N_PICTURE_PLANES; plane++)
    {
      const int from = lb_planes_stand_in (source, plane);

      guess->values[plane] +=
          weight * (source->data[from]
                        ? *lb_planes_at (source, from, hit.x, hit.y)
                        : source->constant[from]);
    }
}

/* A long bridge, or one with a loose end, draws streaks unless it follows a
 * plain edge. */
static void
add_bridge (Guess *guess, float dx, float dy)
{
  const LbStructureTensor *tensor = &guess->tensor;
  const float step2 = dx * dx + dy * dy;
  const float crossing =
      (tensor->xx * dx * dx + tensor->yy * dy * dy + 2 * tensor->xy * dx * dy) /
      step2;
  const float cost = sqrtf (step2) * (crossing + LEAST_CROSSING);
  const float longest = guess->reach / (2 * cost);
  const int limit = lb_min ((int)longest, guess->reach);
  Hit ends[2];
  float shorter, longer, doubt, trust, weight;

  if (2 * guess->distance > longest)
    return;
  ends[0] = cast (guess, dx, dy, limit);
  ends[1] = cast (guess, -dx, -dy,
                  ends[0].length > 0
                      ? limit
                      : lb_min ((int)(longest / LOOSE_END) + 1, limit));
  shorter = lb_min (ends[0].length, ends[1].length);
  longer = lb_max (ends[0].length, ends[1].length);
  trust =
      lb_minf (3 - 3 * longer / guess->reach, 1) *
      lb_minf (
          1.5f - 1.5f * (shorter > 0 ? shorter + longer : LOOSE_END * longer) /
                     longest,
          1);
  if (longer == 0 || trust <= 0)
    return;

  /* The variance of a random walk that is tied at both ends, or at one. */
  doubt =
      cost * (shorter > 0 ? shorter * longer / (shorter + longer) : 2 * longer);
  weight = trust / (doubt * doubt);
  for (int i = 0; i < 2; i++)
    add_pixel (guess, ends[i],
               weight *
                   (shorter > 0 ? ends[1 - i].length / (shorter + longer) : 1));
  guess->weight += weight;
  guess->trust = lb_maxf (guess->trust, trust);
}

static void
make_guess (Guess *guess)
{
  const LbStructureTensor sum =
      lb_gaps_tensor (guess->gaps, guess->x, guess->y);
  const float scale = 1 / (sum.xx + sum.yy + 2 * LEAST_ENERGY);
  const LbStructureTensor tensor = { (sum.xx + LEAST_ENERGY) * scale,
                                     (sum.yy + LEAST_ENERGY) * scale,
                                     sum.xy * scale };
  const float excess = tensor.xx - tensor.yy;
  const float coherence = sqrtf (excess * excess + 4 * tensor.xy * tensor.xy);
  /* The tensor's lesser eigenvector. */
  const float slope = -2 * tensor.xy / (coherence + fabsf (excess) + 1e-9f);

  guess->tensor = tensor;
  add_bridge (guess, excess > 0 ? slope : 1, excess > 0 ? 1 : slope);
  add_bridge (guess, 1, 0);
  add_bridge (guess, 0, 1);
  add_bridge (guess, 1, 1);
  add_bridge (guess, 1, -1);
}

/* How much it matters what lies behind a pixel that far into a foreground. */
static float
visibility (const LbDepthTile *depth, int x, int y, int distance)
{
  const float aspect = (float)depth->plan->optics.aspect;
  float defocus;

  lb_depth_tile_defocus (depth, x, y, 1, &defocus);
  return lb_ramp (
      distance / (fabsf (defocus) * sqrtf (lb_maxf (aspect, 1 / aspect)) + 2),
      OPAQUE_RADII, CLEAR_RADII);
}

static void
paint_piece (const LbGaps *gaps, const LbDepthTile *depth, int reach,
             const LbPlanes *source, const LbPlanes *picture, LbRect piece)
{
  for (int y = piece.y; y < piece.y + piece.height; y++)
    for (int x = piece.x; x < piece.x + piece.width; x++)
      {
        const ptrdiff_t index = lb_gaps_index (gaps, x, y);
        Guess guess;
        float visible;

        if (gaps->covers[index] == 0 || gaps->distances[index] == 0 ||
            gaps->distances[index] >= reach ||
            (visible = visibility (depth, x, y, gaps->distances[index])) == 0)
          continue;
        guess = (Guess){ .gaps = gaps,
                         .source = source,
                         .reach = reach,
                         .x = x,
                         .y = y,
                         .distance = gaps->distances[index] };
        make_guess (&guess);
        guess.trust *= visible * gaps->covers[index] / 255.0f;
        for (int plane = 0; guess.trust > 0 && plane < LB_N_PICTURE_PLANES;
             plane++)
          if (picture->data[plane])
            {
              float *value = lb_planes_at (picture, plane, x, y);

              *value +=
                  guess.trust * (guess.values[plane] / guess.weight - *value);
            }
      }
}

bool
lb_continuation_paint (const LbDepthTile *depth, const LbPlanes *source,
                       const LbPlanes *picture, LbArena *arena)
{
  const LbGapRules rules = lb_gap_rules (depth->plan);
  const LbRect pieces = lb_rect_cells (picture->rect, PIECE_SIZE, PIECE_SIZE);
  const LbArena mark = *arena;

  if (!depth->is_refined || rules.reach == 0)
    return true;
  for (int i = 0; i < pieces.width * pieces.height; i++)
    {
      LbRect piece = lb_rect_intersect (
          lb_rect_scale ((LbRect){ pieces.x + i % pieces.width,
                                   pieces.y + i / pieces.width, 1, 1 },
                         PIECE_SIZE, PIECE_SIZE),
          picture->rect);
      const LbRect sharp = find_sharp (depth, &rules, piece);
      LbGaps gaps;

      piece =
          lb_rect_intersect (find_slices (depth, rules.last_sharp + 1,
                                          depth->plan->n_slices, piece),
                             lb_rect_grow (sharp, rules.reach, rules.reach));
      if (lb_rect_is_empty (sharp) || lb_rect_is_empty (piece))
        continue;
      if (!lb_gaps_init (&gaps, &rules, depth, source, piece, arena))
        return false;
      paint_piece (&gaps, depth, rules.reach, source, picture, piece);
      lb_arena_rewind (arena, &mark);
    }
  return true;
}
