/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Reads a file of numbers into a buffer, and works out where that lies. */
#include "number-placing.h"

#include <math.h>

#include "render/depth/depth-map.h"
#include "render/depth/turning.h"

/* GIMP opens only the part of a render that has pixels, so an area of that
 * part's size is that part. */
static GeglRectangle
place (const LbNumberFile *file, GeglRectangle area)
{
  const double across = (double)area.width / file->frame.width;
  const double down = (double)area.height / file->frame.height;

  if ((area.width == file->map.width && area.height == file->map.height) ||
      MAX (across, down) * LB_NUMBERS_MAX_SIDE > G_MAXINT / 4.0)
    return area;
  return (GeglRectangle){ area.x - lround (file->frame.x * across),
                          area.y - lround (file->frame.y * down),
                          MAX (lround (file->map.width * across), 1),
                          MAX (lround (file->map.height * down), 1) };
}

gboolean
lb_numbers_place (LbNumberReader read, LbSpan bytes, GeglRectangle area,
                  LbPlacedMap *map, GError **error)
{
  const Babl *format = babl_format ("Y float");
  g_auto (LbNumberFile) file = { 0 };

  if (!read (bytes, &file, error))
    return FALSE;
  *map = (LbPlacedMap){
    .buffer = lb_buffer_new_upright (file.map.values, format, file.map.width,
                                     file.map.height, GEGL_AUTO_ROWSTRIDE, 1),
    .extent = { 0, 0, file.map.width, file.map.height },
    .format = file.is_linear_light ? lb_depth_format (format) : format,
    .placement = place (&file, area),
    .kind = file.kind,
  };
  return TRUE;
}
