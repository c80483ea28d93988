/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Registers the command's procedure with GIMP 2.10. */
#include "job-procedure.h"

void
lb_job_procedure_install (void)
{
  const GimpParamDef arguments[] = {
    { GIMP_PDB_INT32, "run-mode", "The run mode { RUN-NONINTERACTIVE (1) }" },
    { GIMP_PDB_STRING, "job", "A job, or none to read standard input" },
  };

  gimp_install_procedure (LB_JOB_PROCEDURE, LB_JOB_BLURB, LB_JOB_BLURB,
                          LB_AUTHORS, LB_LICENCE, LB_YEAR, NULL, NULL,
                          GIMP_PLUGIN, G_N_ELEMENTS (arguments), 0, arguments,
                          NULL);
}
