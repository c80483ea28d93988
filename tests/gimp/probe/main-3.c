/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Registers the pixel probe with GIMP 3. */
#include "probe.h"

typedef GimpPlugIn Probe;
typedef GimpPlugInClass ProbeClass;

GType probe_get_type (void);

G_DEFINE_TYPE (Probe, probe, GIMP_TYPE_PLUG_IN)

static GimpValueArray *
run (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer data)
{
  g_autofree char *action = NULL;
  g_autofree char *format = NULL;
  g_autofree char *path = NULL;
  int drawable;

  g_object_get (config, "drawable-id", &drawable, "action", &action, "format",
                &format, "path", &path, NULL);
  return gimp_procedure_new_return_values (
      procedure, probe_run (drawable, action, format, path), NULL);
}

static GimpProcedure *
create_procedure (GimpPlugIn *plug_in, const char *name)
{
  static const char *const strings[] = { "action", "format", "path" };
  GimpProcedure *procedure = gimp_procedure_new (
      plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_add_enum_argument (procedure, "run-mode", "run-mode", NULL,
                                    GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE,
                                    G_PARAM_READWRITE);
  gimp_procedure_add_int_argument (procedure, "drawable-id", "drawable-id",
                                   NULL, 0, G_MAXINT, 0, G_PARAM_READWRITE);
  for (guint i = 0; i < G_N_ELEMENTS (strings); i++)
    gimp_procedure_add_string_argument (procedure, strings[i], strings[i], NULL,
                                        "", G_PARAM_READWRITE);
  return procedure;
}

static GList *
query_procedures (GimpPlugIn *plug_in)
{
  return g_list_append (NULL, g_strdup (PROBE_PROCEDURE));
}

static gboolean
stay_untranslated (GimpPlugIn *plug_in, const char *name, char **domain,
                   char **dir)
{
  return FALSE;
}

static void
probe_init (Probe *self)
{
}

static void
probe_class_init (ProbeClass *class)
{
  class->query_procedures = query_procedures;
  class->create_procedure = create_procedure;
  class->set_i18n = stay_untranslated;
}

GIMP_MAIN (probe_get_type ())
