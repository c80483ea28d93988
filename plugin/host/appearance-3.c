/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP 3 gives a plug-in the pixels beneath a drawable's filters.  To see those
 * above, the filters are merged in a duplicate of the image, which shares its
 * tiles. */
#include "appearance.h"

#include <libgimp/gimp.h>

#include "drawable.h"

static gboolean
has_filters (GimpDrawable *drawable)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (drawable);

  for (int i = 0; filters && filters[i]; i++)
    if (gimp_drawable_filter_get_visible (filters[i]))
      return TRUE;
  return FALSE;
}

/* By its place in the stack, for tattoos need not be unique. */
static GimpItem *
find_copy (GimpItem *item, GimpImage *copy)
{
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (int));
  const gboolean is_mask = GIMP_IS_LAYER_MASK (item);
  GimpItem *found = NULL;

  if (is_mask)
    item = GIMP_ITEM (gimp_layer_from_mask (GIMP_LAYER_MASK (item)));
  for (GimpItem *at = item; at; at = gimp_item_get_parent (at))
    {
      int position =
          gimp_image_get_item_position (gimp_item_get_image (at), at);

      g_array_prepend_val (path, position);
    }
  for (guint i = 0; i < path->len; i++)
    {
      g_autofree GimpItem **stack =
          found                  ? gimp_item_get_children (found)
          : GIMP_IS_LAYER (item) ? (GimpItem **)gimp_image_get_layers (copy)
                                 : (GimpItem **)gimp_image_get_channels (copy);
      const int position = g_array_index (path, int, i);

      if (!stack || position < 0 ||
          position >=
              (int)gimp_core_object_array_get_length ((GObject **)stack))
        return NULL;
      found = stack[position];
      gimp_item_set_lock_content (found, FALSE);
      gimp_item_set_lock_position (found, FALSE);
    }
  return is_mask ? GIMP_ITEM (gimp_layer_get_mask (GIMP_LAYER (found))) : found;
}

/* For a group, whose filters cannot be merged: what the image shows when it has
 * nothing else.  `area` is in the image's coordinates. */
static GimpDrawable *
project_alone (GimpLayer *layer, GimpImage *image, GeglRectangle *area)
{
  g_autofree GimpLayer **layers = NULL;
  GimpLayer *projection;

  gimp_image_reorder_item (image, GIMP_ITEM (layer), NULL, 0);
  layers = gimp_image_get_layers (image);
  for (int i = 0; layers && layers[i]; i++)
    {
      gimp_item_set_lock_visibility (GIMP_ITEM (layers[i]), FALSE);
      gimp_item_set_visible (GIMP_ITEM (layers[i]), layers[i] == layer);
    }
  gimp_layer_set_opacity (layer, 100);
  if (gimp_layer_get_mask (layer))
    gimp_layer_remove_mask (layer, GIMP_MASK_DISCARD);
  gimp_image_resize (image, area->width, area->height, -area->x, -area->y);
  area->x = area->y = 0;

  projection = gimp_layer_new_from_visible (image, image, NULL);
  return projection && gimp_image_insert_layer (image, projection, NULL, 0)
             ? GIMP_DRAWABLE (projection)
             : NULL;
}

/* A filter may have grown the drawable beyond the area. */
static GeglBuffer *
copy_area (GimpDrawable *drawable, GeglRectangle area)
{
  const GeglRectangle extent = { 0, 0, area.width, area.height };
  g_autoptr (GeglBuffer) pixels = gimp_drawable_get_buffer (drawable);
  GeglBuffer *copy = gegl_buffer_new (&extent, gegl_buffer_get_format (pixels));
  int x, y;

  gimp_drawable_get_offsets (drawable, &x, &y);
  area.x -= x;
  area.y -= y;
  gegl_buffer_copy (pixels, &area, GEGL_ABYSS_CLAMP, copy, &extent);
  return copy;
}

static GeglBuffer *
apply_filters (GimpItem *item, GimpImage *scratch, GeglRectangle area)
{
  GimpDrawable *drawable = GIMP_DRAWABLE (find_copy (item, scratch));

  if (!drawable)
    return NULL;
  if (!gimp_item_is_group (GIMP_ITEM (drawable)))
    gimp_drawable_merge_filters (drawable);
  if (has_filters (drawable))
    drawable = GIMP_IS_LAYER (drawable)
                   ? project_alone (GIMP_LAYER (drawable), scratch, &area)
                   : NULL;
  return drawable ? copy_area (drawable, area) : NULL;
}

GeglBuffer *
lb_drawable_get_shown_buffer (gint32 drawable)
{
  LbDrawableInfo info;
  GimpImage *scratch;
  GeglBuffer *shown;

  if (!has_filters (gimp_drawable_get_by_id (drawable)) ||
      !lb_drawable_describe (drawable, &info))
    return lb_drawable_get_buffer (drawable);
  scratch = gimp_image_duplicate (gimp_image_get_by_id (info.image));
  if (!scratch)
    return NULL;
  gimp_image_undo_disable (scratch);
  gimp_selection_none (scratch);
  shown =
      apply_filters (gimp_item_get_by_id (drawable), scratch, info.placement);
  gimp_image_delete (scratch);
  return shown;
}

/* The PNG loader makes a profile of the gamma, and names it so in any
 * language.  The number has the locale's decimal mark. */
gboolean
lb_drawable_is_gamma_1_png (gint32 drawable)
{
  GimpItem *item = gimp_item_get_by_id (drawable);
  g_autoptr (GObject) profile = NULL;
  const char *description;

  if (!GIMP_IS_LAYER (item))
    return FALSE;
  profile =
      (GObject *)gimp_image_get_color_profile (gimp_item_get_image (item));
  if (!profile)
    return FALSE;
  description =
      gimp_color_profile_get_description (GIMP_COLOR_PROFILE (profile));
  return description &&
         g_pattern_match_simple ("*PNG's gAMA*(gamma 1?0000)*", description);
}
