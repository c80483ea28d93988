/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A file's bytes, read from the disk only as far as they are looked at. */
#pragma once

#include <glib.h>

/* Refuses all but regular files: opening a pipe would wait for ever.  The error
 * does not name the file. */
GBytes *lb_file_bytes_open (const char *path, GError **error);
