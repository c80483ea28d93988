/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Drawables through GIMP 2.10's libgimp. */
#include "drawable.h"

#include <libgimp/gimp.h>

/* Those among which the item is, if it is in the image at all. */
static gint32 *
get_siblings (gint32 item, gint32 image, int *count)
{
  const gint32 parent = gimp_item_get_parent (item);

  if (parent > 0)
    return gimp_item_get_children (parent, count);
  return gimp_item_is_layer (item) ? gimp_image_get_layers (image, count)
                                   : gimp_image_get_channels (image, count);
}

static gboolean
is_among_siblings (gint32 item, gint32 image)
{
  int count = 0;
  g_autofree gint32 *siblings = get_siblings (item, image, &count);

  for (int i = 0; i < count; i++)
    if (siblings[i] == item)
      return TRUE;
  return FALSE;
}

static gboolean
is_in_image (gint32 item, gint32 image)
{
  if (gimp_item_is_layer_mask (item))
    {
      const gint32 layer = gimp_layer_from_mask (item);

      if (layer <= 0 || gimp_layer_get_mask (layer) != item)
        return FALSE;
      item = layer;
    }
  if (gimp_item_is_selection (item))
    return TRUE;
  for (; item > 0; item = gimp_item_get_parent (item))
    if (!is_among_siblings (item, image))
      return FALSE;
  return TRUE;
}

gboolean
lb_drawable_describe (gint32 drawable, LbDrawableInfo *info)
{
  gint32 image;

  if (!gimp_item_is_valid (drawable) || !gimp_item_is_drawable (drawable))
    return FALSE;
  image = gimp_item_get_image (drawable);
  if (!gimp_image_is_valid (image) || !is_in_image (drawable, image))
    return FALSE;

  *info = (LbDrawableInfo){
    .image = image,
    .owner = gimp_item_is_layer_mask (drawable)
                 ? gimp_layer_from_mask (drawable)
                 : gimp_item_get_parent (drawable),
    .selection =
        gimp_selection_is_empty (image) || gimp_item_is_selection (drawable)
            ? LB_NO_DRAWABLE
            : gimp_image_get_selection (image),
    .placement = { 0, 0, gimp_drawable_width (drawable),
                   gimp_drawable_height (drawable) },
    .canvas = { 0, 0, gimp_image_width (image), gimp_image_height (image) },
    .is_group = gimp_item_is_group (drawable),
    .is_indexed = gimp_drawable_is_indexed (drawable),
    .is_locked = gimp_item_get_lock_content (drawable),
  };
  return gimp_drawable_offsets (drawable, &info->placement.x,
                                &info->placement.y);
}

char *
lb_drawable_get_name (gint32 drawable)
{
  return gimp_item_get_name (drawable);
}

gboolean
lb_drawable_get_selected_area (gint32 drawable, GeglRectangle *area)
{
  return gimp_drawable_mask_intersect (drawable, &area->x, &area->y,
                                       &area->width, &area->height);
}

/* GIMP 2.10 labels every buffer sRGB, whatever the image's profile.  One that
 * babl cannot follow, made of look-up tables, stays so. */
static GeglBuffer *
label_with_profile (GeglBuffer *buffer, gint32 drawable)
{
  g_autoptr (GObject) profile = NULL;
  const Babl *space;

  if (!gimp_item_is_layer (drawable) || gimp_drawable_is_indexed (drawable))
    return buffer;
  profile =
      (GObject *)gimp_image_get_color_profile (gimp_item_get_image (drawable));
  space = profile ? gimp_color_profile_get_space (
                        GIMP_COLOR_PROFILE (profile),
                        GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, NULL)
                  : NULL;
  if (space)
    gegl_buffer_set_format (
        buffer,
        babl_format_with_space (
            babl_format_get_encoding (gegl_buffer_get_format (buffer)), space));
  return buffer;
}

GeglBuffer *
lb_drawable_get_buffer (gint32 drawable)
{
  return label_with_profile (gimp_drawable_get_buffer (drawable), drawable);
}

GeglBuffer *
lb_drawable_get_shadow (gint32 drawable)
{
  return label_with_profile (gimp_drawable_get_shadow_buffer (drawable),
                             drawable);
}

gboolean
lb_drawable_merge_shadow (gint32 drawable, const GeglRectangle *area)
{
  return gimp_drawable_merge_shadow (drawable, TRUE) &&
         gimp_drawable_update (drawable, area->x, area->y, area->width,
                               area->height);
}

void
lb_drawable_free_shadow (gint32 drawable)
{
  gimp_drawable_free_shadow (drawable);
}

void
lb_image_begin_undo_step (gint32 image)
{
  gimp_image_undo_group_start (image);
}

void
lb_image_end_undo_step (gint32 image)
{
  gimp_image_undo_group_end (image);
}
