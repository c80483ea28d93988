/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* image.h for GIMP 3. */
#include <libgimp/gimp.h>

#include "drawable.h"
#include "image.h"

GFile *
lb_image_get_source_file (gint32 id)
{
  GimpImage *image = gimp_image_get_by_id (id);
  GFile *imported = gimp_image_get_imported_file (image);

  return imported ? imported : gimp_image_get_file (image);
}

char *
lb_image_serialize_metadata (gint32 id)
{
  g_autoptr (GObject) metadata =
      (GObject *)gimp_image_get_metadata (gimp_image_get_by_id (id));

  return metadata ? gimp_metadata_serialize ((GimpMetadata *)metadata) : NULL;
}

GArray *
lb_image_list_layers (gint32 image)
{
  g_autofree GimpLayer **layers =
      gimp_image_get_layers (gimp_image_get_by_id (image));
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (gint32));

  for (int i = 0; layers && layers[i]; i++)
    {
      const gint32 id = gimp_item_get_id (GIMP_ITEM (layers[i]));

      g_array_append_val (ids, id);
    }
  return ids;
}

gint32
lb_image_add_hidden_layer (gint32 id, const char *name,
                           const GeglRectangle *placement, gboolean has_alpha)
{
  GimpImage *image = gimp_image_get_by_id (id);
  g_autofree GimpLayer **selected = gimp_image_get_selected_layers (image);
  const GimpImageType type =
      gimp_image_get_base_type (image) == GIMP_GRAY
          ? (has_alpha ? GIMP_GRAYA_IMAGE : GIMP_GRAY_IMAGE)
          : (has_alpha ? GIMP_RGBA_IMAGE : GIMP_RGB_IMAGE);
  GimpLayer *layer =
      gimp_layer_new (image, name, placement->width, placement->height, type,
                      100, gimp_image_get_default_new_layer_mode (image));

  if (!layer || !gimp_item_set_visible (GIMP_ITEM (layer), FALSE) ||
      !gimp_layer_set_offsets (layer, placement->x, placement->y) ||
      !gimp_image_insert_layer (image, layer, NULL, 0))
    return LB_NO_DRAWABLE;
  if (selected && selected[0])
    gimp_image_set_selected_layers (image, (const GimpLayer **)selected);
  return gimp_item_get_id (GIMP_ITEM (layer));
}

void
lb_layer_update (gint32 id)
{
  GimpDrawable *layer = gimp_drawable_get_by_id (id);

  gimp_drawable_update (layer, 0, 0, gimp_drawable_get_width (layer),
                        gimp_drawable_get_height (layer));
}

gint32
lb_layer_cover_with_copy (gint32 id, const char *name)
{
  GimpLayer *layer = gimp_layer_get_by_id (id);
  GimpItem *item = GIMP_ITEM (layer);
  GimpImage *image = gimp_item_get_image (item);
  GimpLayer *copy = gimp_layer_copy (layer);

  if (!copy || !gimp_item_set_name (GIMP_ITEM (copy), name) ||
      !gimp_image_insert_layer (image, copy,
                                GIMP_LAYER (gimp_item_get_parent (item)),
                                gimp_image_get_item_position (image, item)))
    return LB_NO_DRAWABLE;
  if (gimp_drawable_has_alpha (GIMP_DRAWABLE (layer)) ||
      gimp_layer_get_mask (layer) || gimp_layer_get_opacity (layer) < 100 ||
      gimp_layer_get_mode (layer) !=
          gimp_image_get_default_new_layer_mode (image))
    gimp_item_set_visible (item, FALSE);
  return gimp_item_get_id (GIMP_ITEM (copy));
}

gint32
lb_image_add_hidden_channel (gint32 id, const char *name)
{
  GimpImage *image = gimp_image_get_by_id (id);
  g_autofree GimpLayer **selected = gimp_image_get_selected_layers (image);
  g_autoptr (GObject) black = G_OBJECT (gegl_color_new ("black"));
  GimpChannel *channel =
      gimp_channel_new (image, name, gimp_image_get_width (image),
                        gimp_image_get_height (image), 50, GEGL_COLOR (black));

  if (!channel || !gimp_item_set_visible (GIMP_ITEM (channel), FALSE) ||
      !gimp_image_insert_channel (image, channel, NULL, 0))
    return LB_NO_DRAWABLE;
  if (selected && selected[0])
    gimp_image_set_selected_layers (image, (const GimpLayer **)selected);
  return gimp_item_get_id (GIMP_ITEM (channel));
}
