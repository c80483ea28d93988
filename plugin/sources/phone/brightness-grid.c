/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Averages a picture of any size over a grid, by area. */
#include "brightness-grid.h"

LbBrightnessGrid *
lb_brightness_grid_new (int width, int height)
{
  LbBrightnessGrid *grid = g_new0 (LbBrightnessGrid, 1);

  grid->width = width;
  grid->height = height;
  return grid;
}

LbBrightnessGrid *
lb_brightness_grid_new_from_pixbuf (const GdkPixbuf *picture)
{
  LbBrightnessGrid *grid = lb_brightness_grid_new (
      gdk_pixbuf_get_width (picture), gdk_pixbuf_get_height (picture));
  const gsize stride = gdk_pixbuf_get_rowstride (picture);

  for (int y = 0; y < grid->height; y++)
    lb_brightness_grid_add_row (grid, y,
                                gdk_pixbuf_read_pixels (picture) + y * stride,
                                gdk_pixbuf_get_n_channels (picture));
  return grid;
}

static int
brightness (const guint8 *pixel)
{
  return pixel[0] + 2 * pixel[1] + pixel[2];
}

static void
average_row (const guint8 *pixels, int width, gsize n_channels, float *means)
{
  const double step = (double)width / LB_BRIGHTNESS_SIDE;
  gint64 whole_pixels = 0;
  double before = 0;

  for (int cell = 0, x = 0; cell < LB_BRIGHTNESS_SIDE; cell++)
    {
      const double end = (cell + 1) * step;
      const int last = MIN ((int)end, width - 1);
      double sum;

      for (; x < last; x++)
        whole_pixels += brightness (pixels + x * n_channels);
      sum = whole_pixels + (end - x) * brightness (pixels + x * n_channels);
      means[cell] = (sum - before) / (4 * step);
      before = sum;
    }
}

void
lb_brightness_grid_add_row (LbBrightnessGrid *grid, int y, const guint8 *pixels,
                            int n_channels)
{
  const double top = (double)y * LB_BRIGHTNESS_SIDE / grid->height;
  const double bottom = (y + 1.0) * LB_BRIGHTNESS_SIDE / grid->height;
  float means[LB_BRIGHTNESS_SIDE];

  average_row (pixels, grid->width, n_channels, means);
  for (int row = top; row < bottom && row < LB_BRIGHTNESS_SIDE; row++)
    {
      const float share = MIN (bottom, row + 1) - MAX (top, row);

      for (int cell = 0; cell < LB_BRIGHTNESS_SIDE; cell++)
        grid->cells[row][cell] += share * means[cell];
    }
}
