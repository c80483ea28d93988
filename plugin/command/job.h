/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the command asks of the plug-in, and what it answers: a line each. */
#pragma once

#include <stdio.h>

#include "sources/source.h"

/* Takes one job, or "" to answer each job on its standard input. */
#define LB_JOB_PROCEDURE "plug-in-lens-blur-disc-job"

/* The code is the LbJobField that is at fault.  Messages name no file. */
#define LB_JOB_ERROR (g_quark_from_static_string ("lens-blur-job-error"))

typedef enum
{
  LB_JOB_DEPTH_MAP = LB_ROLE_DEPTH,
  LB_JOB_SUBJECT_MATTE = LB_ROLE_SUBJECT,
  LB_JOB_INPUT = LB_N_ROLES,
  LB_JOB_OUTPUT,
  LB_JOB_SETTINGS,
  LB_JOB_N_FIELDS
} LbJobField;

/* Paths, then settings text.  A map or a matte may be NULL. */
typedef struct
{
  char *fields[LB_JOB_N_FIELDS];
} LbFileJob;

void lb_job_clear (LbFileJob *job);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbFileJob, lb_job_clear)

/* Makes any error one of LB_JOB_ERROR, and returns FALSE. */
gboolean lb_job_blame (LbJobField field, GError **error);

/* Whether the file would hold layers and filters. */
gboolean lb_is_xcf_name (const char *path);

/* The fields, escaped as in a URI, between commas. */
char *lb_job_to_line (const LbFileJob *job);
gboolean lb_job_from_line (LbFileJob *job, const char *line);

/* Replies share a stream with all that GIMP prints.  The first, with no error,
 * says that the plug-in is ready. */
void lb_job_write_reply (FILE *stream, const GError *error);

/* FALSE if the line is no reply. */
gboolean lb_job_read_reply (const char *line, GError **error);
