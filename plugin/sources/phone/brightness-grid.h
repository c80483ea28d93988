/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A picture's brightness, averaged over the cells of a square grid. */
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#define LB_BRIGHTNESS_SIDE 128

typedef struct
{
  /* Of the picture. */
  int width;
  int height;
  /* From 0 to 255. */
  float cells[LB_BRIGHTNESS_SIDE][LB_BRIGHTNESS_SIDE];
} LbBrightnessGrid;

/* Black until rows are added.  Free it with g_free(). */
LbBrightnessGrid *lb_brightness_grid_new (int width, int height);
LbBrightnessGrid *lb_brightness_grid_new_from_pixbuf (const GdkPixbuf *picture);

/* Each pixel begins with red, green and blue. */
void lb_brightness_grid_add_row (LbBrightnessGrid *grid, int y,
                                 const guint8 *pixels, int n_channels);
