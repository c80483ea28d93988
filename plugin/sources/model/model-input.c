/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Averages whole blocks of pixels in the picture's own colour space, which is
 * quick; only the small result is converted, and resampled with a tent. */
#include "model-input.h"

#include <math.h>

#include "render/render.h"

#define BACKGROUND 0.5f
/* Of the pixels that one task reads. */
#define STRIP_HEIGHT 32
#define PIECE_WIDTH 1024

typedef struct
{
  LbReader reader;
  GeglRectangle part;
  /* Colours, then alpha. */
  int n_channels;
  int block_width;
  int block_height;
  /* In blocks, of which the last may be partial. */
  int width;
  int height;
  int rows_per_task;
  float *means;
} Reduction;

static int
divide_up (int a, int b)
{
  return (a + b - 1) / b;
}

/* Light beyond white counts as white, and a NaN as 0. */
static inline float
clip (float value)
{
  return value > 0 ? MIN (value, 1) : 0;
}

/* The models learnt from pictures that were reduced as stored, and a mean of
 * linear light would widen what is bright. */
static void
take_roots (float *values, gsize count)
{
  for (gsize i = 0; i < count; i++)
    values[i] = sqrtf (clip (values[i]));
}

/* Adds alpha, and the premultiplied roots of the colours.  `n` is a constant
 * where it is used. */
static inline void
add_pixels (float *restrict sum, const float *restrict roots, int count, int n)
{
  float total[4] = { 0 };

  for (int i = 0; i < count; i++, roots += n)
    {
      const float alpha = roots[n - 1] * roots[n - 1];

      for (int c = 0; c < n; c++)
        total[c] += (c < n - 1 ? roots[c] : 1) * alpha;
    }
  for (int c = 0; c < n; c++)
    sum[c] += total[c];
}

/* `piece` is within the part, and starts at a block's left side. */
static void
add_piece (const Reduction *self, LbRect piece, float *pixels)
{
  const int n = self->n_channels;

  self->reader.read (self->reader.data,
                     (LbRect){ self->part.x + piece.x, self->part.y + piece.y,
                               piece.width, piece.height },
                     pixels, (ptrdiff_t)sizeof (float) * n * piece.width);
  take_roots (pixels, (gsize)n * piece.width * piece.height);
  for (int y = 0; y < piece.height; y++)
    {
      float *sum = self->means +
                   ((gsize)(piece.y + y) / self->block_height * self->width +
                    piece.x / self->block_width) *
                       n;

      for (int x = 0; x < piece.width; x += self->block_width, sum += n)
        {
          const float *run = pixels + ((gsize)y * piece.width + x) * n;
          const int count = MIN (self->block_width, piece.width - x);

          if (n == 4)
            add_pixels (sum, run, count, 4);
          else
            add_pixels (sum, run, count, 2);
        }
    }
}

static void
divide_sums (const Reduction *self, int row)
{
  const int n = self->n_channels;
  const int rows =
      MIN (self->block_height, self->part.height - row * self->block_height);

  for (int x = 0; x < self->width; x++)
    {
      float *sum = self->means + ((gsize)row * self->width + x) * n;

      for (int c = 0; c < n - 1; c++)
        sum[c] = sum[n - 1] > 0 ? powf (sum[c] / sum[n - 1], 2) : 0;
      sum[n - 1] /= rows * MIN (self->block_width,
                                self->part.width - x * self->block_width);
    }
}

static bool
reduce_strip (int task, int thread, void *data)
{
  const Reduction *self = data;
  const int first = task * self->rows_per_task;
  const int top = first * self->block_height;
  const int height =
      MIN (self->rows_per_task * self->block_height, self->part.height - top);
  const int step =
      divide_up (PIECE_WIDTH, self->block_width) * self->block_width;
  float *pixels = g_new (float, (gsize)step *height * self->n_channels);

  for (int x = 0; x < self->part.width; x += step)
    add_piece (self,
               (LbRect){ x, top, MIN (step, self->part.width - x), height },
               pixels);
  g_free (pixels);
  for (int row = 0; row < divide_up (height, self->block_height); row++)
    divide_sums (self, first + row);
  return true;
}

