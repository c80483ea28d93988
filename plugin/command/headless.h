/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A GIMP without windows that does the command's jobs, and ends with it. */
#pragma once

#include "job.h"

/* From now on a signal that would end the command ends GIMP, and is noted. */
void lb_signals_catch (void);

/* The signal, or 0. */
int lb_signals_get_caught (void);

/* Starts GIMP unless it is running, as it may not be after a crash. */
gboolean lb_headless_start (GError **error);

/* Prints what the plug-ins tell the user.  Errors are of LB_JOB_ERROR. */
gboolean lb_headless_run (const LbFileJob *job, GError **error);

void lb_headless_stop (void);
