/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* image.h for GIMP 2.10. */
#include <libgimp/gimp.h>

#include "drawable.h"
#include "image.h"

GFile *
lb_image_get_source_file (gint32 image)
{
  g_autofree char *imported = gimp_image_get_imported_uri (image);
  g_autofree char *uri = imported ? NULL : gimp_image_get_uri (image);

  if (!imported && !uri)
    return NULL;
  /* A script's name for the file may be a path. */
  return g_file_new_for_commandline_arg (imported ? imported : uri);
}

char *
lb_image_serialize_metadata (gint32 image)
{
  g_autoptr (GObject) metadata = (GObject *)gimp_image_get_metadata (image);

  return metadata ? gimp_metadata_serialize ((GimpMetadata *)metadata) : NULL;
}

GArray *
lb_image_list_layers (gint32 image)
{
  int count = 0;
  g_autofree gint32 *layers = gimp_image_get_layers (image, &count);

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (gint32)),
                              layers, count);
}

gint32
lb_image_add_hidden_layer (gint32 image, const char *name,
                           const GeglRectangle *placement, gboolean has_alpha)
{
  const gint32 active = gimp_image_get_active_layer (image);
  const GimpImageType type =
      gimp_image_base_type (image) == GIMP_GRAY
          ? (has_alpha ? GIMP_GRAYA_IMAGE : GIMP_GRAY_IMAGE)
          : (has_alpha ? GIMP_RGBA_IMAGE : GIMP_RGB_IMAGE);
  const gint32 layer =
      gimp_layer_new (image, name, placement->width, placement->height, type,
                      100, gimp_image_get_default_new_layer_mode (image));

  if (layer <= 0 || !gimp_item_set_visible (layer, FALSE) ||
      !gimp_layer_set_offsets (layer, placement->x, placement->y) ||
      !gimp_image_insert_layer (image, layer, 0, 0))
    return LB_NO_DRAWABLE;
  if (active > 0)
    gimp_image_set_active_layer (image, active);
  return layer;
}

void
lb_layer_update (gint32 layer)
{
  gimp_drawable_update (layer, 0, 0, gimp_drawable_width (layer),
                        gimp_drawable_height (layer));
}

gint32
lb_layer_cover_with_copy (gint32 layer, const char *name)
{
  const gint32 image = gimp_item_get_image (layer);
  const gint32 copy = gimp_layer_copy (layer);

  if (copy <= 0 || !gimp_item_set_name (copy, name) ||
      !gimp_image_insert_layer (image, copy,
                                MAX (gimp_item_get_parent (layer), 0),
                                gimp_image_get_item_position (image, layer)))
    return LB_NO_DRAWABLE;
  if (gimp_drawable_has_alpha (layer) || gimp_layer_get_mask (layer) > 0 ||
      gimp_layer_get_opacity (layer) < 100 ||
      gimp_layer_get_mode (layer) !=
          gimp_image_get_default_new_layer_mode (image))
    gimp_item_set_visible (layer, FALSE);
  return copy;
}

gint32
lb_image_add_hidden_channel (gint32 image, const char *name)
{
  const gint32 active = gimp_image_get_active_layer (image);
  const gint32 channel =
      gimp_channel_new (image, name, gimp_image_width (image),
                        gimp_image_height (image), 50, &(GimpRGB){ .a = 1 });

  if (channel <= 0 || !gimp_item_set_visible (channel, FALSE) ||
      !gimp_image_insert_channel (image, channel, 0, 0))
    return LB_NO_DRAWABLE;
  if (active > 0)
    gimp_image_set_active_layer (image, active);
  return channel;
}
