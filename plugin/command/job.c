/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Jobs and replies as lines of text. */
#include "job.h"

#include <stdlib.h>
#include <string.h>

#define REPLY "lens-blur-disc replies "

void
lb_job_clear (LbFileJob *job)
{
  for (int i = 0; i < LB_JOB_N_FIELDS; i++)
    g_clear_pointer (&job->fields[i], g_free);
}

gboolean
lb_job_blame (LbJobField field, GError **error)
{
  (*error)->domain = LB_JOB_ERROR;
  (*error)->code = (int)field;
  return FALSE;
}

gboolean
lb_is_xcf_name (const char *path)
{
  return g_regex_match_simple ("\\.xcf(\\.?(gz|bz2|xz))?$", path,
                               G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

char *
lb_job_to_line (const LbFileJob *job)
{
  GString *line = g_string_new (NULL);

  for (int i = 0; i < LB_JOB_N_FIELDS; i++)
    {
      if (job->fields[i])
        g_string_append_uri_escaped (line, job->fields[i], NULL, FALSE);
      g_string_append_c (line, i + 1 < LB_JOB_N_FIELDS ? ',' : '\n');
    }
  return g_string_free (line, FALSE);
}

gboolean
lb_job_from_line (LbFileJob *job, const char *line)
{
  g_auto (GStrv) words = g_strsplit (line, ",", -1);

  if (g_strv_length (words) != LB_JOB_N_FIELDS)
    return FALSE;
  for (int i = 0; i < LB_JOB_N_FIELDS; i++)
    if (*g_strchomp (words[i]))
      job->fields[i] = g_uri_unescape_string (words[i], NULL);
  return job->fields[LB_JOB_INPUT] && job->fields[LB_JOB_OUTPUT];
}

void
lb_job_write_reply (FILE *stream, const GError *error)
{
  g_autofree char *message =
      g_uri_escape_string (error ? error->message : "", NULL, FALSE);

  fprintf (stream, "\n" REPLY "%d %s\n", error ? error->code : -1, message);
  fflush (stream);
}

gboolean
lb_job_read_reply (const char *line, GError **error)
{
  g_autofree char *message = NULL;
  char *rest;
  long field;

  if (!g_str_has_prefix (line, REPLY))
    return FALSE;
  field = strtol (line + strlen (REPLY), &rest, 10);
  message = g_uri_unescape_string (rest, NULL);
  if (field >= 0)
    g_set_error_literal (error, LB_JOB_ERROR, (int)MIN (field, LB_JOB_SETTINGS),
                         g_strstrip (message ? message : rest));
  return TRUE;
}
