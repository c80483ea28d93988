/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Unpacks the Deflate streams of PNG and zip files. */
#pragma once

#include <gio/gio.h>

#include "span.h"

/* Deflate packs up to this many bytes in one. */
#define LB_DEFLATE_MAX_RATIO 1032

/* The first `size` bytes, or all if there are fewer.  NULL if the stream is
 * damaged before that, or memory runs out. */
GBytes *lb_inflate (LbSpan packed, GZlibCompressorFormat format, gsize size);
