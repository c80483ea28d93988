/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses the size of the model's input, and gives its output a scale. */
#include "estimate-depth.h"

#include <math.h>
#include <stdlib.h>

#include "render/focus/auto-focus.h"

/* The model sees patches, and was trained on this many along the short side.
 * Its cost grows with their square, so nothing gets more than 16:9 does. */
#define PATCH 14
#define SHORT_SIDE 37
#define MAX_PATCHES (SHORT_SIDE * 66)

/* The shares of the picture that may be clipped to the nearest depth, and to
 * the farthest. */
#define NEAR_TAIL 0.001
#define FAR_TAIL 0.02
#define N_SAMPLES 20000
/* The depths as far as the end of the main thing shrink by this factor, unless
 * that would stretch those behind it by more than the next. */
#define FOREGROUND_SCALE 0.4
#define MAX_STRETCH 3

static void
choose_size (const GeglRectangle *bounds, int *width, int *height)
{
  const gboolean is_wide = bounds->width >= bounds->height;
  const double aspect = (double)MAX (bounds->width, bounds->height) /
                        MIN (bounds->width, bounds->height);
  const int shorter = CLAMP ((int)sqrt (MAX_PATCHES / aspect), 1, SHORT_SIDE);
  const int longer = (int)lrint (MIN (shorter * aspect, MAX_PATCHES / 2.0));

  *width = PATCH * (is_wide ? longer : shorter);
  *height = PATCH * (is_wide ? shorter : longer);
}

static int
compare_floats (const void *a, const void *b)
{
  return (*(const float *)a > *(const float *)b) -
         (*(const float *)a < *(const float *)b);
}

/* The model gives inverse depth of unknown scale and offset.  A lens blurs in
 * proportion to differences in that, so it is only turned round and scaled. */
static void
scale_to_unit (LbSampledMap *map)
{
  const gsize count = lb_count_cells (map);
  const gsize n_samples = MIN (count, N_SAMPLES);
  g_autofree float *sorted = g_new (float, n_samples);
  double nearest, span;

  for (gsize i = 0; i < n_samples; i++)
    sorted[i] = map->values[(guint64)i * count / n_samples];
  qsort (sorted, n_samples, sizeof *sorted, compare_floats);
  nearest = sorted[(gsize)(n_samples * (1 - NEAR_TAIL))];
  span = nearest - sorted[(gsize)(n_samples * FAR_TAIL)];
  for (gsize i = 0; i < count; i++)
    map->values[i] =
        span > 0 ? (float)CLAMP ((nearest - map->values[i]) / span, 0, 1) : 0;
}

/* Where `auto-focus` would end the sharp range, given no subject. */
static double
find_end_of_main_thing (const LbSampledMap *map)
{
  g_autoptr (GeglBuffer) buffer = lb_sampled_map_to_buffer (map);
  g_autoptr (LbAutoFocus) auto_focus = lb_auto_focus_new (
      &(LbDepthMap){ .buffer = buffer, .greatest = 1 }, NULL, NULL);
  LbSettings settings = { .auto_focus = TRUE };

  lb_auto_focus_apply (auto_focus, &settings);
  return settings.focus + settings.focus_range / 2;
}

/* The blur reaches the full radius only at a difference in depth of 1.  The
 * ground in front of a subject, and its exaggerated relief, would use up half
 * of that, and leave the background half blurred. */
static void
favor_background (LbSampledMap *map)
{
  const double knee = find_end_of_main_thing (map);
  const double moved =
      MAX (FOREGROUND_SCALE * knee, 1 - MAX_STRETCH * (1 - knee));

  if (knee >= 1)
    return;
  for (int i = 0; i < lb_count_cells (map); i++)
    {
      const double depth = map->values[i];

      map->values[i] =
          (float)(depth < knee ? depth * moved / knee
                               : 1 - (1 - depth) * (1 - moved) / (1 - knee));
    }
}

gboolean
lb_estimate_depth (LbInference *inference, const GeglRectangle *bounds,
                   LbSampledMap *depth, GError **error)
{
  int width, height;

  choose_size (bounds, &width, &height);
  if (!lb_inference_run (inference, bounds, width, height, depth, error))
    return FALSE;
  scale_to_unit (depth);
  favor_background (depth);
  return TRUE;
}
