/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a PNG states, and whether it holds that. */
#pragma once

#include "float-map.h"
#include "span.h"

typedef struct
{
  guint32 width;
  guint32 height;
  int bit_depth;
  int n_channels;
  gboolean is_interlaced;
  /* The bytes of all its IDAT chunks. */
  guint64 data_size;
  /* It reaches its last chunk. */
  gboolean is_whole;
} LbPng;

/* FALSE unless the bytes begin with a PNG's signature. */
gboolean lb_png_read (LbPng *png, LbSpan bytes);

/* Whether its data could unpack to as many pixels as it states. */
gboolean lb_png_holds_its_pixels (const LbPng *png);

/* A copy with only the chunks that the pixels need. */
GBytes *lb_png_drop_metadata (LbSpan bytes);

/* The first channel, from 0 to 1, of a PNG of 16 bits that is not interlaced
 * and whose size has been checked.  FALSE if its data are damaged. */
gboolean lb_png_decode_16_bits (LbSpan bytes, LbFloatMap *map);

/* Refuses a PNG that is cut short, or states a size that it cannot hold or that
 * is beyond the limit.  All other bytes pass. */
gboolean lb_png_check (LbSpan bytes, GError **error);
