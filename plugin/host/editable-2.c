/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* editable.h for GIMP 2.10.  The parasite is text in three lines: the tattoo of
 * the source, the settings, and the maps. */
#include <libgimp/gimp.h>
#include <string.h>

#include "editable.h"
#include "error.h"
#include "i18n.h"

#define PARASITE "lens-blur-disc-editable"

const gboolean lb_editable_is_filter = FALSE;

static char **
read_lines (gint32 drawable)
{
  GimpParasite *parasite = gimp_item_get_parasite (drawable, PARASITE);
  g_autofree char *text = NULL;

  if (!parasite)
    return NULL;
  text = g_strndup (parasite->data, parasite->size);
  gimp_parasite_free (parasite);
  return text ? g_strsplit (text, "\n", 3) : NULL;
}

/* The result is a mere layer once its source has gone, or has another size. */
static gboolean
is_source_of (gint32 source, gint32 result)
{
  return source > 0 && source != result && !gimp_item_is_group (source) &&
         gimp_drawable_width (source) == gimp_drawable_width (result) &&
         gimp_drawable_height (source) == gimp_drawable_height (result);
}

gboolean
lb_editable_find (gint32 drawable, LbEditable *editable)
{
  g_auto (GStrv) lines = read_lines (drawable);
  guint64 tattoo;
  gint32 source;

  *editable = (LbEditable){ .source = drawable };
  lb_settings_init (&editable->settings);
  if (!lines || g_strv_length (lines) != 3 ||
      !g_ascii_string_to_unsigned (lines[0], 10, 1, G_MAXINT32, &tattoo,
                                   NULL) ||
      !lb_settings_parse (&editable->settings, lines[1], NULL))
    return FALSE;
  source = gimp_image_get_layer_by_tattoo (gimp_item_get_image (drawable),
                                           (int)tattoo);
  if (!is_source_of (source, drawable))
    return FALSE;
  editable->source = source;
  editable->maps = g_strdup (lines[2]);
  return TRUE;
}

gboolean
lb_editable_has_other_filters (gint32 drawable)
{
  return FALSE;
}

gboolean
lb_editable_check (gint32 drawable, GError **error)
{
  const gboolean is_layer =
      gimp_item_is_layer (drawable) && !gimp_layer_is_floating_sel (drawable);

  if (!is_layer)
    g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE, "%s", _ (LB_ONLY_LAYERS));
  return is_layer;
}

gboolean
lb_editable_set (gint32 drawable, const LbEditable *editable, GError **error)
{
  g_autofree char *settings = NULL;
  g_autofree char *text = NULL;
  GimpParasite *parasite;

  if (!editable)
    {
      gimp_item_detach_parasite (drawable, PARASITE);
      return TRUE;
    }
  settings =
      g_strdelimit (lb_settings_to_text (&editable->settings), "\n", ' ');
  text = g_strdup_printf ("%d\n%s\n%s", gimp_item_get_tattoo (editable->source),
                          settings, editable->maps);
  parasite = gimp_parasite_new (
      PARASITE, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE,
      strlen (text), text);
  gimp_item_attach_parasite (drawable, parasite);
  gimp_parasite_free (parasite);
  return TRUE;
}
