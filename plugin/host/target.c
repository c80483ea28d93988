/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Opens a drawable for the renderer, or says why it cannot be blurred. */
#include "target.h"

#include "drawable.h"
#include "error.h"
#include "i18n.h"

static gboolean
is_locked (const LbDrawableInfo *info)
{
  LbDrawableInfo item = *info;

  while (!item.is_locked)
    if (item.owner == LB_NO_DRAWABLE ||
        !lb_drawable_describe (item.owner, &item))
      return FALSE;
  return TRUE;
}

/* GIMP lets scripts pass all of these, and then fails silently at the merge. */
static gboolean
check_blurrable (gint32 drawable, const LbDrawableInfo *info, GError **error)
{
  g_autofree char *name = lb_drawable_get_name (drawable);

  if (info->is_indexed)
    g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                 _ ("Indexed images cannot be blurred. Convert the image with "
                    "Image > Mode > RGB first."));
  else if (info->is_group)
    g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                 _ ("\"%s\" is a layer group. Select a layer inside it, or "
                    "merge the group first."),
                 name);
  else if (is_locked (info))
    g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                 _ ("The pixels of \"%s\" are locked. Unlock them, and any "
                    "layer or group that it belongs to, first."),
                 name);
  else
    return TRUE;
  return FALSE;
}

static GeglBuffer *
get_selection (const LbDrawableInfo *info)
{
  g_autoptr (GeglBuffer) mask = lb_drawable_get_buffer (info->selection);

  return g_object_new (GEGL_TYPE_BUFFER, "source", mask, "shift-x",
                       info->placement.x, "shift-y", info->placement.y, "x", 0,
                       "y", 0, "width", info->placement.width, "height",
                       info->placement.height, NULL);
}

gboolean
lb_target_open (LbTarget *target, gint32 drawable, GError **error)
{
  LbDrawableInfo info;

  *target = (LbTarget){ 0 };
  if (!lb_drawable_describe (drawable, &info))
    {
      g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                   _ ("The layer is not part of an image. Add it to one, or "
                      "choose another layer."));
      return FALSE;
    }
  if (!check_blurrable (drawable, &info, error))
    return FALSE;

  target->buffer = lb_drawable_get_buffer (drawable);
  target->bounds =
      (GeglRectangle){ 0, 0, info.placement.width, info.placement.height };
  if (info.selection != LB_NO_DRAWABLE)
    target->selection = get_selection (&info);
  if (!lb_drawable_get_selected_area (drawable, &target->area))
    target->area = (GeglRectangle){ 0 };
  return TRUE;
}

void
lb_target_close (LbTarget *target)
{
  g_clear_object (&target->buffer);
  g_clear_object (&target->selection);
}
