/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The limits and the errors that the readers of numbers share. */
#include "number-file.h"

#include <math.h>

#include "error.h"
#include "i18n.h"

gboolean
lb_number_file_refuse (GError **error, const char *cause)
{
  g_set_error_literal (error, LB_ERROR, LB_ERROR_SETTINGS, cause);
  return FALSE;
}

gboolean
lb_number_file_refuse_cut_short (GError **error)
{
  return lb_number_file_refuse (
      error, _ ("The file is damaged or cut short. Copy or export it again."));
}

gboolean
lb_number_file_allocate (LbNumberFile *file, gint64 width, gint64 height,
                         GError **error)
{
  if (width < 1 || height < 1)
    return lb_number_file_refuse (error, _ ("The map in it is empty."));
  if (MAX (width, height) > LB_NUMBERS_MAX_SIDE ||
      width * height > (gint64)LB_NUMBERS_MAX_MEGAPIXELS * 1000000)
    {
      g_set_error (
          error, LB_ERROR, LB_ERROR_SETTINGS,
          _ ("A picture in the file is too large, at %.0f × %.0f pixels: "
             "the limit is %d megapixels, and %d pixels a side."),
          (double)width, (double)height, LB_NUMBERS_MAX_MEGAPIXELS,
          LB_NUMBERS_MAX_SIDE);
      return FALSE;
    }
  file->map =
      (LbFloatMap){ width, height, g_try_new0 (float, (width * height)) };
  file->frame = (LbRect){ 0, 0, width, height };
  if (!file->map.values)
    g_set_error (error, LB_ERROR, LB_ERROR_MEMORY,
                 _ ("There is not enough memory to read the map."));
  return file->map.values != NULL;
}

float
lb_float_from_half (guint bits)
{
  const int exponent = bits >> 10 & 31, fraction = bits & 1023;
  const float size = exponent == 31 ? (fraction ? NAN : INFINITY)
                                    : ldexpf (fraction + (exponent ? 1024 : 0),
                                              MAX (exponent, 1) - 25);

  return bits >> 15 ? -size : size;
}
