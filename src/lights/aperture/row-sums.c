/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Samples of a level above 0 are enlarged by linear interpolation. */
#include "row-sums.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "simd/cpu.h"

/* Half of a sample's sums, and a whole sample.  As arrays, the compiler would
 * not vectorise them. */
typedef double Sums
    __attribute__ ((vector_size (2 * sizeof (double)), may_alias));
typedef float Sample __attribute__ ((
    vector_size (LB_LIGHT_CHANNELS * sizeof (float)), may_alias));

static const LbTouched untouched = { INT_MAX, INT_MIN };

bool
lb_row_sums_init (LbRowSums *sums, int width, int n_rows, LbArena *arena)
{
  const size_t n_samples = (size_t)width * n_rows;

  *sums = (LbRowSums){
    .stride = width,
    .samples = lb_arena_take (arena, n_samples, sizeof *sums->samples),
    .touched = lb_arena_take (arena, n_rows, sizeof (LbTouched)),
    .summed = lb_arena_take (arena, width, sizeof *sums->summed),
    .enlarged = lb_arena_take (arena, width + (2 << LB_MAX_LIGHT_LEVEL),
                               sizeof *sums->enlarged),
  };
  for (int c = 0; c < LB_LIGHT_CHANNELS; c++)
    if (!(sums->channels[c] = lb_row_new (width, 0, arena)))
      return false;
  if (!sums->samples || !sums->touched || !sums->summed || !sums->enlarged)
    return false;
  memset (sums->samples, 0, n_samples * sizeof *sums->samples);
  for (int i = 0; i < n_rows; i++)
    sums->touched[i] = untouched;
  return true;
}

LbRect
lb_row_sums_needed (LbRect area, int level)
{
  const int pitch = 1 << level;

  return lb_rect_cells (lb_rect_grow (area, pitch / 2, pitch / 2), pitch,
                        pitch);
}

bool
lb_row_sums_touch (const LbRowSums *sums, LbRect rect)
{
  rect = lb_rect_intersect (rect, sums->band);
  for (int i = 0; i < rect.height; i++)
    {
      LbTouched *touched = &sums->touched[rect.y - sums->band.y + i];

      touched->first = lb_min (touched->first, rect.x);
      touched->last = lb_max (touched->last, rect.x + rect.width - 1);
    }
  return rect.height > 0;
}

void
lb_row_sums_stamp (const LbRowSums *sums, const LbStamp *stamp,
                   const LbLight *lights, int count, const float *gains)
{
  const LbRect band = sums->band;
  const LbLoops *loops = lb_loops ();

  for (const LbLight *light = lights; light < lights + count; light++)
    {
      const int top = lb_max (band.y - light->y, stamp->first_row);
      const int end =
          lb_min (band.y + band.height - light->y, stamp->last_row + 1);
      const ptrdiff_t origin =
          (light->y - band.y) * sums->stride + (light->x - band.x);
      double channels[LB_LIGHT_CHANNELS];

      for (int c = 0; c < LB_LIGHT_CHANNELS; c++)
        channels[c] = light->channels[c] * gains[c];
      if (top < end)
        loops->stamp (sums->samples, origin, stamp->rows[top],
                      stamp->rows[end] - stamp->rows[top], channels);
    }
}

/* Sums a row's touched samples as far as `last`, and clears them all. */
static inline void
sum_row (const LbRowSums *sums, int row, int last, bool twice)
{
  const LbTouched touched = sums->touched[row];
  Sums *first = (Sums *)(sums->samples + row * sums->stride +
                         (touched.first - sums->band.x));
  Sample *out = (Sample *)sums->summed;
  Sums low = { 0 }, high = { 0 }, low_slope = { 0 }, high_slope = { 0 };

  for (ptrdiff_t i = 0; i <= last - touched.first; i++)
    {
      low += twice ? (low_slope += first[2 * i]) : first[2 * i];
      high += twice ? (high_slope += first[2 * i + 1]) : first[2 * i + 1];
      out[i] = (Sample){ (float)low[0], (float)low[1], (float)high[0],
                         (float)high[1] };
    }
  memset (first, 0, (touched.last - touched.first + 1) * sizeof *sums->samples);
  sums->touched[row] = untouched;
}

