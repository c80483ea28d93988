/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Detail only ever adds to a block's variance, so at each brightness the noise
 * is the lowest cluster of variances.  It is believed as far as the quietest
 * blocks are Gaussian, isotropic, fine and alike, as noise is and texture is
 * not. */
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

/* The quietest blocks are one in so many, and the cluster holds what is below
 * so many times their median. */
#define QUIET_ONE_IN 12
#define LEAST_QUIET 12
#define CLUSTER_WIDTH 1.55f

/* For each sign of texture, what noise shows of it, and how much more is a
 * doubt of 1.  Fitted to photos of ground and to photos with noise added. */
#define DOUBT_OF_SKEWNESS(s) (fabsf (s) / 0.25f)
#define DOUBT_OF_KURTOSIS(k) (fabsf ((k)-3))
#define DOUBT_OF_ANISOTROPY(a) (lb_maxf ((a)-0.13f, 0) / 0.15f)
#define DOUBT_OF_COARSENESS(c) (lb_maxf ((c) + 0.02f, 0) / 0.09f)
#define DOUBT_OF_SPREAD(s) (lb_maxf ((s)-0.06f, 0) / 0.2f)
/* Of what is both coarse and over 12 levels strong. */
#define DOUBT_OF_SIZE(c, v) (3 * (c)*lb_ramp (255 * sqrtf (v), 12, 20))
#define LEAST_DOUBT 0.6f
#define FULL_DOUBT 0.95f

/* Stronger noise than this, 6 levels, needs ever more proof. */
#define USUAL_VARIANCE (6.0f * 6 / (255 * 255))

/* What is faint may be noise that compression has worn: this much is believed,
 * unless it is as coarse as what a blur leaves. */
#define HARMLESS_VARIANCE (1.3f * 1.3f / (255 * 255))
#define COARSE 0.06f
#define SMOOTH 0.14f
#define COARSE_CORRELATION 0.74f
#define SMOOTH_CORRELATION 0.82f

/* A brightness has at most so many times the picture's least variance, if this
 * share of its blocks is in its cluster. */
#define LOOSE_SHARE 0.15f
#define LOOSE_TIMES 1.5f
#define TIGHT_SHARE 0.7f
#define TIGHT_TIMES 16.0f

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
  LbNoiseBlock mean;
  /* How far it is believed to be noise, and how much is believed anyway. */
  float trust;
  float harmless;
} Cluster;

static void
add_block (LbNoiseBlock *sum, const LbNoiseBlock *block, float weight)
{
  sum->luma_variance += weight * block->luma_variance;
  sum->color_variance += weight * block->color_variance;
  sum->luma_covariance += weight * block->luma_covariance;
  sum->color_covariance += weight * block->color_covariance;
  sum->far_correlation += weight * block->far_correlation;
  sum->anisotropy += weight * block->anisotropy;
  sum->skewness += weight * block->skewness;
  sum->kurtosis += weight * block->kurtosis;
}

static LbNoiseBlock
mean_of (const LbNoiseBlock *blocks, int count)
{
  LbNoiseBlock mean = { .luma_variance = 1e-12f };

  for (int i = 0; i < count; i++)
    add_block (&mean, &blocks[i], 1.0f / count);
  return mean;
}

/* The deviation of the logarithms of the variances. */
static float
spread_of (const LbNoiseBlock *blocks, int count)
{
  double sum = 0, squares = 0;

  for (int i = 0; i < count; i++)
    {
      const double value =
          log (variance_of (&blocks[i]) + (double)ROUNDING_VARIANCE);

      sum += value / count;
      squares += value * value / count;
    }
  return (float)sqrt (fmax (squares - sum * sum, 0));
}

