/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Fetches a file into memory with the curl program, for GIMP's builds share no
 * HTTP library.  curl follows redirects, and honours the user's proxy. */
#pragma once

#include "catalog.h"

/* Stops reading beyond `size` bytes; the caller checks what came.  The error
 * gives the cause, and names the server as `host`. */
GBytes *lb_curl_fetch (const char *url, const char *host, gsize size,
                       LbProgressFunc progress, gpointer progress_data,
                       GError **error);
