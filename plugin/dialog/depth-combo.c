/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lists every open drawable as a possible depth map. */
#include "depth-combo.h"

#include "i18n.h"

/* Long names are cut short rather than widen the dialog. */
#define MIN_WIDTH 150
#define MAX_NAME_CHARS 40

/* On one line, with both its ends: names often differ only in their last
 * letters. */
static void
append_name (GString *label, const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name ? name : "", -1);
  const glong length = g_utf8_strlen (valid, -1);
  glong i = 0;

  for (const char *c = valid; *c; c = g_utf8_next_char (c), i++)
    {
      const gunichar letter = g_utf8_get_char (c);

      if (i < MAX_NAME_CHARS / 2 || i >= length - MAX_NAME_CHARS / 2)
        g_string_append_unichar (label, g_unichar_iscntrl (letter) ||
                                                g_unichar_isspace (letter)
                                            ? ' '
                                            : letter);
      else if (i == MAX_NAME_CHARS / 2)
        g_string_append (label, "…");
    }
}

/* GIMP's own chooser leaves masks out, and in 3.0.4 fails on the thumbnails of
 * floating-point images. */
GtkWidget *
lb_depth_combo_new (void)
{
  GtkWidget *combo =
      gimp_int_combo_box_new (_ ("None: blur evenly"), LB_NO_DRAWABLE, NULL);
  g_autoptr (GArray) drawables = lb_list_drawables ();

  for (guint i = 0; i < drawables->len; i++)
    {
      const gint32 drawable = g_array_index (drawables, gint32, i);
      g_autofree char *name = lb_drawable_get_name (drawable);
      g_autofree char *image_name = lb_drawable_get_image_name (drawable);
      g_autoptr (GString) label = g_string_new (NULL);

      append_name (label, name);
      g_string_append (label, " – ");
      append_name (label, image_name);
      gimp_int_combo_box_append (GIMP_INT_COMBO_BOX (combo),
                                 GIMP_INT_STORE_VALUE, drawable,
                                 GIMP_INT_STORE_LABEL, label->str, -1);
    }
  g_object_set (combo, "ellipsize", PANGO_ELLIPSIZE_END, "width-request",
                MIN_WIDTH, NULL);
  return combo;
}

gint32
lb_guess_depth_map (gint32 drawable)
{
  g_autoptr (GArray) drawables = lb_list_drawables ();

  if (drawables->len != 2)
    return LB_NO_DRAWABLE;
  return g_array_index (drawables, gint32,
                        g_array_index (drawables, gint32, 0) == drawable);
}
