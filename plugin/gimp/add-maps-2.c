/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The procedures of add-maps.h on GIMP 2.10. */
#include "add-maps.h"

static int
count_results (const char *name)
{
  return g_str_equal (name, LB_ADD_MAPS_PROCEDURE) ? LB_N_ADDED
                                                   : LB_ADDED_SUBJECT;
}

static GimpPDBArgType
type_of (LbAdded which)
{
  return which == LB_ADDED_SUBJECT ? GIMP_PDB_CHANNEL : GIMP_PDB_LAYER;
}

void
lb_add_maps_install (const char *name)
{
  const gboolean has_menu = g_str_equal (name, LB_ADD_MAPS_PROCEDURE);
  const GimpParamDef arguments[] = {
    { GIMP_PDB_INT32, "run-mode",
      "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1) }" },
    { GIMP_PDB_IMAGE, "image", _ ("The image") },
    { GIMP_PDB_DRAWABLE, "drawable", _ ("The layer that shows the photo") },
    { GIMP_PDB_STRING, "file", _ (LB_ADD_MAPS_FILE_BLURB) },
    { GIMP_PDB_INT32, "with-original", _ (LB_WITH_ORIGINAL_BLURB) },
  };
  GimpParamDef results[LB_N_ADDED];

  for (int i = 0; i < LB_N_ADDED; i++)
    results[i] = (GimpParamDef){ type_of (i), (char *)lb_added_names[i].result,
                                 _ (lb_added_names[i].name) };
  gimp_install_procedure (
      name, has_menu ? LB_ADD_MAPS_BLURB : LB_PHOTO_LAYERS_BLURB,
      _ (LB_ADD_MAPS_HELP), LB_AUTHORS, LB_LICENCE, LB_YEAR,
      has_menu ? LB_ADD_MAPS_MENU_LABEL : NULL, LB_IMAGE_TYPES, GIMP_PLUGIN,
      G_N_ELEMENTS (arguments), count_results (name), arguments, results);
  if (has_menu)
    gimp_plugin_menu_register (name, LB_MENU_PATH);
}

void
lb_add_maps_run (const char *name, const GimpParam *params, int *n_results,
                 GimpParam **results)
{
  /* Both are read after this returns. */
  static GimpParam values[1 + LB_N_ADDED];
  static GError *error;
  const GimpRunMode mode = params[0].data.d_int32;
  const char *path = params[3].data.d_string;
  g_autoptr (GFile) file = path && *path ? g_file_parse_name (path) : NULL;
  LbAddMaps call = {
    .drawable = params[2].data.d_drawable,
    .file = file,
    /* The menu passes zeros. */
    .with_original = params[4].data.d_int32 || mode != GIMP_RUN_NONINTERACTIVE,
    .is_phone_only = g_str_equal (name, LB_PHOTO_LAYERS_PROCEDURE),
  };
  const GimpPDBStatusType status = lb_add_maps (&call, mode, &error);

  values[0] = (GimpParam){ GIMP_PDB_STATUS, { .d_status = status } };
  for (int i = 0; i < LB_N_ADDED; i++)
    values[1 + i] = (GimpParam){ type_of (i), { .d_drawable = call.added[i] } };
  if (error)
    values[1] = (GimpParam){ GIMP_PDB_STRING, { .d_string = error->message } };
  *n_results =
      1 + (status == GIMP_PDB_SUCCESS ? count_results (name) : !!error);
  *results = values;
}
