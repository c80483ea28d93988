/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Every vector variant of every inner loop against plain C. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/planes.h"
#include "check.h"
#include "convolve/taps.h"
#include "simd/cpu.h"

#define ROW ((ptrdiff_t)256)
#define SIZE (ROW * 64)
#define N_ROUNDS 30
#define MAX_REACH ((ptrdiff_t)64)

/* Runs one loop with random sizes.  Only what is left in `out` is compared. */
typedef void (*Exercise) (const LbLoops *loops, uint64_t seed, const float *in,
                          float *out);

static int
random_width (uint64_t *seed)
{
  return check_random_int (seed, 1, ROW - LB_ROW_SLACK);
}

static void
clear_slack (float *row, int width)
{
  memset (row + width, 0, LB_ROW_SLACK * sizeof *row);
}

static void
convolve_row (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  int quality = check_random_int (&seed, LB_MIN_QUALITY, LB_MAX_QUALITY);
  LbAxis across = { check_random (&seed, 0, 40), 1, 0 };
  LbAxis down = { check_random (&seed, 0, 40), 1, 0 };
  const ptrdiff_t width = loops->strip_width;
  float scratch[MAX_REACH * LB_MAX_STRIP_WIDTH];
  LbArena arena = { 0 };
  LbTaps taps;

  if (!lb_taps_init (&taps, lb_kernel_disc (quality), across, down, false,
                     &arena))
    abort ();
  /* Strips differ in width, so they are laid side by side. */
  for (int x = 0; x < LB_MAX_STRIP_WIDTH; x += loops->strip_width)
    {
      float sums[2 * MAX_REACH * LB_MAX_STRIP_WIDTH] = { 0 };

      loops->convolve_row (&taps, in + 65 + x, sums + MAX_REACH * width, 0,
                           scratch);
      for (ptrdiff_t row = 0; row < 2 * MAX_REACH; row++)
        memcpy (out + row * LB_MAX_STRIP_WIDTH + x, sums + row * width,
                width * sizeof *out);
    }
  lb_arena_free (&arena);
}

static void
combine_rows (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  int width = random_width (&seed);

  loops->combine_rows (out, in + ROW + 1, ROW, in,
                       check_random_int (&seed, 0, 6), width);
  clear_slack (out, width);
}

static void
transpose (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  loops->transpose (out, LB_TRANSPOSE_ROWS + 3, in + 1, ROW,
                    random_width (&seed));
}

static void
split_pixels (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  float *colors[] = { out, out + ROW, out + 2 * ROW };
  LbPixelSummary summary = { 0 };

  loops->split_pixels (colors, out + 3 * ROW, in, seed % 2 ? 3 : 1,
                       random_width (&seed), &summary);
  out[4 * ROW] = (float)(summary.any_color_bits % 1009);
  out[4 * ROW + 1] = (float)(summary.greatest_magnitude % 1009);
  out[4 * ROW + 2] = (float)(summary.alpha_difference % 1009);
}

static void
join_pixels (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  const float *colors[] = { in, in + ROW, in + 2 * ROW };
  int n_colors = seed % 2 ? 3 : 1;

  loops->join_pixels (out, colors, in + 3 * ROW, n_colors, random_width (&seed),
                      0);
}

static void
slice_loops (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  int width = random_width (&seed);

  loops->share_slice (out, out + ROW, in, (int)(seed % 2), width);
  loops->add_prior (out + 5 * ROW, out, out + ROW, in + ROW, in + 2 * ROW, 0.2f,
                    width);
  loops->slice_opacity (out + 2 * ROW, out + 3 * ROW, out, out + 5 * ROW,
                        LB_LEAST_REACHED, width);
  loops->blend (out + 4 * ROW, out + 2 * ROW, in, out + 3 * ROW, width);
  loops->multiply (out + 5 * ROW, in, in + ROW, width);
  loops->scale_within (out + 5 * ROW, out + 5 * ROW, in, 0.1f, 0.5f, width);
  clear_slack (out + 5 * ROW, width);
}