/* Resamples `n_lines` lines of pixels, three floats each, that are `length`
 * long as far as `n_from` of them reach; and swaps the axes. */
static float *
resample_and_turn (const float *from, int n_from, double length, int n_lines,
                   int n_to)
{
  const double scale = length / n_to;
  const double reach = MAX (scale, 1);
  float *to = g_new0 (float, (gsize)3 * n_to * n_lines);

  for (int line = 0; line < n_lines; line++)
    for (int i = 0; i < n_to; i++)
      {
        const double center = (i + 0.5) * scale - 0.5;
        const int last = MIN ((int)(center + reach), n_from - 1);
        float *pixel = to + ((gsize)i * n_lines + line) * 3;
        float total = 0;

        for (int k = MAX ((int)(center - reach + 1), 0); k <= last; k++)
          {
            const float weight = (float)(reach - fabs (k - center));

            total += weight;
            for (int c = 0; c < 3; c++)
              pixel[c] += weight * from[((gsize)line * n_from + k) * 3 + c];
          }
        for (int c = 0; c < 3; c++)
          pixel[c] /= total;
      }
  return to;
}

/* Three floats for each block. */
static float *
flatten_to_srgb (const Reduction *self, const Babl *format)
{
  const gsize count = (gsize)self->width * self->height;
  float *pixels = g_new (float, 4 * count);

  babl_process (babl_fish (format, babl_format ("R'G'B'A float")), self->means,
                pixels, (long)count);
  for (gsize i = 0; i < count; i++)
    {
      const float alpha = pixels[4 * i + 3];

      for (int c = 0; c < 3; c++)
        pixels[3 * i + c] =
            BACKGROUND + alpha * (clip (pixels[4 * i + c]) - BACKGROUND);
    }
  return pixels;
}

static void
fill_planes (const Reduction *self, const Babl *format, LbOrtTensor *input)
{
  const gsize count = (gsize)input->width * input->height;
  float *blocks = flatten_to_srgb (self, format);
  float *turned = resample_and_turn (
      blocks, self->width, (double)self->part.width / self->block_width,
      self->height, input->width);
  float *pixels = resample_and_turn (
      turned, self->height, (double)self->part.height / self->block_height,
      input->width, input->height);

  input->values = g_new (float, 3 * count);
  for (gsize i = 0; i < count; i++)
    for (int c = 0; c < 3; c++)
      input->values[c * count + i] = pixels[3 * i + c];
  g_free (blocks);
  g_free (turned);
  g_free (pixels);
}

gboolean
lb_read_model_input (GeglBuffer *picture, const GeglRectangle *part,
                     LbWorkers *workers, LbOrtTensor *input, GError **error)
{
  const Babl *format = lb_render_format (gegl_buffer_get_format (picture));
  const LbScheduler scheduler = lb_workers_scheduler (workers);
  Reduction self = { .reader = lb_workers_reader (workers, picture, format),
                     .part = *part,
                     .n_channels = babl_format_get_n_components (format),
                     .block_width = MAX (part->width / input->width, 1),
                     .block_height = MAX (part->height / input->height, 1) };
  gboolean is_read;

  self.width = divide_up (part->width, self.block_width);
  self.height = divide_up (part->height, self.block_height);
  self.rows_per_task = divide_up (STRIP_HEIGHT, self.block_height);
  self.means = g_new0 (float, (gsize)self.n_channels *self.width *self.height);
  is_read = scheduler.run (
      scheduler.data,
      &(LbBatch){ .n_tasks = divide_up (self.height, self.rows_per_task),
                  .n_threads = scheduler.n_threads,
                  .share = 1,
                  .func = reduce_strip,
                  .data = &self });
  if (is_read)
    fill_planes (&self, format, input);
  g_free (self.means);
  return is_read || lb_status_check (LB_STATUS_CANCELLED, error);
}
