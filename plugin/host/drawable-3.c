/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Drawables through GIMP 3's libgimp. */
#include "drawable.h"

#include <libgimp/gimp.h>

static gint32
id_of (gpointer item)
{
  return item ? gimp_item_get_id (item) : LB_NO_DRAWABLE;
}

/* Those among which the item is, if it is in the image at all. */
static GimpItem **
get_siblings (GimpItem *item, GimpImage *image)
{
  GimpItem *parent = gimp_item_get_parent (item);

  if (parent)
    return gimp_item_get_children (parent);
  return GIMP_IS_LAYER (item) ? (GimpItem **)gimp_image_get_layers (image)
                              : (GimpItem **)gimp_image_get_channels (image);
}

static gboolean
is_among_siblings (GimpItem *item, GimpImage *image)
{
  g_autofree GimpItem **siblings = get_siblings (item, image);

  for (int i = 0; siblings && siblings[i]; i++)
    if (id_of (siblings[i]) == id_of (item))
      return TRUE;
  return FALSE;
}

static gboolean
is_in_image (GimpItem *item, GimpImage *image)
{
  if (GIMP_IS_LAYER_MASK (item))
    {
      GimpLayer *layer = gimp_layer_from_mask (GIMP_LAYER_MASK (item));

      if (!layer || id_of (gimp_layer_get_mask (layer)) != id_of (item))
        return FALSE;
      item = GIMP_ITEM (layer);
    }
  if (GIMP_IS_SELECTION (item))
    return TRUE;
  for (; item; item = gimp_item_get_parent (item))
    if (!is_among_siblings (item, image))
      return FALSE;
  return TRUE;
}

gboolean
lb_drawable_describe (gint32 id, LbDrawableInfo *info)
{
  GimpDrawable *drawable;
  GimpItem *item;
  GimpImage *image;

  if (!gimp_item_id_is_valid (id) || !gimp_item_id_is_drawable (id))
    return FALSE;
  drawable = gimp_drawable_get_by_id (id);
  item = GIMP_ITEM (drawable);
  image = gimp_item_get_image (item);
  if (!image || !is_in_image (item, image))
    return FALSE;

  *info = (LbDrawableInfo){
    .image = gimp_image_get_id (image),
    .owner = GIMP_IS_LAYER_MASK (item)
                 ? id_of (gimp_layer_from_mask (GIMP_LAYER_MASK (item)))
                 : id_of (gimp_item_get_parent (item)),
    .selection = gimp_selection_is_empty (image) || GIMP_IS_SELECTION (item)
                     ? LB_NO_DRAWABLE
                     : id_of (gimp_image_get_selection (image)),
    .placement = { 0, 0, gimp_drawable_get_width (drawable),
                   gimp_drawable_get_height (drawable) },
    .canvas = { 0, 0, gimp_image_get_width (image),
                gimp_image_get_height (image) },
    .is_group = gimp_item_is_group (item),
    .is_indexed = gimp_drawable_is_indexed (drawable),
    .is_locked = gimp_item_get_lock_content (item),
  };
  return gimp_drawable_get_offsets (drawable, &info->placement.x,
                                    &info->placement.y);
}

char *
lb_drawable_get_name (gint32 id)
{
  return gimp_item_get_name (gimp_item_get_by_id (id));
}

gboolean
lb_drawable_get_selected_area (gint32 id, GeglRectangle *area)
{
  return gimp_drawable_mask_intersect (gimp_drawable_get_by_id (id), &area->x,
                                       &area->y, &area->width, &area->height);
}

GeglBuffer *
lb_drawable_get_buffer (gint32 id)
{
  return gimp_drawable_get_buffer (gimp_drawable_get_by_id (id));
}

GeglBuffer *
lb_drawable_get_shadow (gint32 id)
{
  return gimp_drawable_get_shadow_buffer (gimp_drawable_get_by_id (id));
}

gboolean
lb_drawable_merge_shadow (gint32 id, const GeglRectangle *area)
{
  GimpDrawable *drawable = gimp_drawable_get_by_id (id);

  return gimp_drawable_merge_shadow (drawable, TRUE) &&
         gimp_drawable_update (drawable, area->x, area->y, area->width,
                               area->height);
}

void
lb_drawable_free_shadow (gint32 id)
{
  gimp_drawable_free_shadow (gimp_drawable_get_by_id (id));
}

void
lb_image_begin_undo_step (gint32 image)
{
  gimp_image_undo_group_start (gimp_image_get_by_id (image));
}

void
lb_image_end_undo_step (gint32 image)
{
  gimp_image_undo_group_end (gimp_image_get_by_id (image));
}
