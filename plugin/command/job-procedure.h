/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The procedure that the command calls.  It opens, blurs and exports any number
 * of files in one process, so that the models are loaded once. */
#pragma once

#include "apply/procedure.h"
#include "job.h"

#define LB_JOB_BLURB "For the lens-blur-disc command; not for scripts"

GimpPDBStatusType lb_job_procedure_run (const char *line, GError **error);

#if GIMP_MAJOR_VERSION == 2
void lb_job_procedure_install (void);
#else
GimpProcedure *lb_job_procedure_new (GimpPlugIn *plug_in);
#endif