static void
stamp (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  const double light[] = { in[0], in[1], in[2], in[3] };
  double samples[16][4] = { { 0 } };
  LbStampEntry entries[40];

  for (int i = 0; i < 40; i++)
    entries[i] = (LbStampEntry){ in[4 + i], check_random_int (&seed, -5, 10) };
  loops->stamp (samples, 5, entries, 40, light);
  for (int i = 0; i < 64; i++)
    out[i] = (float)samples[i / 4][i % 4];
}

static void
grain_loops (const LbLoops *loops, uint64_t seed, const float *in, float *out)
{
  const int width = random_width (&seed);
  const float *noise[] = { out, out + ROW, out + 2 * ROW };
  float *colors[] = { out + 3 * ROW, out + 4 * ROW, out + 5 * ROW };
  LbGrainCurve curve;

  for (int i = 0; i < LB_NOISE_KNOTS; i++)
    curve.strength[i] = (float)check_random (&seed, 0, 0.05);
  for (ptrdiff_t i = 0; i < 3; i++)
    {
      loops->white_noise (out + i * ROW, i, -77, (int)(seed % 999), width);
      memcpy (colors[i], in + i * ROW, width * sizeof *in);
    }
  loops->add_grain (colors, seed % 2 ? 3 : 1, noise, in + 3 * ROW, &curve,
                    width);
}

static void
spectral_loops (const LbLoops *loops, uint64_t seed, const float *in,
                float *out)
{
  const int length = seed % 2 ? 8 : 16;
  const int width = random_width (&seed) / 2 + LB_FFT_COLUMNS;

  loops->copy_columns (out, LB_FFT_COLUMNS, in + 1, 17, 2 * length, 0.2f);
  loops->fft_columns (out, length, in, seed % 4 < 2);
  /* Sums that cancel keep the rounding of their parts. */
  for (int i = 0; i < 2 * length * LB_FFT_COLUMNS; i++)
    out[i] /= length;
  memcpy (out + 4 * ROW, in, 2 * ROW * sizeof *in);
  loops->filter_across (out + 4 * ROW, out + 5 * ROW, in + 2 * ROW,
                        check_random_int (&seed, 1, 70), 0.1f, width);
  clear_slack (out + 4 * ROW, width);
  clear_slack (out + 5 * ROW, width);
  out[3 * ROW] = loops->greatest_magnitude (in + 3, ROW, width, 2);
}

static void
compare (const LbLoops *loops, const char *name, Exercise exercise)
{
  static float in[SIZE], expected[SIZE], actual[SIZE];
  double worst = 0;
  double greatest = 0;
  uint64_t seed = 1;

  for (int round = 0; round < N_ROUNDS; round++)
    {
      for (int i = 0; i < SIZE; i++)
        {
          in[i] = (float)check_random (&seed, -1, 1);
          expected[i] = actual[i] = 0;
        }
      exercise (&lb_loops_c, seed >> 20, in, expected);
      exercise (loops, seed >> 20, in, actual);
      for (int i = 0; i < SIZE; i++)
        {
          worst = check_worst (worst, fabsf (actual[i] - expected[i]) /
                                          fmaxf (fabsf (expected[i]), 1));
          greatest = fmax (greatest, fabsf (expected[i]));
        }
    }
  check_at_most (greatest > 0 ? worst : NAN, 1e-6, "%s %s equals C",
                 loops->name, name);
}

int
main (void)
{
  const LbLoops *fastest = &lb_loops_c;
  const char *wanted = getenv ("LENS_BLUR_SIMD");

  for (int i = 1; lb_loops_variant (i); i++)
    {
      fastest = lb_loops_variant (i);
      compare (fastest, "convolve_row", convolve_row);
      compare (fastest, "combine_rows", combine_rows);
      compare (fastest, "transpose", transpose);
      compare (fastest, "split_pixels", split_pixels);
      compare (fastest, "join_pixels", join_pixels);
      compare (fastest, "slice loops", slice_loops);
      compare (fastest, "stamp", stamp);
      compare (fastest, "grain loops", grain_loops);
      compare (fastest, "spectral loops", spectral_loops);
    }

  if (!wanted)
    check (lb_loops () == fastest, "the fastest variant, %s, is chosen",
           fastest->name);
  else if (strcmp (wanted, "off") == 0)
    check (lb_loops () == &lb_loops_c, "the switch forces plain C");
  return check_finish ();
}
