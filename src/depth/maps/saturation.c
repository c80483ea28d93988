/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The sky is a saturated region that is wide at the top, or large.  Saturated
 * pixels above its lowest row are more sky, seen through gaps; those below are
 * holes. */
#include "saturation.h"

#include <math.h>

/* Of the top row, or of the map. */
#define LEAST_SKY_SHARE 0.1

/* Distances that come this close to the greatest run on into it. */
#define NEARLY_GREATEST 0.9f

static bool
is_saturated (const LbSaturation *saturation, float value)
{
  return fabsf (value / saturation->greatest - 1) < 5e-6f;
}

/* Clears the region around `seed`.  Gives its lowest row if it is sky, else -1.
 */
static int
flood (const LbMapSurvey *survey, bool *pending, int *queue, int seed)
{
  const int width = survey->width;
  int size = 0, n_on_top = 0, lowest = 0;

  pending[seed] = false;
  queue[size++] = seed;
  for (int i = 0; i < size; i++)
    {
      const int at = queue[i], x = at % width;
      const int around[] = { x > 0 ? at - 1 : at, x < width - 1 ? at + 1 : at,
                             at - width, at + width };

      n_on_top += at < width;
      lowest = lb_max (lowest, at / width);
      for (int j = 0; j < 4; j++)
        if (around[j] >= 0 && around[j] < survey->count && pending[around[j]])
          {
            pending[around[j]] = false;
            queue[size++] = around[j];
          }
    }
  return n_on_top >= LEAST_SKY_SHARE * width ||
                 size >= LEAST_SKY_SHARE * survey->count
             ? lowest
             : -1;
}

static void
zero_holes (const LbSaturation *saturation, float *values, ptrdiff_t count)
{
  for (ptrdiff_t i = 0; i < count; i++)
    values[i] = is_saturated (saturation, values[i]) ? 0 : values[i];
}

bool
lb_saturation_find_horizon (LbSaturation *saturation, LbRect extent,
                            const LbMapSurvey *survey, LbArena *arena)
{
  float *values = survey->pixels;
  bool *pending = lb_arena_take (arena, survey->count, sizeof *pending);
  int *queue = lb_arena_take (arena, survey->count, sizeof *queue);
  ptrdiff_t n_rows = 0;

  if (!pending || !queue)
    return false;
  for (int i = 0; i < survey->count; i++)
    {
      pending[i] = is_saturated (saturation, values[i]);
      if (!pending[i] && values[i] > NEARLY_GREATEST * saturation->greatest)
        n_rows = survey->height;
    }
  for (int i = 0; i < survey->count && n_rows < survey->height; i++)
    if (pending[i])
      n_rows = lb_max ((int)n_rows, flood (survey, pending, queue, i) + 1);
  saturation->horizon =
      extent.y +
      (n_rows < survey->height
           ? lb_survey_line ((int)n_rows, survey->height, extent.height)
           : extent.height);
  zero_holes (saturation, values + n_rows * survey->width,
              survey->count - n_rows * survey->width);
  return true;
}

static void
read_numbers (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const LbSaturation *saturation = data;

  saturation->numbers.read (saturation->numbers.data, rect, pixels, row_size);
  for (int y = lb_max (saturation->horizon - rect.y, 0); y < rect.height; y++)
    zero_holes (saturation, (float *)((char *)pixels + y * row_size),
                rect.width);
}

LbReader
lb_saturation_reader (LbSaturation *saturation)
{
  return (LbReader){ read_numbers, saturation };
}
