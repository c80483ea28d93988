/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Maps a regular file into memory. */
#include "file-bytes.h"

#include "error.h"
#include "i18n.h"

GBytes *
lb_file_bytes_open (const char *path, GError **error)
{
  g_autoptr (GMappedFile) file = NULL;

  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    {
      g_set_error_literal (error, LB_ERROR, LB_ERROR_SETTINGS,
                           g_file_test (path, G_FILE_TEST_EXISTS)
                               ? _ ("It is not a regular file.")
                               : _ ("There is no such file."));
      return NULL;
    }
  file = g_mapped_file_new (path, FALSE, error);
  return file ? g_mapped_file_get_bytes (file) : NULL;
}
