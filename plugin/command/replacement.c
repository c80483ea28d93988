/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Writes beside a file, then renames. */
#include "replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "i18n.h"
#include "paths.h"

#define MAX_LINKS 40

/* The last link may lead to a file that is yet to be made. */
static char *
follow_links (const char *path)
{
  char *target = g_strdup (path);

  for (int i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (target, NULL);
      g_autofree char *folder = g_path_get_dirname (target);

      if (!link)
        break;
      g_free (target);
      target = g_path_is_absolute (link)
                   ? g_strdup (link)
                   : g_build_filename (folder, link, NULL);
    }
  return target;
}

gboolean
lb_replacement_begin (LbReplacement *replacement, const char *path,
                      GError **error)
{
  g_autofree char *parent = NULL;
  g_autofree char *folder = NULL;

  replacement->target = follow_links (path);
  parent = g_path_get_dirname (replacement->target);
  folder = g_build_filename (parent, ".lens-blur-XXXXXX", NULL);
  if (g_file_test (replacement->target,
                   G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK) &&
      !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                         g_file_test (path, G_FILE_TEST_IS_DIR)
                             ? _ ("it is a folder")
                             : _ ("not an ordinary file"));
  else if (g_mkdtemp (folder))
    replacement->folder = g_steal_pointer (&folder);
  else if (errno == ENOENT || errno == ENOTDIR)
    g_set_error (error, G_FILE_ERROR, G_FILE_ERROR_NOENT,
                 _ ("there is no folder '%s'"), parent);
  else if (errno == EACCES || errno == EROFS)
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_ACCES,
                         _ ("its folder is read-only"));
  else
    lb_fail_with_errno (error);
  return replacement->folder != NULL;
}

/* Some disks report that they are full only now. */
static gboolean
flush_to_disk (const char *path, GError **error)
{
  const int descriptor = g_open (path, O_RDWR, 0);
  gboolean flushed;

  if (descriptor < 0)
    return lb_fail_with_errno (error);
  flushed = g_fsync (descriptor) == 0 || errno == EINVAL ||
            lb_fail_with_errno (error);
  g_close (descriptor, NULL);
  return flushed;
}

/* As far as the user and the disk allow. */
static void
copy_permissions (const char *from, const char *to)
{
  GStatBuf old;

  if (g_stat (from, &old) != 0)
    return;
#ifdef G_OS_UNIX
  if (chown (to, old.st_uid, old.st_gid) != 0 &&
      chown (to, -1, old.st_gid) != 0)
    /* Another group must get no more than everyone had. */
    old.st_mode &= ~S_IRWXG | (old.st_mode & S_IRWXO) << 3;
#endif
  g_chmod (to, (int)old.st_mode & 0777);
}

gboolean
lb_replacement_commit (const LbReplacement *replacement, const char *written,
                       GError **error)
{
  if (!flush_to_disk (written, error))
    return FALSE;
  copy_permissions (replacement->target, written);
  return g_rename (written, replacement->target) == 0 ||
         lb_fail_with_errno (error);
}

void
lb_replacement_clear (LbReplacement *replacement)
{
  g_clear_pointer (&replacement->target, g_free);
  g_clear_pointer (&replacement->folder, lb_folder_discard);
}
