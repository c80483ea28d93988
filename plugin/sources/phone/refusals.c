/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The errors that several readers report. */
#include "refusals.h"

#include "i18n.h"

gboolean
lb_refuse_no_depth (GError **error)
{
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
               _ ("The file holds no depth map."));
  return FALSE;
}

gboolean
lb_refuse_no_matte (GError **error)
{
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_DEPTH,
               _ ("The file holds no matte of a person."));
  return FALSE;
}

gboolean
lb_refuse_lost (GError **error)
{
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_LOST,
               _ ("The file has lost the depth map that it may have had, as "
                  "happens when a photo is edited or shared. Use the original "
                  "file from the phone."));
  return FALSE;
}

gboolean
lb_refuse_cut_short (GError **error)
{
  return lb_refuse_damaged (
      error, _ ("It is cut short, or shorter than it says it is."));
}

gboolean
lb_refuse_damaged (GError **error, const char *cause)
{
  /* A library's message may quote the file. */
  g_autofree char *text = g_utf8_make_valid (cause, -1);

  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_DAMAGED,
               _ ("The file is damaged, so its depth cannot be used. %s"),
               text);
  return FALSE;
}

gboolean
lb_check_file_size (guint64 size, GError **error)
{
  if (size <= (guint64)LB_PHOTO_MAX_FILE_MB << 20)
    return TRUE;
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_TOO_LARGE,
               _ ("The file is too large to look for depth in: the limit is "
                  "%d MB."),
               LB_PHOTO_MAX_FILE_MB);
  return FALSE;
}

gboolean
lb_check_picture_size (gint64 width, gint64 height, LbPhotoPart part,
                       GError **error)
{
  const int limit = part <= LB_PHOTO_PART_MATTE ? LB_PHOTO_MAX_DEPTH_MEGAPIXELS
                                                : LB_PHOTO_MAX_MEGAPIXELS;

  if (width < 1 || height < 1)
    return lb_refuse_damaged (error, _ ("A picture in it has no size."));
  if (MAX (width, height) <= G_MAXUINT16 &&
      width * height <= (gint64)limit * 1000000)
    return TRUE;
  g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_TOO_LARGE,
               _ ("A picture in the file is too large, at %.0f × %.0f pixels: "
                  "the limit is %d megapixels, and %d pixels a side."),
               (double)width, (double)height, limit, G_MAXUINT16);
  return FALSE;
}
