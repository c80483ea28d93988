/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Detail only ever adds to a block's variance, so at each brightness the noise
 * is the lowest cluster of variances among blocks that look like noise. */
#include "noise.h"

#include <math.h>
#include <stdlib.h>

#include "base/fetch.h"
#include "base/ramp.h"
#include "noise-block.h"

/* The sample: a grid of at most this many square patches each way. */
#define MAX_PATCHES 14
#define PATCH 64
#define BLOCKS_PER_PATCH (PATCH * PATCH / LB_NOISE_BLOCK / LB_NOISE_BLOCK)

/* The cluster holds what is below so many times a low quantile. */
#define LOW_QUANTILE 0.05
#define CLUSTER_WIDTH 2.4f
#define MIN_CLUSTER 3

/* A brightness at which all is fine texture would pass for noisy, but its
 * blocks differ more than noise's.  So its deviation is held to a multiple of
 * the picture's quietest, by the share of its blocks that are in the cluster.
 */
#define STRAY_SHARE 0.1f
#define LOOSE_SHARE 0.25f
#define LOOSE_SPREAD 1.4f
#define FIRM_SHARE 0.4f
#define TIGHT_SHARE 0.8f
#define TIGHT_SPREAD 4.0f

/* Where only this share of the quietest blocks look like noise, those too are
 * texture, and the noise is no more than the variance at this quantile. */
#define IMPURE 0.65f
#define PURE 0.85f
#define LOWEST_QUANTILE 0.01

/* Constant blocks are borders or paint, unless the picture has so many. */
#define MOSTLY_FLAT 0.3

/* What rounding to 8 bits adds, and will add again to the result. */
#define ROUNDING_VARIANCE (1 / (12.0f * 255 * 255))

typedef struct
{
  LbFetcher pixels;
  int n_colors;
  int n_columns;
  int n_rows;
  LbNoiseBlock *blocks;
} Sample;

/* On the blocks' own grid, which keeps JPEG's seams at their borders. */
static int
patch_start (int index, int count, int length)
{
  const int spare = lb_max (length - count * PATCH, 0);

  return index * PATCH +
         (int)(spare * (index + 0.5) / count) / LB_NOISE_BLOCK * LB_NOISE_BLOCK;
}

static bool
measure_patch (int index, LbArena *arena, void *data)
{
  const Sample *sample = data;
  const LbRect bounds = sample->pixels.bounds;
  const LbRect patch = lb_rect_intersect (
      (LbRect){ bounds.x + patch_start (index % sample->n_columns,
                                        sample->n_columns, bounds.width),
                bounds.y + patch_start (index / sample->n_columns,
                                        sample->n_rows, bounds.height),
                PATCH, PATCH },
      bounds);
  const float *pixels = lb_fetch (&sample->pixels, patch, arena);
  LbNoiseBlock *block = sample->blocks + (ptrdiff_t)index * BLOCKS_PER_PATCH;

  for (ptrdiff_t y = 0; pixels && y + LB_NOISE_BLOCK <= patch.height;
       y += LB_NOISE_BLOCK)
    for (ptrdiff_t x = 0; x + LB_NOISE_BLOCK <= patch.width;
         x += LB_NOISE_BLOCK)
      *block++ = lb_noise_block_measure (pixels + (y * patch.width + x) *
                                                      (sample->n_colors + 1),
                                         patch.width, sample->n_colors);
  return pixels != NULL;
}

static float
variance_of (const LbNoiseBlock *block)
{
  return block->luma_variance + block->color_variance;
}

static int
knot_of (const LbNoiseBlock *block)
{
  return (int)(lb_minf (block->brightness, 1) * (LB_NOISE_KNOTS - 1) + 0.5f);
}

static int
compare_variances (const void *a, const void *b)
{
  return (variance_of (a) > variance_of (b)) -
         (variance_of (a) < variance_of (b));
}

static int
compare_knots (const void *a, const void *b)
{
  return knot_of (a) != knot_of (b) ? knot_of (a) - knot_of (b)
                                    : compare_variances (a, b);
}

typedef struct
{
  int count;
  /* Of the blocks that it was chosen from. */
  float share;
  /* Of those among them that are as quiet. */
  float purity;
  LbNoiseBlock sum;
} Cluster;

static void
add_block (LbNoiseBlock *sum, const LbNoiseBlock *block, float weight)
{
  sum->luma_variance += weight * block->luma_variance;
  sum->color_variance += weight * block->color_variance;
  sum->luma_covariance += weight * block->luma_covariance;
  sum->color_covariance += weight * block->color_covariance;
}

/* The blocks are sorted from the smoothest up.  The cluster may be empty. */
static Cluster
find_cluster (const LbNoiseBlock *blocks, int count)
{
  const float most =
      CLUSTER_WIDTH * variance_of (&blocks[(int)(count * LOW_QUANTILE)]) +
      ROUNDING_VARIANCE;
  Cluster cluster = { 0 };
  int end = 0;

  for (; end < count && variance_of (&blocks[end]) <= most; end++)
    if (blocks[end].is_noise)
      {
        add_block (&cluster.sum, &blocks[end], 1);
        cluster.count++;
      }
  if (cluster.count < lb_max (MIN_CLUSTER, count / 40))
    return (Cluster){ 0 };
  cluster.share = (float)cluster.count / count;
  cluster.purity = (float)cluster.count / end;
  return cluster;
}

