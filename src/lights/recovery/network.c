/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Two small perceptrons, fitted by tools/fit_recovery.py.
 *
 * One gives the log odds that a cell is of a matte white thing.  The other's
 * first output is the logarithm of a light's brightness, and the rest say how
 * much of each tint it has, so that its hue comes from the photo. */
#include "network.h"

#include <math.h>

/* A light is judged by four fine scales.  The very finest is left out: it shows
 * where a lamp falls among the cells, which changes with the photo's size. */
#define N_NEAR_FEATURES (4 * LB_FEATURES_PER_SCALE)
#define N_FIRST 48
#define N_SECOND 24
#define N_OUTPUTS (1 + LB_N_TINTS)
#define LEAST_LOG (-20.0f)
#define GREATEST_LOG 5.0f

#define N_MATTE 24
#define SURELY_LIGHT 0.0f
#define SURELY_MATTE 2.0f

/* Each stage has a row of weights for each input, then a row of biases. */
static const struct
{
  float first[(N_NEAR_FEATURES + 1) * N_FIRST];
  float second[(N_FIRST + 1) * N_SECOND];
  float last[(N_SECOND + 1) * N_OUTPUTS];
  float matte_first[(LB_N_FEATURES + 1) * N_MATTE];
  float matte_last[N_MATTE + 1];
} weights = {
#include "network-table.inc"
};

static inline void
run_stage (const float *rows, const float *inputs, int n_inputs,
           float *restrict outputs, int n_outputs)
{
  for (int j = 0; j < n_outputs; j++)
    outputs[j] = rows[n_inputs * n_outputs + j];
  for (int i = 0; i < n_inputs; i++)
#pragma GCC unroll 12
    for (int j = 0; j < n_outputs; j++)
      outputs[j] += inputs[i] * rows[i * n_outputs + j];
}

static inline void
rectify (float *values, int count)
{
  for (int i = 0; i < count; i++)
    values[i] = lb_maxf (values[i], 0);
}

static float
chance_of_light (const LbCellFeatures *features)
{
  float hidden[N_MATTE];
  float odds;

  run_stage (weights.matte_first, features->values, LB_N_FEATURES, hidden,
             N_MATTE);
  rectify (hidden, N_MATTE);
  run_stage (weights.matte_last, hidden, N_MATTE, &odds, 1);
  return lb_clampf ((SURELY_MATTE - odds) / (SURELY_MATTE - SURELY_LIGHT), 0,
                    1);
}

static void
estimate_light (const LbCellFeatures *features, float *lost)
{
  float first[N_FIRST];
  float second[N_SECOND];
  float outputs[N_OUTPUTS];

  run_stage (weights.first, features->values + LB_FEATURES_PER_SCALE,
             N_NEAR_FEATURES, first, N_FIRST);
  rectify (first, N_FIRST);
  run_stage (weights.second, first, N_FIRST, second, N_SECOND);
  rectify (second, N_SECOND);
  run_stage (weights.last, second, N_SECOND, outputs, N_OUTPUTS);

  for (int c = 0; c < 3; c++)
    {
      float tint = 0;

      for (int i = 0; i < LB_N_TINTS; i++)
        tint += outputs[1 + i] * features->tints[i][c];
      lost[c] = expf (lb_clampf (outputs[0] + tint, LEAST_LOG, GREATEST_LOG));
    }
}

void
lb_network_estimate (const LbCellFeatures *features, float *lost)
{
  float chance = 1 - features->expanse;

  lost[0] = lost[1] = lost[2] = 0;
  if (chance > 0)
    chance *= chance_of_light (features);
  if (chance > 0)
    estimate_light (features, lost);
  for (int c = 0; c < 3; c++)
    lost[c] *= chance;
}
