/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* gimp-loader.h for GIMP 2.10, whose loaders turn the picture upright. */
#include <libgimp/gimp.h>

#include "gimp-loader.h"

gint32
lb_gimp_loader_load (GFile *file, char **reason)
{
  const GimpPDBErrorHandler handler = gimp_plugin_get_pdb_error_handler ();
  g_autofree char *path = g_file_get_path (file);
  gint32 image;

  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_PLUGIN);
  image = gimp_file_load (GIMP_RUN_NONINTERACTIVE, path, path);
  *reason = image > 0 ? NULL : g_strdup (gimp_get_pdb_error ());
  gimp_plugin_set_pdb_error_handler (handler);
  if (image <= 0)
    return -1;
  gimp_image_undo_disable (image);
  return image;
}

void
lb_gimp_loader_remove_layer (gint32 image, gint32 layer)
{
  gimp_image_remove_layer (image, layer);
  gimp_image_resize_to_layers (image);
}

gint32
lb_gimp_loader_merge_layers (gint32 image)
{
  return gimp_image_merge_visible_layers (image, GIMP_CLIP_TO_IMAGE);
}

void
lb_gimp_loader_delete (gint32 image)
{
  gimp_image_delete (image);
}
