/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds what the photos lack, and downloads the model that gives it. */
#include "needed-models.h"

#include <unistd.h>

#include "headless.h"
#include "i18n.h"
#include "sources/file/readers.h"
#include "sources/model/download.h"

const LbModel *
lb_job_list_needs_model (const LbJobList *list, LbRole role)
{
  const gboolean is_asked = role == LB_ROLE_DEPTH
                                ? list->settings.estimate_depth
                                : list->settings.find_subject;
  const LbPhotoPart part =
      role == LB_ROLE_DEPTH ? LB_PHOTO_PART_DEPTH : LB_PHOTO_PART_MATTE;

  for (guint i = 0; is_asked && i < list->jobs->len; i++)
    {
      const LbFileJob *job = &g_array_index (list->jobs, LbFileJob, i);

      if (!job->fields[role] &&
          !lb_file_has_part (job->fields[LB_JOB_INPUT], part))
        return lb_model_for_role (role);
    }
  return NULL;
}

static gboolean
show_progress (double fraction, gpointer data)
{
  if (isatty (fileno (stderr)))
    fprintf (stderr, "%3.0f%%\r", 100 * fraction);
  return !lb_signals_get_caught ();
}

gboolean
lb_model_fetch_aloud (const LbModel *model, GError **error)
{
  g_autofree char *present = lb_model_find (model);
  g_autofree char *size = g_format_size (model->size);
  g_autofree char *host = lb_model_get_host ();
  g_autofree char *folder = lb_model_get_folder ();

  if (present)
    return TRUE;
  fprintf (stderr, _ ("Downloading %s (%s, %s) from %s into %s\n"), model->name,
           size, model->license, host, folder);
  return lb_model_download (model, show_progress, NULL, error);
}
