/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sums a layer's pixels into bins, and mixes each bin into one pixel. */
#include "bins.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "render/scene/grid-sample.h"

#define MAX_COLORS 3

/* How near its bin's brightest a pixel must be to count as bright. */
#define BRIGHT_SHARE 0.85f

/* Some of a bin's pixels: their mean colour, the mean light that they lost to
 * clipping, and how much of it they cover. */
typedef struct
{
  float color[MAX_COLORS];
  float lost[MAX_COLORS];
  float cover;
} Part;

/* Averaged with its surroundings, a small lamp would fall below the highlight
 * threshold and never open into a disc.  Kept apart, it can be boosted by any
 * curve without reading the layer again. */
typedef struct
{
  Part rest;
  Part bright;
} Bin;

struct LbBins
{
  GeglRectangle bounds;
  const Babl *format;
  int n_colors;
  Bin *items;
};

typedef struct
{
  LbBins *bins;
  GeglBuffer *picture;
  GeglRectangle bounds;
  int step;
  const LbAnalysis *analysis;
  LbProgressFunc progress;
  gpointer progress_data;
  atomic_bool is_cancelled;
} Reading;

static inline float
peak_of (const float *color, int n_colors)
{
  return MAX (MAX (color[0], color[n_colors / 2]), color[n_colors - 1]);
}

static Bin
sum_bin (const float *pixels, const float *recovered, int n_colors, int width,
         int height, ptrdiff_t stride)
{
  const ptrdiff_t n_channels = n_colors + 1;
  Part parts[2] = { 0 };
  float brightest = 0;

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      brightest = MAX (peak_of (pixels + y * stride + x * n_channels, n_colors),
                       brightest);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        const ptrdiff_t offset = y * stride + x * n_channels;
        const float *pixel = pixels + offset;
        const float alpha = pixel[n_colors];
        Part *part =
            &parts[peak_of (pixel, n_colors) >= BRIGHT_SHARE * brightest];

        if (!isfinite (pixel[0] + pixel[n_colors / 2] + pixel[n_colors - 1] +
                       alpha))
          continue;
        for (int c = 0; c < n_colors; c++)
          {
            part->color[c] += alpha * pixel[c];
            part->lost[c] += alpha * (recovered[offset + c] - pixel[c]);
          }
        part->cover += alpha;
      }

  for (Part *part = parts; part < parts + 2; part++)
    {
      for (int c = 0; c < n_colors && part->cover > 0; c++)
        {
          part->color[c] /= part->cover;
          part->lost[c] /= part->cover;
        }
      part->cover /= width * height;
    }
  return (Bin){ parts[0], parts[1] };
}

