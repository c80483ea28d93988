/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads "Pf", the width, the height and a scale, whose sign gives the byte
 * order; then floats, from the bottom row up. */
#include "pfm.h"

#include <math.h>

#define MAX_HEADER 128

gboolean
lb_is_pfm (LbSpan bytes)
{
  return LB_SPAN_AFTER (bytes, "Pf").size > 0 &&
         g_ascii_isspace (bytes.data[2]);
}

gboolean
lb_pfm_read (LbSpan bytes, LbNumberFile *file, GError **error)
{
  g_autofree char *header =
      g_strndup ((const char *)bytes.data, MIN (bytes.size, MAX_HEADER));
  char *at = header + 2;
  const gint64 width = g_ascii_strtoll (at, &at, 10);
  const gint64 height = g_ascii_strtoll (at, &at, 10);
  const double scale = g_ascii_strtod (at, &at);
  const double size = 4.0 * width * height;
  LbSpan data = lb_span_from (bytes, at - header + 1);

  if (!g_ascii_isspace (*at) || !isnormal ((float)scale) || size > data.size)
    return lb_number_file_refuse_cut_short (error);
  /* Written as text on Windows, the header ends in two characters. */
  data =
      lb_span_from (data, at[0] == '\r' && at[1] == '\n' && size < data.size);
  if (!lb_number_file_allocate (file, width, height, error))
    return FALSE;
  for (gint64 y = 0; y < height; y++)
    for (gint64 x = 0; x < width; x++)
      {
        const union
        {
          guint32 bits;
          float value;
        } number = { lb_span_number (data, 4 * (y * width + x), 4, scale < 0) };

        file->map.values[(height - 1 - y) * width + x] =
            number.value * (float)fabs (scale);
      }
  file->kind = LB_MAP_NUMBERS;
  file->is_linear_light = TRUE;
  return TRUE;
}
