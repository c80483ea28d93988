/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Checks a model in memory, then writes it under a temporary name and renames
 * it.  So a killed download leaves nothing, and two at once do no harm. */
#include "download.h"

#include <errno.h>
#include <gio/gio.h>

#include "curl.h"
#include "i18n.h"
#include "inference.h"

static gboolean
is_published (const LbModel *model, GBytes *file)
{
  g_autofree char *hash = NULL;

  if ((goffset)g_bytes_get_size (file) != model->size)
    return FALSE;
  hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, file);
  return g_str_equal (hash, model->sha256);
}

static gboolean
refuse_folder (const char *folder, const char *reason, GError **error)
{
  g_autofree char *name = g_filename_display_name (folder);

  g_set_error (error, LB_MODEL_ERROR, LB_MODEL_ERROR_DOWNLOAD,
               _ ("It cannot be saved in “%s”: %s. Make room there, or name "
                  "another folder in LENS_BLUR_DATA."),
               name, reason);
  return FALSE;
}

static gboolean
prepare_folder (const char *folder, guint64 size, GError **error)
{
  const char *attribute = G_FILE_ATTRIBUTE_FILESYSTEM_FREE;
  g_autoptr (GFile) file = NULL;
  g_autoptr (GFileInfo) disk = NULL;

  if (g_mkdir_with_parents (folder, 0755) != 0)
    return refuse_folder (folder, g_strerror (errno), error);
  file = g_file_new_for_path (folder);
  disk = g_file_query_filesystem_info (file, attribute, NULL, NULL);
  if (disk && g_file_info_has_attribute (disk, attribute) &&
      g_file_info_get_attribute_uint64 (disk, attribute) < size)
    return refuse_folder (folder, g_strerror (ENOSPC), error);
  return TRUE;
}

static gboolean
save (const LbModel *model, const char *folder, GBytes *file, GError **error)
{
  g_autofree char *path = g_build_filename (folder, model->file_name, NULL);
  g_autoptr (GError) failure = NULL;

  return g_file_set_contents_full (
             path, g_bytes_get_data (file, NULL), g_bytes_get_size (file),
             G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, 0644,
             &failure) ||
         refuse_folder (folder, failure->message, error);
}

/* As the hub's own client reads it. */
static gboolean
check_online (GError **error)
{
  static const char *const yes[] = { "1", "on", "yes", "true", NULL };
  const char *value = g_getenv ("HF_HUB_OFFLINE");
  g_autofree char *word = g_ascii_strdown (value ? value : "", -1);

  if (!g_strv_contains (yes, word))
    return TRUE;
  g_set_error_literal (error, LB_MODEL_ERROR, LB_MODEL_ERROR_DOWNLOAD,
                       _ ("HF_HUB_OFFLINE forbids downloads. Unset it."));
  return FALSE;
}

static GBytes *
fetch (const LbModel *model, const char *url, LbProgressFunc progress,
       gpointer progress_data, GError **error)
{
  g_autofree char *host = lb_model_get_host ();
  g_autoptr (GBytes) file =
      lb_curl_fetch (url, host, model->size, progress, progress_data, error);

  if (!file || is_published (model, file))
    return g_steal_pointer (&file);
  g_set_error (
      error, LB_MODEL_ERROR, LB_MODEL_ERROR_DOWNLOAD,
      _ ("What %s sent is damaged, or is not the published file. Try "
         "again, after signing in to the network if it asks for that."),
      host);
  return NULL;
}

static void
explain_failure (const LbModel *model, const GError *cause, const char *url,
                 const char *folder, GError **error)
{
  g_autofree char *name = g_filename_display_name (folder);

  if (cause->domain != LB_MODEL_ERROR)
    g_propagate_error (error, g_error_copy (cause));
  else
    g_set_error (error, LB_MODEL_ERROR, cause->code,
                 _ ("%s could not be downloaded. %s\n\nYou can also fetch %s "
                    "by hand, and put it in “%s”."),
                 model->name, cause->message, url, name);
}

gboolean
lb_model_download (const LbModel *model, LbProgressFunc progress,
                   gpointer progress_data, GError **error)
{
  g_autofree char *folder = lb_model_get_folder ();
  g_autofree char *url = lb_model_get_url (model);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GBytes) file = NULL;

  if (prepare_folder (folder, model->size, &cause) && check_online (&cause))
    file = fetch (model, url, progress, progress_data, &cause);
  if (file && save (model, folder, file, &cause))
    return TRUE;
  explain_failure (model, cause, url, folder, error);
  return FALSE;
}

const LbModel *
lb_model_adopt (const char *path, GError **error)
{
  g_autofree char *folder = lb_model_get_folder ();
  g_autoptr (GMappedFile) mapped = g_mapped_file_new (path, FALSE, error);
  g_autoptr (GBytes) file = mapped ? g_mapped_file_get_bytes (mapped) : NULL;
  LbRole role = 0;

  if (!file)
    return NULL;
  while (role < LB_N_ROLES && !is_published (lb_model_for_role (role), file))
    role++;
  if (role == LB_N_ROLES && !lb_identify_model (path, &role, error))
    return NULL;
  if (prepare_folder (folder, g_bytes_get_size (file), error) &&
      save (lb_model_for_role (role), folder, file, error))
    return lb_model_for_role (role);
  g_prefix_error (error, _ ("%s could not be copied. "),
                  lb_model_for_role (role)->name);
  return NULL;
}
