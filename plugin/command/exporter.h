/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The libgimp calls of export.c that differ between versions. */
#pragma once

#include <glib.h>

typedef enum
{
  LB_FORMAT_OTHER,
  LB_FORMAT_JPEG,
  LB_FORMAT_PNG,
  LB_FORMAT_TIFF,
  LB_FORMAT_WEBP,
  LB_FORMAT_PSD,
  LB_FORMAT_HEIC,
  LB_FORMAT_AVIF,
  LB_FORMAT_JPEG_XL,
  LB_FORMAT_WITHOUT_PROFILE
} LbFileFormat;

typedef struct
{
  LbFileFormat format;
  int quality;
  /* Samples of luma to one of chroma: 1 or 2. */
  int subsampling_x;
  int subsampling_y;
  gboolean is_lossless;
  /* Of a channel, if the image has more than 8. */
  int deep_bits;
} LbEncoding;

/* Empty if the image has none of this name. */
GBytes *lb_exporter_get_parasite (gint32 image, const char *name);

/* NULL, or why it failed. */
char *lb_exporter_run (gint32 image, gint32 layer, const char *path,
                       const LbEncoding *encoding);
