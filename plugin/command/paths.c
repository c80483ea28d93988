/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Resolves, links and discards files for the command. */
#include "paths.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PLAIN_NAME 100
#define ROOM 65536

gboolean
lb_fail_with_errno (GError **error)
{
  const int number = errno;

  g_set_error_literal (error, G_FILE_ERROR, g_file_error_from_errno (number),
                       g_strerror (number));
  return FALSE;
}

char *
lb_path_make_absolute (const char *path)
{
#ifdef G_OS_UNIX
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *real = realpath (folder, NULL);

  if (real)
    return g_build_filename (real, name, NULL);
#endif
  return g_canonicalize_filename (path, NULL);
}

char *
lb_path_make_plain (const char *folder, const char *path)
{
  g_autofree char *name =
      g_strcanon (g_path_get_basename (path),
                  G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ".", '_');
  const gsize length = strlen (name);

  return g_strdup_printf ("%s" G_DIR_SEPARATOR_S "%08x-%s", folder,
                          g_str_hash (path),
                          name + length - MIN (length, MAX_PLAIN_NAME));
}

char *
lb_path_for_gimp (const char *path, char **links, GError **error)
{
  g_autofree char *absolute = lb_path_make_absolute (path);
  g_autofree char *name = NULL;
  g_autofree char *present = NULL;
  g_autoptr (GFile) link = NULL;

  if (g_utf8_validate (absolute, -1, NULL))
    return g_steal_pointer (&absolute);
  if (!*links && !(*links = g_dir_make_tmp ("lens-blur-XXXXXX", error)))
    return NULL;
  name = lb_path_make_plain (*links, absolute);
  link = g_file_new_for_path (name);
  present = g_file_read_link (name, NULL);
  if (g_strcmp0 (present, absolute) != 0 &&
      !g_file_make_symbolic_link (link, absolute, NULL, error))
    return NULL;
  return g_steal_pointer (&name);
}

gboolean
lb_folder_check_room (const char *folder, GError **error)
{
  static const char zeros[ROOM];
  g_autofree char *path = g_build_filename (folder, "room-XXXXXX", NULL);
  const int descriptor = g_mkstemp (path);
  FILE *stream = descriptor < 0 ? NULL : fdopen (descriptor, "wb");
  gboolean has_room;

  if (!stream)
    return lb_fail_with_errno (error);
  has_room = (fwrite (zeros, ROOM, 1, stream) == 1 && fflush (stream) == 0) ||
             lb_fail_with_errno (error);
  fclose (stream);
  g_unlink (path);
  return has_room;
}

void
lb_folder_discard (char *folder)
{
  GDir *listing = folder ? g_dir_open (folder, 0, NULL) : NULL;
  const char *name;

  while (listing && (name = g_dir_read_name (listing)))
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_unlink (path);
    }
  if (listing)
    {
      g_dir_close (listing);
      g_rmdir (folder);
    }
  g_free (folder);
}
