/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Where each maker puts the depth map and the original in a JPEG file. */
#pragma once

#include "levels.h"
#include "xmp.h"

typedef struct
{
  /* Each a JPEG or a PNG, still to be decoded. */
  GBytes *depth;
  GBytes *original;
  GBytes *matte;
  LbDepthLevels levels;
  /* The map may have any shape; the size of its picture, if that is stated. */
  gboolean may_be_stretched;
  int stated_width;
  int stated_height;
} LbJpegParts;

typedef struct
{
  GBytes *bytes;
  LbJpeg primary;
  LbXmp xmp;
} LbJpegFile;

/* Each fails with LB_PHOTO_ERROR_NO_DEPTH if the file is not of its kind, and
 * fills in the parts only if it succeeds. */
gboolean lb_find_gdepth (const LbJpegFile *file, LbJpegParts *parts,
                         GError **error);
gboolean lb_find_google_container (const LbJpegFile *file, LbJpegParts *parts,
                                   GError **error);
gboolean lb_find_dynamic_depth (const LbJpegFile *file, LbJpegParts *parts,
                                GError **error);
gboolean lb_find_iphone_depth (const LbJpegFile *file, LbJpegParts *parts,
                               GError **error);

/* NULL if there is none. */
GBytes *lb_find_iphone_matte (const LbJpegFile *file);

/* The span must lie within the file. */
static inline GBytes *
lb_jpeg_file_share (const LbJpegFile *file, LbSpan span)
{
  return g_bytes_new_from_bytes (
      file->bytes, span.data - lb_span_of (file->bytes).data, span.size);
}
