/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* gimp-loader.h for GIMP 3. */
#include <libgimp/gimp.h>

#include "gimp-loader.h"

gint32
lb_gimp_loader_load (GFile *file, char **reason)
{
  GimpPlugIn *plug_in = gimp_get_plug_in ();
  const GimpPDBErrorHandler handler =
      gimp_plug_in_get_pdb_error_handler (plug_in);
  GimpImage *image;

  gimp_plug_in_set_pdb_error_handler (plug_in, GIMP_PDB_ERROR_HANDLER_PLUGIN);
  image = gimp_file_load (GIMP_RUN_NONINTERACTIVE, file);
  *reason = image ? NULL : g_strdup (gimp_pdb_get_last_error (gimp_get_pdb ()));
  gimp_plug_in_set_pdb_error_handler (plug_in, handler);
  if (!image)
    return -1;
  gimp_image_undo_disable (image);
  gimp_image_policy_rotate (image, FALSE);
  return gimp_image_get_id (image);
}

void
lb_gimp_loader_remove_layer (gint32 id, gint32 layer)
{
  GimpImage *image = gimp_image_get_by_id (id);

  gimp_image_remove_layer (image, gimp_layer_get_by_id (layer));
  gimp_image_resize_to_layers (image);
}

gint32
lb_gimp_loader_merge_layers (gint32 image)
{
  return gimp_item_get_id (GIMP_ITEM (gimp_image_merge_visible_layers (
      gimp_image_get_by_id (image), GIMP_CLIP_TO_IMAGE)));
}

void
lb_gimp_loader_delete (gint32 image)
{
  gimp_image_delete (gimp_image_get_by_id (image));
}
