/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The entry points that GEGL looks for in a module. */
#include <gmodule.h>

#include "i18n.h"
#include "operation.h"

G_MODULE_EXPORT const char *g_module_check_init (GModule *module);
G_MODULE_EXPORT const GeglModuleInfo *gegl_module_query (GTypeModule *module);
G_MODULE_EXPORT gboolean gegl_module_register (GTypeModule *module);

const char *
g_module_check_init (GModule *module)
{
  /* GEGL would unload it between uses, but its types are static. */
  g_module_make_resident (module);
  lb_i18n_bind (NULL);
  return NULL;
}

const GeglModuleInfo *
gegl_module_query (GTypeModule *module)
{
  static const GeglModuleInfo info = { GEGL_MODULE_ABI_VERSION };

  return &info;
}

gboolean
gegl_module_register (GTypeModule *module)
{
  /* It may be installed both for the user and for the system. */
  if (!g_type_from_name ("LbOperation"))
    {
      g_type_ensure (LB_TYPE_DISC_OPERATION);
      g_type_ensure (LB_TYPE_DEPTH_OF_FIELD);
      g_type_ensure (LB_TYPE_EDITABLE_OPERATION);
    }
  return TRUE;
}
