/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Does the command's jobs, inside GIMP. */
#include "job-procedure.h"

#include <string.h>

#include "apply/call.h"
#include "export.h"
#include "sources/file/picture-file.h"
#include "sources/model/model-source.h"

/* The file source starts its messages with the file's name. */
static gboolean
blame_blur (const LbFileJob *job, GError **error)
{
  char *message = (*error)->message;

  for (int role = 0; role < LB_N_ROLES; role++)
    if (job->fields[role])
      {
        g_autofree char *name = g_filename_display_name (job->fields[role]);
        g_autofree char *prefix = g_strconcat (name, ": ", NULL);

        if (g_str_has_prefix (message, prefix))
          {
            (*error)->message = g_strdup (message + strlen (prefix));
            g_free (message);
            return lb_job_blame (role, error);
          }
      }
  return lb_job_blame (LB_JOB_SETTINGS, error);
}

static gboolean
blur (const LbFileJob *job, gint32 layer, GError **error)
{
  g_autoptr (GArray) layers = g_array_new (FALSE, FALSE, sizeof (gint32));
  LbDrawableInfo info = { 0 };
  g_auto (LbBlurCall) call = { .photo = job->fields[LB_JOB_INPUT] };

  g_array_append_val (layers, layer);
  lb_drawable_describe (layer, &info);
  lb_settings_init (&call.settings);
  if (!lb_settings_parse_for_layer (&call.settings,
                                    job->fields[LB_JOB_SETTINGS],
                                    &info.placement, NULL, error))
    return FALSE;
  if (!lb_is_xcf_name (job->fields[LB_JOB_OUTPUT]))
    call.settings.editable = FALSE;
  for (int role = 0; role < LB_N_ROLES; role++)
    if (job->fields[role])
      call.inputs.roles[role] = lb_input_for_file (job->fields[role]);
  return lb_procedure_blur (layers, &call, error);
}

static void
run_job (const char *line, GError **error)
{
  g_auto (LbFileJob) job = { 0 };
  gint32 image, layer;

  if (!lb_job_from_line (&job, line))
    {
      g_set_error (error, LB_JOB_ERROR, LB_JOB_SETTINGS, LB_JOB_BLURB);
      return;
    }
  image = lb_picture_file_open (job.fields[LB_JOB_INPUT], &layer, error);
  if (image < 0)
    {
      lb_job_blame (LB_JOB_INPUT, error);
      return;
    }
  if (!blur (&job, layer, error))
    blame_blur (&job, error);
  else if (!lb_export_like (job.fields[LB_JOB_INPUT], image, layer,
                            job.fields[LB_JOB_OUTPUT], error))
    lb_job_blame (LB_JOB_OUTPUT, error);
  lb_picture_file_close (image);
}

static gboolean
read_line (GString *line)
{
  int byte;

  g_string_truncate (line, 0);
  while ((byte = getchar ()) != EOF && byte != '\n')
    g_string_append_c (line, (char)byte);
  return byte != EOF;
}

/* A plug-in inherits GIMP's standard streams. */
static void
serve (void)
{
  g_autoptr (GString) line = g_string_new (NULL);

  lb_models_keep_loaded (TRUE);
  lb_job_write_reply (stderr, NULL);
  while (read_line (line))
    {
      g_autoptr (GError) error = NULL;

      run_job (line->str, &error);
      lb_job_write_reply (stderr, error);
    }
  lb_models_keep_loaded (FALSE);
}

GimpPDBStatusType
lb_job_procedure_run (const char *line, GError **error)
{
  if (line && *line)
    run_job (line, error);
  else
    serve ();
  return lb_procedure_status (*error);
}
