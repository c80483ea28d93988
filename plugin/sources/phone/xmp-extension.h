/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Extended XMP: a packet too long for one JPEG segment, stored in pieces. */
#pragma once

#include <glib.h>

/* Joins those of the segments (LbSpan) that bear the GUID, or else the first
 * one's.  With an error it still returns the packet's beginning, which tells
 * what the packet was about. */
GBytes *lb_xmp_join_extension (const GArray *segments, const char *guid,
                               GError **error);
