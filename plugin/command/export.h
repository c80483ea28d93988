/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Exports an image with as much of its original file as the new format can
 * keep: metadata, profile, precision and compression. */
#pragma once

#include <glib.h>

/* The extension of `path` chooses the format.  The image may be changed. */
gboolean lb_export_like (const char *original, gint32 image, gint32 layer,
                         const char *path, GError **error);
