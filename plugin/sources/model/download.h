/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Puts a model's file into lb_model_get_folder(), whole or not at all. */
#pragma once

#include "catalog.h"

/* Blocks until the file has its published size and SHA-256.  Ask the user
 * first.  `progress` may be NULL; it is called several times a second. */
gboolean lb_model_download (const LbModel *model, LbProgressFunc progress,
                            gpointer progress_data, GError **error);

/* Copies a file of any name that the user fetched, and returns which model it
 * is: by its hash, or else by running it. */
const LbModel *lb_model_adopt (const char *path, GError **error);
