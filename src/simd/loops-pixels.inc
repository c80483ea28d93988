/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The part of loops.c that treats each pixel alone, and which the compiler
 * vectorises by itself. */

#define ONE_BITS 0x3f800000u

INLINE uint32_t
bits_of (float value)
{
  uint32_t bits;

  memcpy (&bits, &value, sizeof bits);
  return bits;
}

INLINE void
note_color (LbPixelSummary *summary, float color)
{
  int32_t magnitude = (int32_t)(bits_of (color) & INT32_MAX);

  summary->any_color_bits |= bits_of (color);
  if (magnitude > summary->greatest_magnitude)
    summary->greatest_magnitude = magnitude;
}

INLINE void
split (float *restrict red, float *restrict green, float *restrict blue,
       float *restrict alpha, const float *restrict pixels, int n_colors,
       int width, LbPixelSummary *summary)
{
  LbPixelSummary seen = *summary;

  for (ptrdiff_t x = 0; x < width; x++)
    {
      const float *pixel = pixels + x * (n_colors + 1);

      note_color (&seen, red[x] = pixel[0]);
      if (n_colors == 3)
        {
          note_color (&seen, green[x] = pixel[1]);
          note_color (&seen, blue[x] = pixel[2]);
        }
      alpha[x] = pixel[n_colors];
      seen.alpha_difference |= bits_of (pixel[n_colors]) ^ ONE_BITS;
    }
  *summary = seen;
}

static void
split_pixels (float *const *colors, float *alpha, const float *pixels,
              int n_colors, int width, LbPixelSummary *summary)
{
  if (n_colors == 3)
    split (colors[0], colors[1], colors[2], alpha, pixels, 3, width, summary);
  else
    split (colors[0], NULL, NULL, alpha, pixels, 1, width, summary);
}

INLINE void
join (float *restrict pixels, const float *const *colors, const float *alpha,
      int n_colors, int width, float least)
{
  for (ptrdiff_t x = 0; x < width; x++)
    {
      float *pixel = pixels + x * (n_colors + 1);

      FOR_UNROLLED (c, n_colors)
        pixel[c] = colors[c][x] > least ? colors[c][x] : least;
      pixel[n_colors] = alpha[x];
    }
}

static void
join_pixels (float *pixels, const float *const *colors, const float *alpha,
             int n_colors, int width, float least)
{
  if (n_colors == 3)
    join (pixels, colors, alpha, 3, width, least);
  else
    join (pixels, colors, alpha, 1, width, least);
}

static void
share_slice (float *restrict share, float *restrict reached,
             const float *positions, int slice, int width)
{
  for (int x = 0; x < width; x++)
    {
      reached[x] = lb_clampf (slice + 1 - positions[x], 0, 1);
      share[x] = reached[x] - lb_clampf (slice - positions[x], 0, 1);
    }
}

static void
add_prior (float *restrict out, const float *weight, const float *reached,
           const float *present, const float *painted, float prior, int width)
{
  for (int x = 0; x < width; x++)
    {
      float seen = lb_maxf (reached[x], weight[x]);
      float rest = lb_maxf (present[x] - seen, 0);
      float share = rest / lb_maxf (present[x], LB_LEAST_REACHED);
      float square = share * share;

      /* The fifth power joins on smoothly to a prior of a fifth. */
      out[x] = seen + prior * painted[x] * rest * square * square;
    }
}

static void
slice_opacity (float *restrict keep, float *restrict gain, const float *weight,
               const float *reached, float least, int width)
{
  for (int x = 0; x < width; x++)
    {
      float whole = lb_maxf (lb_maxf (reached[x], weight[x]), least);
      float per_whole = 1 / whole;

      gain[x] = per_whole;
      keep[x] = (whole - weight[x]) * per_whole;
    }
}

static void
multiply (float *out, const float *a, const float *b, int width)
{
  for (int x = 0; x < width; x += LB_LANES)
    *(Vector *)(out + x) = *(const Vector *)(a + x) * *(const Vector *)(b + x);
}

static void
scale_within (float *out, const float *a, const float *b, float least,
              float most, int width)
{
  for (int x = 0; x < width; x++)
    out[x] = lb_clampf (a[x] * b[x], least, most);
}

static void
blend (float *restrict sum, const float *keep, const float *row,
       const float *gain, int width)
{
  for (int x = 0; x < width; x++)
    sum[x] = sum[x] * keep[x] + row[x] * gain[x];
}
