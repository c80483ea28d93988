/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Stands between the core and the host's pixels, one cell at a time. */
#include "outline-blend.h"

#include <math.h>
#include <string.h>

static LbRect
part_in_cell (LbRect rect, LbRect cells, int index)
{
  return lb_rect_intersect (
      rect, (LbRect){ (cells.x + index % cells.width) * LB_MATTE_CELL,
                      (cells.y + index / cells.width) * LB_MATTE_CELL,
                      LB_MATTE_CELL, LB_MATTE_CELL });
}

/* How much of each pixel is blurred, row after row. */
static float *
read_shares (const LbBlend *blend, LbRect rect, gboolean within_selection)
{
  const LbReader *selection = &blend->selection.values;
  const LbReader *subject = &blend->subject.values;
  const ptrdiff_t count = (ptrdiff_t)rect.width * rect.height;
  const ptrdiff_t row_size = rect.width * (ptrdiff_t)sizeof (float);
  float *shares = g_new0 (float, count);
  float *covered = subject->read ? g_new (float, count) : NULL;

  within_selection = within_selection && selection->read;
  if (within_selection)
    selection->read (selection->data, rect, shares, row_size);
  if (covered)
    subject->read (subject->data, rect, covered, row_size);
  /* Not the product: both may follow the same hair. */
  for (ptrdiff_t i = 0; covered && i < count; i++)
    shares[i] = MIN (within_selection ? shares[i] : 1, 1 - covered[i]);
  g_free (covered);
  return shares;
}

/* Leaves one colour of each mixed pixel, within a part of one cell, which
 * starts at `pixels`. */
static void
keep_light (const LbBlend *blend, LbBlendMask *mask, int color, LbRect part,
            char *pixels, ptrdiff_t row_size)
{
  const LbRect cell = lb_mixed_cells (part);
  const ptrdiff_t n_colors = blend->job.layer.n_colors;
  const int count =
      mask->values.read
          ? lb_mixed_port_read (&mask->mixed, cell.x, cell.y, NULL)
          : 0;
  LbMixedPixel *mixed = g_new (LbMixedPixel, count);

  if (count > 0)
    lb_mixed_port_read (&mask->mixed, cell.x, cell.y, mixed);
  for (int i = 0; i < count; i++)
    {
      const int x = cell.x * LB_MATTE_CELL + mixed[i].x - part.x;
      const int y = cell.y * LB_MATTE_CELL + mixed[i].y - part.y;

      if (x >= 0 && x < part.width && y >= 0 && y < part.height)
        memcpy ((float *)(pixels + y * row_size) + x * (n_colors + 1),
                mixed[i].colors[color], n_colors * sizeof (float));
    }
  g_free (mixed);
}

static void
read_light (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  LbBlend *blend = data;
  const LbLayer *layer = &blend->job.layer;
  const LbRect cells = lb_mixed_cells (rect);
  const ptrdiff_t pixel_size = (layer->n_colors + 1) * sizeof (float);

  layer->pixels.read (layer->pixels.data, rect, pixels, row_size);
  if (row_size == 0)
    row_size = rect.width * pixel_size;
  for (int i = 0; i < cells.width * cells.height; i++)
    {
      const LbRect part = part_in_cell (rect, cells, i);
      char *start = (char *)pixels + (part.y - rect.y) * row_size +
                    (part.x - rect.x) * pixel_size;

      if (blend->job.selection_only)
        keep_light (blend, &blend->selection, 0, part, start, row_size);
      keep_light (blend, &blend->subject, 1, part, start, row_size);
    }
}

static void
read_weights (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const LbBlend *blend = data;
  const size_t size = rect.width * sizeof (float);
  float *shares = read_shares (
      blend, rect, blend->job.selection_only || !blend->subject.values.read);

  for (ptrdiff_t y = 0; y < rect.height; y++)
    memcpy ((char *)pixels + y * (row_size ? row_size : (ptrdiff_t)size),
            shares + y * rect.width, size);
  g_free (shares);
}

/* As GIMP merges a filter's result, if `light` is the whole pixel. */
static void
blend_pixel (float *pixel, const float *light, const float *blurred,
             int n_colors, float selected)
{
  const float added = selected * blurred[n_colors];
  const float total = added + (1 - selected) * pixel[n_colors];
  const float share = total > 0 ? added / total : 0;

  for (int c = 0; c < n_colors; c++)
    {
      const float value = pixel[c] + share * (blurred[c] - light[c]);

      if (!isfinite (value))
        pixel[c] = blurred[c];
      else
        pixel[c] = MAX (value, MIN (MIN (pixel[c], blurred[c]), 0));
    }
  pixel[n_colors] = isfinite (total) ? total : blurred[n_colors];
}

static void
blend_part (LbBlend *blend, LbRect part, const float *blurred, ptrdiff_t stride)
{
  const LbLayer *layer = &blend->job.layer;
  const ptrdiff_t n_channels = layer->n_colors + 1;
  const ptrdiff_t count = (ptrdiff_t)part.width * part.height;
  const ptrdiff_t row_size = part.width * n_channels * sizeof (float);
  float *pixels = g_new0 (float, (2 * count * n_channels));
  float *shares = read_shares (blend, part, TRUE);
  float *light = pixels + count * n_channels;
  int n_whole = 0;

  for (ptrdiff_t i = 0; i < count; i++)
    n_whole += shares[i] >= 1;
  if (n_whole < count)
    {
      layer->pixels.read (layer->pixels.data, part, pixels, row_size);
      memcpy (light, pixels, part.height * row_size);
      keep_light (blend, &blend->selection, 0, part, (char *)light, row_size);
      keep_light (blend, &blend->subject, 1, part, (char *)light, row_size);
    }
  for (ptrdiff_t y = 0, i = 0; y < part.height; y++, blurred += stride)
    for (ptrdiff_t x = 0; x < part.width; x++, i++)
      if (shares[i] >= 1)
        for (int c = 0; c < n_channels; c++)
          pixels[i * n_channels + c] = blurred[x * n_channels + c];
      else if (shares[i] > 0)
        blend_pixel (pixels + i * n_channels, light + i * n_channels,
                     blurred + x * n_channels, layer->n_colors, shares[i]);
  blend->job.result.write (blend->job.result.data, part, pixels);
  g_free (shares);
  g_free (pixels);
}

static void
write_blended (void *data, LbRect rect, const float *pixels)
{
  LbBlend *blend = data;
  const LbRect cells = lb_mixed_cells (rect);
  const ptrdiff_t n_channels = blend->job.layer.n_colors + 1;
  const ptrdiff_t stride = rect.width * n_channels;

  for (int i = 0; i < cells.width * cells.height; i++)
    {
      const LbRect part = part_in_cell (rect, cells, i);

      blend_part (blend, part,
                  pixels + (part.y - rect.y) * stride +
                      (part.x - rect.x) * n_channels,
                  stride);
    }
}

void
lb_blend_insert (LbBlend *blend, LbJob *job)
{
  blend->job = *job;
  job->selection = (LbReader){ read_weights, blend };
  job->selection_only = job->selection_only || blend->subject.values.read;
  job->result = (LbWriter){ write_blended, blend };
  if (job->selection_only)
    job->layer.pixels = (LbReader){ read_light, blend };
}
