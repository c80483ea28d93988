/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One number for each pixel, as the readers of files give them. */
#pragma once

#include <glib.h>

typedef struct
{
  int width;
  int height;
  /* Row after row, from the top. */
  float *values;
} LbFloatMap;

static inline void
lb_float_map_clear (LbFloatMap *map)
{
  g_clear_pointer (&map->values, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbFloatMap, lb_float_map_clear)
