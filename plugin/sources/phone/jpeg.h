/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A JPEG's segments, without decoding it. */
#pragma once

#include "span.h"

typedef struct
{
  /* From SOI to EOI; no span if the picture does not end properly. */
  LbSpan whole;
  int width;
  int height;
  int n_scans;
  /* What follows each segment's signature, if there is such a segment. */
  LbSpan exif;
  LbSpan mpf;
  LbSpan xmp;
  /* Arrays of LbSpan, in the file's order. */
  GArray *extended_xmp;
  GArray *profile;
} LbJpeg;

gboolean lb_is_jpeg (LbSpan bytes);

/* Notes what it meets until the picture ends or stops making sense. */
void lb_jpeg_read (LbJpeg *jpeg, LbSpan bytes);
void lb_jpeg_clear (LbJpeg *jpeg);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbJpeg, lb_jpeg_clear)

/* A copy of a whole picture, in which no decoder will find any metadata. */
GBytes *lb_jpeg_hide_metadata (LbSpan bytes);

/* The ICC profile, or NULL. */
GBytes *lb_jpeg_join_profile (const LbJpeg *jpeg);
