/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For test_number_files.py: prints the size, kind and frame of a file of
 * numbers, and writes its floats to OUT. */
#include "sources/file/file-bytes.h"
#include "sources/file/readers.h"

static gboolean
convert (const char *path, const char *out, GError **error)
{
  g_autoptr (GBytes) bytes = lb_file_bytes_open (path, error);
  const LbNumberReader read =
      bytes ? lb_number_reader_for (lb_span_of (bytes)) : NULL;
  g_auto (LbNumberFile) file = { 0 };

  if (!read || !read (lb_span_of (bytes), &file, error))
    return FALSE;
  g_print ("%d %d %d %d %d %d %d\n", file.map.width, file.map.height, file.kind,
           file.frame.x, file.frame.y, file.frame.width, file.frame.height);
  return g_file_set_contents_full (out, (const char *)file.map.values,
                                   sizeof (float) * file.map.width *
                                       file.map.height,
                                   G_FILE_SET_CONTENTS_NONE, 0600, error);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (argc, ==, 3);
  if (convert (argv[1], argv[2], &error))
    return 0;
  g_printerr ("%s\n", error ? error->message : "It is left to GIMP.");
  return 1;
}
