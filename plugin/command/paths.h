/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Names of files that GIMP can take, and folders that last for one job. */
#pragma once

#include <glib.h>

/* Always FALSE.  The message is errno's. */
gboolean lb_fail_with_errno (GError **error);

/* Absolute, and with no ".." for GIO to misread after a link. */
char *lb_path_make_absolute (const char *path);

/* Within `folder`, a plain name that has the extensions of `path`. */
char *lb_path_make_plain (const char *folder, const char *path);

/* GIMP needs UTF-8, so any other name gets a link in the temporary folder
 * `links`, which is made if it is NULL. */
char *lb_path_for_gimp (const char *path, char **links, GError **error);

/* Fails unless a little more can be written there. */
gboolean lb_folder_check_room (const char *folder, GError **error);

/* Deletes the folder with its files, and frees its name.  It may be NULL. */
void lb_folder_discard (char *folder);
