/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Registers the pixel probe with GIMP 2.10. */
#include "probe.h"

static void
query (void)
{
  static const GimpParamDef arguments[] = {
    { GIMP_PDB_INT32, "run-mode", "" }, { GIMP_PDB_INT32, "drawable-id", "" },
    { GIMP_PDB_STRING, "action", "" },  { GIMP_PDB_STRING, "format", "" },
    { GIMP_PDB_STRING, "path", "" },
  };

  gimp_install_procedure (PROBE_PROCEDURE, "", "", "", "", "", NULL, NULL,
                          GIMP_PLUGIN, G_N_ELEMENTS (arguments), 0, arguments,
                          NULL);
}

static void
run (const char *name, int n_params, const GimpParam *params, int *n_results,
     GimpParam **results)
{
  static GimpParam status = { .type = GIMP_PDB_STATUS };

  status.data.d_status =
      probe_run (params[1].data.d_int32, params[2].data.d_string,
                 params[3].data.d_string, params[4].data.d_string);
  *n_results = 1;
  *results = &status;
}

const GimpPlugInInfo PLUG_IN_INFO = { .query_proc = query, .run_proc = run };

MAIN ()
