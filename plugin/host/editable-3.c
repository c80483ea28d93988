/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* editable.h for GIMP 3: a filter with lensblur:editable. */
#include <libgimp/gimp.h>

#include "editable.h"
#include "error.h"
#include "i18n.h"
#include "render/stored/stored.h"

const gboolean lb_editable_is_filter = TRUE;

/* The topmost, or NULL. */
static GimpDrawableFilter *
find_filter (gint32 drawable)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (gimp_drawable_get_by_id (drawable));

  for (int i = 0; filters && filters[i]; i++)
    {
      g_autofree char *name =
          gimp_drawable_filter_get_operation_name (filters[i]);

      if (g_strcmp0 (name, LB_EDITABLE_OPERATION) == 0)
        return filters[i];
    }
  return NULL;
}

gboolean
lb_editable_find (gint32 drawable, LbEditable *editable)
{
  GimpDrawableFilter *filter = find_filter (drawable);
  GObject *config =
      filter ? G_OBJECT (gimp_drawable_filter_get_config (filter)) : NULL;

  *editable = (LbEditable){ .source = drawable };
  if (!config)
    return FALSE;
  /* The dialog shows what is wrong with them. */
  lb_settings_init (&editable->settings);
  lb_settings_from_object (&editable->settings, config, LB_SCOPE_EDITABLE,
                           NULL);
  editable->settings.editable = TRUE;
  g_object_get (config, LB_STORED_PROPERTY, &editable->maps, NULL);
  return TRUE;
}

gboolean
lb_editable_has_other_filters (gint32 drawable)
{
  g_autofree GimpDrawableFilter **filters =
      gimp_drawable_get_filters (gimp_drawable_get_by_id (drawable));
  const GimpDrawableFilter *ours = find_filter (drawable);

  for (int i = 0; filters && filters[i]; i++)
    if (filters[i] != ours && gimp_drawable_filter_get_visible (filters[i]))
      return TRUE;
  return FALSE;
}

gboolean
lb_editable_check (gint32 drawable, GError **error)
{
  const gboolean is_layer = gimp_item_id_is_layer (drawable);

  if (!is_layer)
    g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE, "%s", _ (LB_ONLY_LAYERS));
  return is_layer;
}

static GimpDrawableFilter *
new_filter (GimpDrawable *drawable, const LbEditable *editable, GError **error)
{
  GimpDrawableFilter *filter = gimp_drawable_filter_new (
      drawable, LB_EDITABLE_OPERATION, _ ("Lens Blur (disc)"));
  GObject *config;

  if (!filter)
    {
      g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                   _ ("An editable blur needs the plug-in's GEGL module, which "
                      "GIMP has not loaded. Install it, or turn Editable "
                      "off."));
      return NULL;
    }
  config = G_OBJECT (gimp_drawable_filter_get_config (filter));
  lb_settings_to_object (&editable->settings, config, LB_SCOPE_EDITABLE);
  g_object_set (config, LB_STORED_PROPERTY, editable->maps, NULL);
  return filter;
}

/* Updating a filter makes no step to undo, so the old one gives way to a new
 * one.  GIMP can only put that on top of the others. */
gboolean
lb_editable_set (gint32 id, const LbEditable *editable, GError **error)
{
  GimpDrawable *drawable = gimp_drawable_get_by_id (id);
  GimpDrawableFilter *old = find_filter (id);
  GimpDrawableFilter *filter =
      editable ? new_filter (drawable, editable, error) : NULL;

  if (editable && !filter)
    return FALSE;
  if (filter && old)
    {
      gimp_drawable_filter_set_opacity (filter,
                                        gimp_drawable_filter_get_opacity (old));
      gimp_drawable_filter_set_blend_mode (
          filter, gimp_drawable_filter_get_blend_mode (old));
    }
  if (old)
    gimp_drawable_filter_delete (old);
  if (filter)
    gimp_drawable_append_filter (drawable, filter);
  return TRUE;
}
