/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The jobs that the command's arguments ask for. */
#pragma once

#include "job.h"
#include "settings/settings.h"

typedef struct
{
  /* Of LbFileJob, with the names that the user gave. */
  GArray *jobs;
  LbSettings settings;
  /* OUT, if it is a folder. */
  const char *folder;
  /* Files in IN that are no pictures. */
  guint n_left_out;
} LbJobList;

/* `arguments` are IN, OUT and the settings.  Clear the list either way. */
gboolean lb_job_list_read (LbJobList *list, char **arguments, GError **error);
void lb_job_list_clear (LbJobList *list);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbJobList, lb_job_list_clear)

/* Fails, in LB_JOB_ERROR, unless the job's files can be read. */
gboolean lb_job_check_files (const LbFileJob *job, GError **error);

/* Starts the message with "cannot open 'NAME': " or the like. */
void lb_job_explain (const LbFileJob *job, GError **error);