static void
read_bin_rows (gsize first, gsize count, gpointer data)
{
  Reading *reading = data;
  const LbBins *bins = reading->bins;
  const GeglRectangle bounds = reading->bounds;
  const int step = reading->step;
  const ptrdiff_t n_channels = bins->n_colors + 1;
  const ptrdiff_t stride = bounds.width * n_channels;
  float *strip = g_new (float, (stride * step));
  float *copy = reading->analysis ? g_new (float, (stride * step)) : NULL;
  const float *recovered = copy ? copy : strip;
  Bin *bin = bins->items + first * bins->bounds.width;

  for (int y = first * step; count > 0; count--, y += step)
    {
      const int height = MIN (step, bounds.height - y);

      if (reading->progress && !reading->progress (0, reading->progress_data))
        {
          reading->is_cancelled = true;
          break;
        }
      gegl_buffer_get (reading->picture,
                       GEGL_RECTANGLE (0, y, bounds.width, height), 1,
                       lb_render_format (bins->format), strip,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      if (copy)
        lb_recover_lights (
            reading->analysis, (LbRect){ 0, y, bounds.width, height },
            bins->n_colors,
            memcpy (copy, strip, sizeof *copy * stride * height));
      for (int x = 0; x < bounds.width; x += step)
        *bin++ = sum_bin (strip + x * n_channels, recovered + x * n_channels,
                          bins->n_colors, MIN (step, bounds.width - x), height,
                          stride);
    }
  g_free (strip);
  g_free (copy);
}

/* An opaque layer stays one, which blurs faster. */
static const Babl *
bin_format (const Babl *format, int n_colors)
{
  if (babl_format_has_alpha (format))
    return lb_render_format (format);
  return babl_format_with_space (n_colors == 1 ? "Y float" : "RGB float",
                                 format);
}

LbBins *
lb_bins_new (GeglBuffer *picture, const GeglRectangle *bounds, int step,
             const LbAnalysis *analysis, LbProgressFunc progress,
             gpointer progress_data)
{
  const Babl *format = gegl_buffer_get_format (picture);
  LbBins *bins = g_new (LbBins, 1);
  Reading reading = { bins,     picture,  *bounds,       step,
                      analysis, progress, progress_data, false };

  bins->bounds = lb_grid_size (bounds, step);
  bins->n_colors = babl_format_get_n_components (lb_render_format (format)) - 1;
  bins->format = bin_format (format, bins->n_colors);
  bins->items = g_new (Bin, (size_t)bins->bounds.width * bins->bounds.height);
  gegl_parallel_distribute_range (bins->bounds.height, 1, read_bin_rows,
                                  &reading);
  if (reading.is_cancelled)
    g_clear_pointer (&bins, lb_bins_free);
  return bins;
}

void
lb_bins_free (LbBins *bins)
{
  g_free (bins->items);
  g_free (bins);
}

gboolean
lb_bins_lost_light (const LbBins *bins, size_t index)
{
  const Bin *bin = &bins->items[index];

  return peak_of (bin->bright.lost, MAX_COLORS) > 0 ||
         peak_of (bin->rest.lost, MAX_COLORS) > 0;
}

/* The pixel that the renderer expands to the mean of the expanded bin. */
static void
mix_bin (const Bin *bin, const LbBoost *curve, float recovery, int n_colors,
         float *pixel)
{
  const Part *parts[] = { &bin->rest, &bin->bright };
  const float alpha = bin->rest.cover + bin->bright.cover;
  float mean[MAX_COLORS] = { 0 };
  float compression;

  for (int i = 0; i < 2 && alpha > 0; i++)
    {
      float color[MAX_COLORS];
      float weight = parts[i]->cover / alpha;

      for (int c = 0; c < MAX_COLORS; c++)
        color[c] = parts[i]->color[c] + recovery * parts[i]->lost[c];
      if (curve->active)
        weight *= lb_boost_expansion (curve, peak_of (color, n_colors));
      for (int c = 0; c < MAX_COLORS; c++)
        mean[c] += weight * color[c];
    }
  compression = curve->active
                    ? lb_boost_compression (curve, peak_of (mean, n_colors))
                    : 1;
  for (int c = 0; c < n_colors; c++)
    pixel[c] = compression * mean[c];
  pixel[n_colors] = alpha;
}

GeglBuffer *
lb_bins_mix (const LbBins *bins, const LbBoost *curve, const float *recoveries)
{
  const size_t n_bins = (size_t)bins->bounds.width * bins->bounds.height;
  const size_t n_channels = bins->n_colors + 1;
  float *pixels = g_new (float, (n_bins * n_channels));
  GeglBuffer *mixed = gegl_buffer_new (&bins->bounds, bins->format);

  for (size_t i = 0; i < n_bins; i++)
    mix_bin (&bins->items[i], curve, recoveries ? recoveries[i] : 0,
             bins->n_colors, pixels + i * n_channels);
  gegl_buffer_set (mixed, &bins->bounds, 0, lb_render_format (bins->format),
                   pixels, GEGL_AUTO_ROWSTRIDE);
  g_free (pixels);
  return mixed;
}
