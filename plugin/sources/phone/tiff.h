/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A TIFF structure, as TIFF files and Exif and MPF segments hold.  Tags are
 * those of its first directory. */
#pragma once

#include "span.h"

/* A number in the structure's byte order, from a span within it. */
guint32 lb_tiff_number (LbSpan tiff, LbSpan within, guint64 offset, int size);

/* The bytes of a tag of text or bytes; no span if it has none. */
LbSpan lb_tiff_get_bytes (LbSpan tiff, guint tag);

/* 1 to 8; 1 if the tag is absent or wrong. */
int lb_tiff_get_orientation (LbSpan tiff);

#define LB_TIFF_MAX_PAGES 64

/* Counts a file's pages, and tells which are reduced copies of another.  0 if
 * it is no TIFF. */
int lb_tiff_list_pages (LbSpan tiff, gboolean is_thumbnail[LB_TIFF_MAX_PAGES]);