static float
mean_variance (const Cluster *cluster)
{
  return variance_of (&cluster->sum) / cluster->count;
}

/* Sorts the blocks. */
static float
quietest_variance (LbNoiseBlock *blocks, int count)
{
  int n_flat = 0;
  Cluster cluster;
  float lowest;

  qsort (blocks, count, sizeof *blocks, compare_variances);
  while (n_flat < count &&
         variance_of (&blocks[n_flat]) < ROUNDING_VARIANCE / 100)
    n_flat++;
  if (n_flat >= MOSTLY_FLAT * count)
    return 0;
  cluster = find_cluster (blocks + n_flat, count - n_flat);
  if (cluster.count == 0)
    return 0;
  lowest =
      variance_of (&blocks[n_flat + (int)((count - n_flat) * LOWEST_QUANTILE)]);
  return lowest + (mean_variance (&cluster) - lowest) *
                      lb_ramp (cluster.purity, IMPURE, PURE);
}

static float
credible_variance (const Cluster *cluster, float quietest)
{
  const float tightness = lb_ramp (cluster->share, FIRM_SHARE, TIGHT_SHARE);
  const float spread =
      1 +
      (LOOSE_SPREAD - 1) * lb_ramp (cluster->share, STRAY_SHARE, LOOSE_SHARE) +
      (TIGHT_SPREAD - LOOSE_SPREAD) * tightness * tightness;

  return lb_minf (mean_variance (cluster), spread * spread * quietest);
}

/* The shading that was taken from each block held some of the noise: the more,
 * the coarser that is.  Puts it back, and returns the correlation. */
static float
restore_shading (float *variance, float covariance)
{
  const float seen = lb_clampf (covariance / *variance, 0, 0.9f);
  const float lost = *variance * 0.024f / ((1 - seen) * (1 - seen / 2));

  *variance += lost;
  return lb_clampf ((covariance + lost) / *variance, 0, 0.9f);
}

static void
summarize (LbNoise *noise, const Cluster *clusters, float quietest)
{
  LbNoiseBlock all = { .luma_variance = 1e-12f, .color_variance = 1e-12f };
  float seen;

  /* The less credible a cluster, the more its size and colour are texture's. */
  for (int i = 0; i < LB_NOISE_KNOTS; i++)
    if (clusters[i].count > 0)
      {
        const float variance = mean_variance (&clusters[i]) + ROUNDING_VARIANCE;
        const float credible =
            credible_variance (&clusters[i], quietest) + ROUNDING_VARIANCE;

        add_block (&all, &clusters[i].sum,
                   powf (credible / variance, 4) / variance);
      }
  seen = variance_of (&all);
  noise->luma_correlation =
      restore_shading (&all.luma_variance, all.luma_covariance);
  noise->color_correlation =
      restore_shading (&all.color_variance, all.color_covariance);
  noise->color_share = all.color_variance / variance_of (&all);

  /* A knot with no cluster follows the nearest that have one. */
  for (int i = 0; i < LB_NOISE_KNOTS; i++)
    {
      float sum = 0, total = 1e-30f;

      for (int j = 0; j < LB_NOISE_KNOTS; j++)
        if (clusters[j].count > 0)
          {
            const float weight = clusters[j].count * powf (0.01f, abs (i - j));

            sum += weight * credible_variance (&clusters[j], quietest);
            total += weight;
          }
      noise->strength[i] = sqrtf (lb_maxf (
          sum / total * variance_of (&all) / seen - ROUNDING_VARIANCE, 0));
    }
}

static void
estimate (LbNoise *noise, LbNoiseBlock *blocks, int n_blocks)
{
  Cluster clusters[LB_NOISE_KNOTS] = { 0 };
  int count = 0;
  float quietest;

  for (int i = 0; i < n_blocks; i++)
    if (blocks[i].is_valid)
      blocks[count++] = blocks[i];
  quietest = quietest_variance (blocks, count);
  qsort (blocks, count, sizeof *blocks, compare_knots);
  for (int start = 0, end = 0; start < count; start = end)
    {
      const int knot = knot_of (&blocks[start]);

      while (end < count && knot_of (&blocks[end]) == knot)
        end++;
      clusters[knot] = find_cluster (blocks + start, end - start);
    }
  summarize (noise, clusters, quietest);
}

bool
lb_noise_estimate (LbNoise *noise, const LbLayer *layer, LbTeam *team)
{
  Sample sample = {
    .pixels = { layer->pixels, (layer->n_colors + 1) * (int)sizeof (float),
                layer->bounds, false },
    .n_colors = layer->n_colors,
    .n_columns =
        lb_min ((layer->bounds.width + PATCH - 1) / PATCH, MAX_PATCHES),
    .n_rows = lb_min ((layer->bounds.height + PATCH - 1) / PATCH, MAX_PATCHES),
  };
  const int n_patches = sample.n_columns * sample.n_rows;
  const int n_blocks = n_patches * BLOCKS_PER_PATCH;
  bool done;

  sample.blocks = calloc (n_blocks, sizeof *sample.blocks);
  done =
      sample.blocks && lb_team_run (team, n_patches, 0, measure_patch, &sample);
  if (done)
    estimate (noise, sample.blocks, n_blocks);
  free (sample.blocks);
  return done;
}
