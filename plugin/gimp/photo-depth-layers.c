/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Adds a phone photo's depth and sharp original to the image as layers. */
#include "photo-depth-layers.h"

#include <libgimp/gimpui.h>

#include "error.h"
#include "host/image.h"
#include "sources/depth-source.h"
#include "sources/phone-placing.h"
#include "sources/phone-source.h"

/* NULL if the user cancels. */
static GFile *
ask_for_file (const char *reason)
{
  const char *pictures = g_get_user_special_dir (G_USER_DIRECTORY_PICTURES);
  GtkWidget *chooser, *label;
  GFile *file = NULL;

#if GIMP_MAJOR_VERSION >= 3
  gimp_ui_init (LB_LAYERS_PROCEDURE);
#else
  gimp_ui_init (LB_LAYERS_PROCEDURE, FALSE);
#endif
  chooser = gtk_file_chooser_dialog_new (
      _ ("Choose the Phone's Photo"), NULL, GTK_FILE_CHOOSER_ACTION_OPEN,
      _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("_Open"), GTK_RESPONSE_OK, NULL);
  gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser),
                                       pictures ? pictures : g_get_home_dir ());
  label = gtk_label_new (reason);
  gtk_label_set_line_wrap (GTK_LABEL (label), TRUE);
  gtk_file_chooser_set_extra_widget (GTK_FILE_CHOOSER (chooser), label);
  gtk_dialog_set_default_response (GTK_DIALOG (chooser), GTK_RESPONSE_OK);
  gimp_window_set_transient (GTK_WINDOW (chooser));
  if (gtk_dialog_run (GTK_DIALOG (chooser)) == GTK_RESPONSE_OK)
    file = gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser));
  gtk_widget_destroy (chooser);
  gdk_display_flush (gdk_display_get_default ());
  return file;
}

static gboolean
check_drawable (gint32 drawable, LbDrawableInfo *info, GError **error)
{
  if (!lb_drawable_describe (drawable, info))
    g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                 _ ("Select the layer that shows the photo."));
  else if (info->is_indexed)
    g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                 _ ("An indexed image cannot hold a depth map. Convert it with "
                    "Image > Mode > RGB first."));
  else
    return TRUE;
  return FALSE;
}

static LbPhoto *
open_photo (gint32 drawable, GFile *file, GError **error)
{
  g_autofree char *path = NULL;

  if (!file)
    return lb_photo_depth_find (drawable, error);
  if (g_file_is_native (file))
    path = g_file_get_path (file);
  if (path)
    return lb_photo_depth_open (path, error);
  g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
               _ ("The photo must be a file on this computer."));
  return NULL;
}

/* Enlarged as the filter would enlarge it, and labelled so that the filter
 * reads the same numbers back. */
static GeglBuffer *
fit_depth (const LbPlacedPhoto *placed, gint32 drawable, GError **error)
{
  g_auto (LbPlacedMap) source = { 0 };
  g_autoptr (GeglBuffer) guide = NULL;
  g_autoptr (LbDepthMap) map = NULL;

  if (!lb_placed_photo_get_depth (placed, &source, error))
    return NULL;
  guide = lb_drawable_get_buffer (drawable);
  map =
      lb_depth_map_new (&source, guide, gegl_buffer_get_extent (guide), error);
  if (!map)
    return NULL;
  gegl_buffer_set_format (map->buffer,
                          lb_depth_format (gegl_buffer_get_format (guide)));
  return g_object_ref (map->buffer);
}

static gint32
add_layer (const LbDrawableInfo *over, const char *name, GeglBuffer *pixels,
           GError **error)
{
  const gint32 layer = lb_image_add_hidden_layer (
      over->image, name, &over->placement,
      babl_format_has_alpha (gegl_buffer_get_format (pixels)));
  g_autoptr (GeglBuffer) buffer = NULL;

  if (layer == LB_NO_DRAWABLE)
    {
      g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                   _ ("GIMP did not let a layer be added."));
      return layer;
    }
  buffer = lb_drawable_get_buffer (layer);
  gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, buffer, NULL);
  gegl_buffer_flush (buffer);
  lb_layer_update (layer);
  return layer;
}

/* Nothing is added until both pictures are ready. */
static gboolean
add_layers (LbPhotoLayers *layers, const LbPlacedPhoto *placed,
            const LbDrawableInfo *info, GError **error)
{
  g_autoptr (GeglBuffer) depth = fit_depth (placed, layers->drawable, error);
  g_autoptr (GeglBuffer) original = NULL;

  if (!depth)
    return FALSE;
  if (layers->with_original && lb_photo_get_info (placed->photo)->has_original)
    {
      original = lb_placed_photo_get_original (placed, layers->drawable, error);
      if (!original)
        return FALSE;
    }

  lb_image_begin_undo_step (info->image);
  if (original)
    layers->original =
        add_layer (info, _ (LB_LAYERS_ORIGINAL_NAME), original, error);
  if (!*error)
    layers->depth = add_layer (info, _ (LB_LAYERS_DEPTH_NAME), depth, error);
  lb_image_end_undo_step (info->image);
  return !*error;
}

GimpPDBStatusType
lb_photo_layers_add (LbPhotoLayers *layers, GimpRunMode mode, GError **error)
{
  g_autoptr (GFile) file = layers->file ? g_object_ref (layers->file) : NULL;
  LbDrawableInfo info;
  LbPlacedPhoto placed;
  LbPhoto *photo;

  layers->depth = layers->original = LB_NO_DRAWABLE;
  if (!check_drawable (layers->drawable, &info, error))
    return lb_procedure_status (*error);
  photo = open_photo (layers->drawable, file, error);
  if (!photo && !file && mode == GIMP_RUN_INTERACTIVE)
    {
      file = ask_for_file ((*error)->message);
      g_clear_error (error);
      if (!file)
        return GIMP_PDB_CANCEL;
      if (check_drawable (layers->drawable, &info, error))
        photo = open_photo (layers->drawable, file, error);
    }

  if (!photo ||
      !lb_photo_place (&placed, photo, layers->drawable,
                       photo != lb_photo_depth_find (layers->drawable, NULL),
                       error) ||
      !add_layers (layers, &placed, &info, error))
    return lb_procedure_status (*error);
  if (placed.is_doubtful)
    gimp_message (_ ("The image does not look like the photo that the depth "
                     "map comes from. If it has been cropped or turned, the "
                     "map will not line up."));
  if (mode != GIMP_RUN_NONINTERACTIVE)
    gimp_displays_flush ();
  return GIMP_PDB_SUCCESS;
}
