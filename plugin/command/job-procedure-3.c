/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Registers the command's procedure with GIMP 3. */
#include "job-procedure.h"

static GimpValueArray *
run (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer data)
{
  g_autofree char *line = NULL;
  GError *error = NULL;
  GimpPDBStatusType status;

  gegl_init (NULL, NULL);
  g_object_get (config, "job", &line, NULL);
  status = lb_job_procedure_run (line, &error);
  return gimp_procedure_new_return_values (procedure, status, error);
}

GimpProcedure *
lb_job_procedure_new (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure = gimp_procedure_new (
      plug_in, LB_JOB_PROCEDURE, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_documentation (procedure, LB_JOB_BLURB, NULL, NULL);
  gimp_procedure_set_attribution (procedure, LB_AUTHORS, LB_LICENCE, LB_YEAR);
  gimp_procedure_add_enum_argument (procedure, "run-mode", "Run mode",
                                    "The run mode", GIMP_TYPE_RUN_MODE,
                                    GIMP_RUN_NONINTERACTIVE, G_PARAM_READWRITE);
  gimp_procedure_add_string_argument (
      procedure, "job", "Job", "A job, or none to read standard input", "",
      G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  return procedure;
}
