/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Merges shadows, adds layers and sets filters. */
#include "result.h"

#include "error.h"
#include "host/image.h"
#include "i18n.h"
#include "selection.h"

static gboolean
ignores_selection (const LbBlurResult *result)
{
  return result->pixels || result->editable.maps;
}

gboolean
lb_result_needs_undo_group (const LbBlurResult *result)
{
  return result->blended || ignores_selection (result);
}

static gboolean
refuse (gint32 drawable, GError **error)
{
  g_autofree char *name = lb_drawable_get_name (drawable);

  g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
               _ ("GIMP did not let \"%s\" be changed. Check that it is an "
                  "ordinary, unlocked layer."),
               name ? name : "");
  return FALSE;
}

/* Moves `layer` on to a new one above it. */
static gboolean
add_layer (gint32 *layer, const char *name, GError **error)
{
  const gint32 copy = lb_layer_cover_with_copy (*layer, name);

  if (copy == LB_NO_DRAWABLE)
    return refuse (*layer, error);
  *layer = copy;
  return TRUE;
}

static gboolean
write_layer (gint32 layer, GeglBuffer *pixels, GError **error)
{
  return lb_drawable_replace_pixels (layer, pixels) || refuse (layer, error);
}

static gboolean
commit_whole (LbBlurResult *result, GError **error)
{
  LbEditable *editable = result->editable.maps ? &result->editable : NULL;
  gint32 layer = result->drawable;

  if (result->original)
    {
      if (!add_layer (&layer, _ (LB_ORIGINAL_NAME), error) ||
          !write_layer (layer, result->original, error))
        return FALSE;
      result->editable.source = layer;
    }
  if (result->pixels && editable && editable->source == layer &&
      !add_layer (&layer, _ ("Lens Blur (disc)"), error))
    return FALSE;
  return (!result->pixels || write_layer (layer, result->pixels, error)) &&
         lb_editable_set (layer, editable, error);
}

static gboolean
commit (LbBlurResult *result, GError **error)
{
  if (ignores_selection (result))
    return commit_whole (result, error);
  return lb_drawable_merge_shadow (result->drawable, &result->area) ||
         refuse (result->drawable, error);
}

gboolean
lb_result_commit (LbBlurResult *result, GError **error)
{
  g_autoptr (GeglBuffer) selection = NULL;
  LbDrawableInfo info;
  gboolean is_done;

  if (!ignores_selection (result) && gegl_rectangle_is_empty (&result->area))
    return TRUE;
  if (!lb_result_needs_undo_group (result) ||
      !lb_drawable_describe (result->drawable, &info) ||
      info.selection == LB_NO_DRAWABLE)
    return commit (result, error);

  selection = lb_selection_copy (&info);
  is_done = (result->blended ? lb_selection_open (&info, result->blended)
                             : lb_selection_clear (&info))
                ? commit (result, error)
                : refuse (result->drawable, error);
  return lb_drawable_replace_pixels (info.selection, selection)
             ? is_done
             : is_done && refuse (result->drawable, error);
}

void
lb_result_clear (LbBlurResult *result)
{
  if (!gegl_rectangle_is_empty (&result->area))
    lb_drawable_free_shadow (result->drawable);
  g_clear_object (&result->blended);
  g_clear_object (&result->pixels);
  g_clear_object (&result->original);
  lb_editable_clear (&result->editable);
}
