/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reduces a map by taking the middle of each square of a grid: the mean of two
 * depths is a place where nothing stands. */
#pragma once

#include <gegl.h>

/* 0, 0, and how many squares cover the bounds each way. */
GeglRectangle lb_grid_size (const GeglRectangle *bounds, int step);

/* A pixel of that format for each square, row after row. */
gpointer lb_grid_sample (GeglBuffer *buffer, const Babl *format,
                         const GeglRectangle *bounds, int step);
