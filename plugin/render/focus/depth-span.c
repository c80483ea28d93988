/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes quantiles of a histogram of depths. */
#include "depth-span.h"

#include <math.h>

#define N_BINS 1024
/* A mask and a map disagree this many cells from an outline. */
#define OUTLINE_CELLS 2
/* The share of a thing at each end of its depths that is taken for noise. */
#define TAIL 0.02
/* A mask may take in some background.  Blurring a share of the mask is worth it
 * if that frees this many times the share of the rest of the picture. */
#define SUBJECT_WEIGHT 3

/* How many cells are in each bin of depth or nearer. */
typedef struct
{
  int up_to[N_BINS];
} Distribution;

float
lb_depth_of_cell (const LbSampledMap *depth, int cell, gboolean is_inverted)
{
  const float value = CLAMP (depth->values[cell], 0, 1);

  return is_inverted ? 1 - value : value;
}

static int
bin_of (const LbSampledMap *depth, int cell, gboolean is_inverted)
{
  return (int)lrintf (lb_depth_of_cell (depth, cell, is_inverted) *
                      (N_BINS - 1));
}

/* Of the cells whose byte in the mask is `side`. */
static Distribution
distribute (const LbSampledMap *depth, const guint8 *mask, int side,
            gboolean is_inverted)
{
  Distribution result = { { 0 } };

  for (int cell = 0; cell < lb_count_cells (depth); cell++)
    result.up_to[bin_of (depth, cell, is_inverted)] += mask[cell] == side;
  for (int bin = 1; bin < N_BINS; bin++)
    result.up_to[bin] += result.up_to[bin - 1];
  return result;
}

static double
share_up_to (const Distribution *distribution, int bin)
{
  return (double)distribution->up_to[bin] /
         MAX (distribution->up_to[N_BINS - 1], 1);
}

static int
quantile (const Distribution *distribution, double share)
{
  int bin = 0;

  while (bin < N_BINS - 1 && share_up_to (distribution, bin) < share)
    bin++;
  return bin;
}

/* The bin where the thing ends and the background begins. */
static int
find_far_end (const Distribution *thing, const Distribution *rest)
{
  double best_gain = -G_MAXDOUBLE;
  int best = 0;

  for (int bin = quantile (thing, 1 - TAIL); bin >= quantile (thing, 0.5);
       bin--)
    {
      const double gain =
          SUBJECT_WEIGHT * share_up_to (thing, bin) - share_up_to (rest, bin);

      if (gain >= best_gain)
        {
          best_gain = gain;
          best = bin;
        }
    }
  return best;
}

static guint8 *
find_core (const LbSampledMap *depth, const guint8 *mask)
{
  guint8 *core = g_memdup2 (mask, lb_count_cells (depth));
  guint8 *inner;

  for (int i = 0; i < OUTLINE_CELLS && (inner = lb_mask_erode (depth, core));
       i++)
    {
      g_free (core);
      core = inner;
    }
  return core;
}

LbDepthSpan
lb_depth_span_of_mask (const LbSampledMap *depth, const guint8 *mask,
                       gboolean is_inverted)
{
  g_autofree guint8 *core = find_core (depth, mask);
  const Distribution thing = distribute (depth, core, 1, is_inverted);
  const Distribution rest = distribute (depth, mask, 0, is_inverted);

  return (LbDepthSpan){ quantile (&thing, TAIL) / (N_BINS - 1.0),
                        find_far_end (&thing, &rest) / (N_BINS - 1.0) };
}

int
lb_cell_at_quantile (const LbSampledMap *depth, const guint8 *mask,
                     double share, gboolean is_inverted)
{
  const Distribution distribution = distribute (depth, mask, 1, is_inverted);
  const int bin = quantile (&distribution, share);
  int cell = 0;

  while (!mask[cell] || bin_of (depth, cell, is_inverted) != bin)
    cell++;
  return cell;
}
