/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tells the things in a small depth map apart.  A mask has a byte for each
 * cell, 1 inside, and is freed with g_free(). */
#pragma once

#include <gegl.h>

typedef struct
{
  int width;
  int height;
  float *values;
} LbSampledMap;

static inline int
lb_count_cells (const LbSampledMap *map)
{
  return map->width * map->height;
}

/* A "Y float" copy, from 0, 0. */
GeglBuffer *lb_sampled_map_to_buffer (const LbSampledMap *map);

/* Whether the cell is on a floor or ceiling, rather than something upright. */
gboolean lb_is_ground (const LbSampledMap *depth, int cell);

/* The thing at a cell, up to its outline and the ground that it stands on. */
guint8 *lb_mask_thing (const LbSampledMap *depth, int cell);

/* The connected part of a mask that holds a cell. */
guint8 *lb_mask_part (const LbSampledMap *depth, const guint8 *mask, int cell);

/* Without the cells beside the mask's outline; NULL if that leaves none. */
guint8 *lb_mask_erode (const LbSampledMap *depth, const guint8 *mask);
