/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Inverse distance weighting (Shepard, 1968) on a coarse grid, worked out only
 * where it is asked for. */
#include "background-blur.h"

#include <math.h>

#include "grid-sample.h"

#define N_SQUARES 4000

struct LbBackgroundBlur
{
  GeglRectangle bounds;
  GeglRectangle grid;
  int step;
  /* For each square: its own distance from the focus, how much that counts, and
   * the result, or 0 until that is known. */
  float *offsets;
  float *weights;
  float *results;
};

/* A map blurs a little round every sharp thing, and that is no background.  So
 * what is blurred less than the mean counts much less. */
static void
discount_slight_blur (LbBackgroundBlur *self, int count, float sharp)
{
  double sum = 0, total = 0;

  for (int i = 0; i < count; i++)
    {
      sum += self->weights[i] * (self->offsets[i] - sharp);
      total += self->weights[i];
    }
  for (int i = 0; i < count; i++)
    if (self->weights[i] > 0)
      self->weights[i] *=
          pow (fmin ((self->offsets[i] - sharp) * total / sum, 1), 4);
}

LbBackgroundBlur *
lb_background_blur_new (const LbRenderJob *job, const LbStrokeMask *mask,
                        float focus, float sharp)
{
  const Babl *format = babl_format ("Y float");
  const GeglRectangle *bounds = &job->bounds;
  const int step =
      ceil (sqrt ((double)bounds->width * bounds->height / N_SQUARES));
  const GeglRectangle grid = lb_grid_size (bounds, step);
  const int count = grid.width * grid.height;
  g_autofree LbPaint *paints = lb_grid_sample (
      mask->buffer, gegl_buffer_get_format (mask->buffer), bounds, step);
  float *subject =
      job->subject ? lb_grid_sample (job->subject->buffer, format, bounds, step)
                   : NULL;
  LbBackgroundBlur *self = g_new (LbBackgroundBlur, 1);

  *self = (LbBackgroundBlur){ *bounds,
                              grid,
                              step,
                              lb_grid_sample (job->depth->buffer, format,
                                              bounds, step),
                              g_new0 (float, count),
                              g_new0 (float, count) };
  for (int i = 0; i < count; i++)
    {
      self->offsets[i] = fabsf (self->offsets[i] - focus);
      if (self->offsets[i] > sharp && !paints[i].cover)
        self->weights[i] = subject ? 1 - subject[i] : 1;
    }
  g_free (subject);
  discount_slight_blur (self, count, sharp);
  return self;
}

void
lb_background_blur_free (LbBackgroundBlur *self)
{
  g_free (self->offsets);
  g_free (self->weights);
  g_free (self->results);
  g_free (self);
}

static float
interpolate (const LbBackgroundBlur *self, int column, int row)
{
  double sum = 0, total = 0;

  for (int y = 0, i = 0; y < self->grid.height; y++)
    for (int x = 0; x < self->grid.width; x++, i++)
      {
        const float squared = 1.0f + (float)(x - column) * (x - column) +
                              (float)(y - row) * (y - row);
        const float weight = self->weights[i] / (squared * squared * squared);

        sum += weight * self->offsets[i];
        total += weight;
      }
  return total > 0 ? sum / total : 1;
}

static float
result_at (LbBackgroundBlur *self, int column, int row)
{
  float *result;

  column = MIN (column, self->grid.width - 1);
  row = MIN (row, self->grid.height - 1);
  result = &self->results[row * self->grid.width + column];
  if (*result == 0)
    *result = interpolate (self, column, row);
  return *result;
}

float
lb_background_blur_at (LbBackgroundBlur *self, int x, int y)
{
  const float across = MAX ((x - self->bounds.x + 0.5f) / self->step - 0.5f, 0);
  const float down = MAX ((y - self->bounds.y + 0.5f) / self->step - 0.5f, 0);
  const int column = (int)across, row = (int)down;
  const float right = across - column, lower = down - row;

  return (1 - lower) * ((1 - right) * result_at (self, column, row) +
                        right * result_at (self, column + 1, row)) +
         lower * ((1 - right) * result_at (self, column, row + 1) +
                  right * result_at (self, column + 1, row + 1));
}
