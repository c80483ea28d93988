/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The procedures of add-maps.h on GIMP 3. */
#include "add-maps.h"

static GimpValueArray *
run (GimpProcedure *procedure, GimpRunMode mode, GimpImage *image,
     GimpDrawable **drawables, GimpProcedureConfig *config, gpointer data)
{
  g_autoptr (GFile) file = NULL;
  LbAddMaps call = {
    .drawable = LB_NO_DRAWABLE,
    .is_phone_only = g_str_equal (gimp_procedure_get_name (procedure),
                                  LB_PHOTO_LAYERS_PROCEDURE),
  };
  GError *error = NULL;
  GimpPDBStatusType status;
  GimpValueArray *values;

  gegl_init (NULL, NULL);
  g_object_get (config, "file", &file, "with-original", &call.with_original,
                NULL);
  call.file = file;
  if (drawables && drawables[0])
    call.drawable = gimp_item_get_id (GIMP_ITEM (drawables[0]));
  status = lb_add_maps (&call, mode, &error);
  values = gimp_procedure_new_return_values (procedure, status, error);
  for (int i = 0; status == GIMP_PDB_SUCCESS && i < LB_N_ADDED; i++)
    if (call.added[i] != LB_NO_DRAWABLE)
      g_value_set_object (gimp_value_array_index (values, 1 + i),
                          gimp_item_get_by_id (call.added[i]));
  return values;
}

GimpProcedure *
lb_add_maps_new_procedure (GimpPlugIn *plug_in, const char *name)
{
  /* One image's file must not come back as the next one's last value. */
  const GParamFlags flags = G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE;
  const gboolean has_menu = g_str_equal (name, LB_ADD_MAPS_PROCEDURE);
  GimpProcedure *procedure = gimp_image_procedure_new (
      plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_image_types (procedure, LB_IMAGE_TYPES);
  gimp_procedure_set_sensitivity_mask (procedure,
                                       GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  if (has_menu)
    {
      gimp_procedure_set_menu_label (procedure, _ (LB_ADD_MAPS_MENU_LABEL));
      gimp_procedure_add_menu_path (procedure, LB_MENU_PATH);
    }
  gimp_procedure_set_documentation (
      procedure, has_menu ? _ (LB_ADD_MAPS_BLURB) : _ (LB_PHOTO_LAYERS_BLURB),
      _ (LB_ADD_MAPS_HELP), name);
  gimp_procedure_set_attribution (procedure, LB_AUTHORS, LB_LICENCE, LB_YEAR);

  gimp_procedure_add_file_argument (
      procedure, "file", _ ("File"), _ (LB_ADD_MAPS_FILE_BLURB),
      GIMP_FILE_CHOOSER_ACTION_OPEN, TRUE, NULL, flags);
  gimp_procedure_add_boolean_argument (procedure, "with-original",
                                       _ (LB_ORIGINAL_NAME),
                                       _ (LB_WITH_ORIGINAL_BLURB), TRUE, flags);
  for (int i = 0; i < (has_menu ? LB_N_ADDED : LB_ADDED_SUBJECT); i++)
    (i == LB_ADDED_SUBJECT ? gimp_procedure_add_channel_return_value
                           : gimp_procedure_add_layer_return_value) (
        procedure, lb_added_names[i].result, _ (lb_added_names[i].name),
        _ (lb_added_names[i].name), TRUE, G_PARAM_READWRITE);
  return procedure;
}
