/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Translates between the form's choice of what stays sharp and a focus shape
 * with a depth map's id. */
#include "form.h"

static gboolean
is_on (GtkWidget *check)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (check));
}

LbKeep
lb_form_get_keep (const LbForm *form)
{
  return gtk_combo_box_get_active (GTK_COMBO_BOX (form->keep));
}

LbFocusShapeKind
lb_form_get_shape (const LbForm *form)
{
  const LbKeep keep = lb_form_get_keep (form);

  if (keep == LB_KEEP_BAND)
    return LB_FOCUS_SHAPE_BAND;
  return keep == LB_KEEP_ELLIPSE ? LB_FOCUS_SHAPE_ELLIPSE : LB_FOCUS_SHAPE_NONE;
}

gint32
lb_form_get_depth_map (const LbForm *form)
{
  const LbKeep keep = lb_form_get_keep (form);
  gint32 depth_map = LB_NO_DRAWABLE;

  if (keep == LB_KEEP_BY_PHOTO)
    return form->offer.has_original && is_on (form->uses_original)
               ? LB_PHOTO_DEPTH_AND_ORIGINAL
               : LB_PHOTO_DEPTH;
  if (keep == LB_KEEP_BY_MAP)
    gimp_int_combo_box_get_active (GIMP_INT_COMBO_BOX (form->depth_map),
                                   &depth_map);
  return depth_map;
}

gint32
lb_form_set_focus (LbForm *form, LbFocusShapeKind shape, gint32 depth_map)
{
  GimpIntComboBox *maps = GIMP_INT_COMBO_BOX (form->depth_map);
  LbKeep keep = LB_KEEP_NOTHING;

  if (lb_is_photo_depth (depth_map) && form->offer.has_photo_depth)
    {
      keep = LB_KEEP_BY_PHOTO;
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (form->uses_original),
                                    depth_map == LB_PHOTO_DEPTH_AND_ORIGINAL);
    }
  else if (depth_map > 0 && gimp_int_combo_box_set_active (maps, depth_map))
    keep = LB_KEEP_BY_MAP;
  else if (shape != LB_FOCUS_SHAPE_NONE)
    keep = shape == LB_FOCUS_SHAPE_BAND ? LB_KEEP_BAND : LB_KEEP_ELLIPSE;
  gtk_combo_box_set_active (GTK_COMBO_BOX (form->keep), keep);
  return lb_form_get_depth_map (form);
}

void
lb_form_show_focus (LbForm *form)
{
  gtk_notebook_set_current_page (GTK_NOTEBOOK (form->notebook), 0);
}

LbPreviewAids
lb_form_get_aids (const LbForm *form)
{
  return (LbPreviewAids){ .marks_focus = is_on (form->marks_focus),
                          .shows_depth = is_on (form->shows_depth),
                          .shows_guides = is_on (form->shows_guides) };
}