/* Writes the pixels between the centres of the first and the last sample. */
static void
enlarge (Sample *restrict pixels, const Sample *samples, int count, int pitch)
{
  const float per_pixel = 1.0f / (float)pitch;

  for (int x = 0; x + 1 < count; x++)
    {
      const Sample step = (samples[x + 1] - samples[x]) * per_pixel;
      Sample value = samples[x] + step / 2;

      for (int i = 0; i < pitch; i += 2, value += 2 * step)
        {
          *pixels++ = value;
          *pixels++ = value + step;
        }
    }
}

static void
add_row (float *restrict row, const float *light, float share, int width)
{
  for (int x = 0; x < width; x++)
    row[x] += lb_maxf (share * light[x], 0);
}

static void
add_channels (const LbPlanes *picture, LbLightExtras extras, LbRect row,
              float *const *channels, float share)
{
  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    {
      const bool is_cover = plane >= LB_PLANE_ALPHA;
      const bool is_negative = !is_cover && plane >= LB_PLANE_NEGATIVE;

      if (picture->data[plane] && (extras.cover || !is_cover) &&
          (extras.negatives || !is_negative))
        add_row (lb_planes_at (picture, plane, row.x, row.y),
                 channels[is_cover ? LB_LIGHT_COVER : plane % LB_MAX_COLORS],
                 is_negative ? -share : share, row.width);
    }
}

/* The pixels that lie between the centres of a row's first and last samples,
 * and less than a sample above or below. */
static LbRect
pixels_between (int first, int last, int y, int level)
{
  const int pitch = 1 << level;

  if (level == 0)
    return (LbRect){ first, y, last - first + 1, 1 };
  return (LbRect){ first * pitch + pitch / 2, y * pitch - pitch / 2,
                   (last - first) * pitch, 2 * pitch };
}

/* Puts the part of a summed row that lies in the area into sums->channels. */
static LbRect
separate_channels (const LbRowSums *sums, int start, int last, int y,
                   LbRect area)
{
  const int first = lb_max (start, lb_row_sums_needed (area, sums->level).x);
  const LbRect all = pixels_between (first, last, y, sums->level);
  const LbRect lit = lb_rect_intersect (all, area);
  const Sample *pixels = (const Sample *)sums->summed + (first - start);
  LbPixelSummary unused = { 0 };

  if (lb_rect_is_empty (lit))
    return (LbRect){ 0 };
  if (sums->level > 0)
    {
      enlarge ((Sample *)sums->enlarged, pixels, last - first + 1,
               1 << sums->level);
      pixels = (const Sample *)sums->enlarged;
    }
  lb_loops ()->split_pixels (sums->channels, sums->channels[LB_LIGHT_COVER],
                             (const float *)(pixels + (lit.x - all.x)),
                             LB_MAX_COLORS, lit.width, &unused);
  return lit;
}

void
lb_row_sums_flush (const LbRowSums *sums, bool shaded, LbLightExtras extras,
                   const LbPlanes *const *pictures, int n_pictures)
{
  const LbRect needed = lb_row_sums_needed (pictures[0]->rect, sums->level);
  const int pitch = 1 << sums->level;

  for (int row = 0; row < sums->band.height; row++)
    {
      const LbTouched touched = sums->touched[row];
      const int last = lb_min (touched.last, needed.x + needed.width - 1);
      const int middle = (2 * (sums->band.y + row) + 1) * pitch;
      LbRect lit;

      if (touched.first > touched.last)
        continue;
      if (shaded)
        sum_row (sums, row, last, true);
      else
        sum_row (sums, row, last, false);
      lit = separate_channels (sums, touched.first, last, sums->band.y + row,
                               pictures[0]->rect);
      for (int y = lit.y; y < lit.y + lit.height; y++)
        for (int i = 0; i < n_pictures; i++)
          add_channels (pictures[i], extras, (LbRect){ lit.x, y, lit.width, 1 },
                        sums->channels,
                        1 - (float)abs (2 * y + 1 - middle) /
                                (float)(2 * pitch));
    }
}
