/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the depth among the channels of an OpenEXR file's parts. */
#pragma once

#include "lensblur-map.h"
#include "sources/phone/span.h"

/* Inclusive, as in the file. */
typedef struct
{
  gint64 left;
  gint64 top;
  gint64 right;
  gint64 bottom;
} LbExrWindow;

typedef struct
{
  int part;
  /* Within the file's bytes. */
  const char *channel;
  LbMapKind kind;
  LbExrWindow data;
  LbExrWindow display;
  /* 0 for scan lines. */
  gint64 tile_width;
  gint64 tile_height;
} LbExrDepth;

/* FALSE unless the bytes are an OpenEXR file with such a channel. */
gboolean lb_exr_find_depth (LbSpan bytes, LbExrDepth *depth);