static void
judge (Cluster *cluster, const LbNoiseBlock *quietest, int count)
{
  const LbNoiseBlock mean = mean_of (quietest, count);
  const float correlation =
      (mean.luma_covariance + mean.color_covariance) / variance_of (&mean);
  /* Beyond what a Gaussian or a square grain with that correlation has. */
  const float coarseness =
      mean.far_correlation -
      lb_maxf (powf (correlation, 4), 2 * correlation - 0.85f);
  /* Rounding would make the smoothest picture seem finer. */
  const float fineness =
      lb_ramp (correlation * (1 + ROUNDING_VARIANCE / variance_of (&mean)),
               SMOOTH_CORRELATION, COARSE_CORRELATION);
  const float doubts[] = { DOUBT_OF_SKEWNESS (mean.skewness),
                           DOUBT_OF_KURTOSIS (mean.kurtosis),
                           DOUBT_OF_ANISOTROPY (mean.anisotropy),
                           DOUBT_OF_COARSENESS (coarseness),
                           DOUBT_OF_SIZE (correlation, variance_of (&mean)),
                           DOUBT_OF_SPREAD (spread_of (quietest, count)) };
  float doubt = 0;

  for (size_t i = 0; i < sizeof doubts / sizeof *doubts; i++)
    doubt = hypotf (doubt, doubts[i]);
  /* Texture is nearly grey. */
  doubt *= lb_maxf (mean.luma_variance / variance_of (&mean), 0.5f) *
           powf (lb_maxf (variance_of (&mean) / USUAL_VARIANCE, 1), 0.25f);
  cluster->trust = fineness * lb_ramp (doubt, FULL_DOUBT, LEAST_DOUBT);
  cluster->harmless = fineness * HARMLESS_VARIANCE *
                      lb_ramp (coarseness, SMOOTH, COARSE) *
                      lb_ramp (variance_of (&mean), USUAL_VARIANCE, 0);
}

/* The blocks are sorted from the smoothest up.  Too few give an empty cluster.
 */
static Cluster
find_cluster (const LbNoiseBlock *blocks, int count)
{
  const int n_quiet = lb_max (count / QUIET_ONE_IN, LEAST_QUIET);
  Cluster cluster = { 0 };

  if (count < n_quiet)
    return cluster;
  while (cluster.count < count &&
         variance_of (&blocks[cluster.count]) <=
             CLUSTER_WIDTH * variance_of (&blocks[n_quiet / 2]))
    cluster.count++;
  cluster.mean = mean_of (blocks, cluster.count);
  cluster.share = (float)cluster.count / count;
  judge (&cluster, blocks, n_quiet);
  return cluster;
}

/* Its variance, as far as it is trusted beyond `known`. */
static float
believed_variance (const Cluster *cluster, float known)
{
  const float variance = variance_of (&cluster->mean);

  return lb_minf (variance,
                  lb_maxf (known, cluster->trust * cluster->trust * variance));
}

/* Sorts the blocks. */
static float
quietest_variance (LbNoiseBlock *blocks, int count)
{
  int n_flat = 0;
  Cluster cluster;

  qsort (blocks, count, sizeof *blocks, compare_variances);
  while (n_flat < count &&
         variance_of (&blocks[n_flat]) < ROUNDING_VARIANCE / 100)
    n_flat++;
  if (n_flat >= MOSTLY_FLAT * count)
    return 0;
  cluster = find_cluster (blocks + n_flat, count - n_flat);
  return believed_variance (&cluster, cluster.harmless);
}

static float
credible_variance (const Cluster *cluster, float quietest)
{
  const float tightness = lb_ramp (cluster->share, LOOSE_SHARE, TIGHT_SHARE);

  return lb_minf (believed_variance (cluster, quietest),
                  quietest * LOOSE_TIMES *
                      powf (TIGHT_TIMES / LOOSE_TIMES, tightness));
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
        const float variance =
            variance_of (&clusters[i].mean) + ROUNDING_VARIANCE;
        const float credible =
            credible_variance (&clusters[i], quietest) + ROUNDING_VARIANCE;

        add_block (&all, &clusters[i].mean,
                   clusters[i].count * powf (credible / variance, 4) /
                       variance);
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
