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

/* Within a part of one cell, which starts at `pixels`. */
static void
keep_selected_light (LbBlend *blend, LbRect part, char *pixels,
                     ptrdiff_t row_size)
{
  const LbRect cell = lb_mixed_cells (part);
  const ptrdiff_t n_colors = blend->layer.n_colors;
  const int count = lb_mixed_port_read (&blend->mixed, cell.x, cell.y, NULL);
  LbMixedPixel *mixed = g_new (LbMixedPixel, count);

  lb_mixed_port_read (&blend->mixed, cell.x, cell.y, mixed);
  for (int i = 0; i < count; i++)
    {
      const int x = cell.x * LB_MATTE_CELL + mixed[i].x - part.x;
      const int y = cell.y * LB_MATTE_CELL + mixed[i].y - part.y;

      if (x >= 0 && x < part.width && y >= 0 && y < part.height)
        memcpy ((float *)(pixels + y * row_size) + x * (n_colors + 1),
                mixed[i].colors[0], n_colors * sizeof (float));
    }
  g_free (mixed);
}

void
lb_blend_read (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  LbBlend *blend = data;
  const LbReader *layer = &blend->layer.pixels;
  const LbRect cells = lb_mixed_cells (rect);
  const ptrdiff_t pixel_size = (blend->layer.n_colors + 1) * sizeof (float);

  layer->read (layer->data, rect, pixels, row_size);
  if (row_size == 0)
    row_size = rect.width * pixel_size;
  for (int i = 0; i < cells.width * cells.height; i++)
    {
      const LbRect part = part_in_cell (rect, cells, i);

      keep_selected_light (blend, part,
                           (char *)pixels + (part.y - rect.y) * row_size +
                               (part.x - rect.x) * pixel_size,
                           row_size);
    }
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
  const int n_colors = blend->layer.n_colors;
  const ptrdiff_t n_channels = n_colors + 1;
  const ptrdiff_t count = (ptrdiff_t)part.width * part.height;
  const ptrdiff_t row_size = part.width * n_channels * sizeof (float);
  float *pixels = g_new (float, (count * (2 * n_channels + 1)));
  float *light = pixels + count * n_channels;
  float *selected = light + count * n_channels;
  int n_whole = 0;

  blend->selection.read (blend->selection.data, part, selected,
                         part.width * (ptrdiff_t)sizeof (float));
  for (ptrdiff_t i = 0; i < count; i++)
    n_whole += selected[i] >= 1;
  if (n_whole < count)
    {
      blend->layer.pixels.read (blend->layer.pixels.data, part, pixels,
                                row_size);
      memcpy (light, pixels, part.height * row_size);
      keep_selected_light (blend, part, (char *)light, row_size);
    }
  for (ptrdiff_t y = 0, i = 0; y < part.height; y++, blurred += stride)
    for (ptrdiff_t x = 0; x < part.width; x++, i++)
      if (selected[i] >= 1)
        for (int c = 0; c < n_channels; c++)
          pixels[i * n_channels + c] = blurred[x * n_channels + c];
      else if (selected[i] > 0)
        blend_pixel (pixels + i * n_channels, light + i * n_channels,
                     blurred + x * n_channels, n_colors, selected[i]);
  blend->result.write (blend->result.data, part, pixels);
  g_free (pixels);
}

void
lb_blend_write (void *data, LbRect rect, const float *pixels)
{
  LbBlend *blend = data;
  const LbRect cells = lb_mixed_cells (rect);
  const ptrdiff_t n_channels = blend->layer.n_colors + 1;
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
