/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Moves pixels and points exactly, without GEGL's operations, which the plug-in
 * does not load. */
#include "turn.h"

GeglRectangle
lb_turn_rect (LbTurn turn, GeglRectangle rect, int width, int height)
{
  if (turn.transposes)
    rect = (GeglRectangle){ rect.y, rect.x, rect.height, rect.width };
  if (turn.flips_x)
    rect.x = width - rect.x - rect.width;
  if (turn.flips_y)
    rect.y = height - rect.y - rect.height;
  return rect;
}

static void
turn_pixels (LbTurn turn, const float *from, float *to, int width, int height)
{
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        const ptrdiff_t column = turn.flips_x ? width - 1 - x : x;
        const ptrdiff_t row = turn.flips_y ? height - 1 - y : y;

        *to++ = from[turn.transposes ? column * height + row
                                     : row * width + column];
      }
}

GeglBuffer *
lb_turn_plane (LbTurn turn, GeglBuffer *plane)
{
  const Babl *format = babl_format ("Y float");
  const GeglRectangle extent =
      lb_turn_rect ((LbTurn){ .transposes = turn.transposes },
                    *gegl_buffer_get_extent (plane), 0, 0);
  GeglBufferIterator *iter;
  GeglBuffer *turned;

  if (!turn.transposes && !turn.flips_x && !turn.flips_y)
    return g_object_ref (plane);
  turned = gegl_buffer_new (&extent, format);
  iter = gegl_buffer_iterator_new (plane, NULL, 0, format, GEGL_ACCESS_READ,
                                   GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next (iter))
    {
      const GeglRectangle area =
          lb_turn_rect (turn, iter->items[0].roi, extent.width, extent.height);
      g_autofree float *pixels = g_new (float, iter->length);

      turn_pixels (turn, iter->items[0].data, pixels, area.width, area.height);
      gegl_buffer_set (turned, &area, 0, format, pixels, GEGL_AUTO_ROWSTRIDE);
    }
  return turned;
}

static LbStrokePoint
turn_point (LbTurn turn, LbStrokePoint point)
{
  if (turn.transposes)
    point = (LbStrokePoint){ point.y, point.x };
  return (LbStrokePoint){ turn.flips_x ? 1 - point.x : point.x,
                          turn.flips_y ? 1 - point.y : point.y };
}

LbStrokes *
lb_turn_strokes (LbTurn turn, const LbStrokes *strokes)
{
  g_autoptr (GPtrArray) list = lb_strokes_list (strokes);
  LbStrokes *turned = NULL;

  for (guint i = 0; i < list->len; i++)
    {
      LbStroke stroke = *(const LbStroke *)list->pdata[i];
      g_autofree LbStrokePoint *points = g_new (LbStrokePoint, stroke.n_points);
      g_autoptr (LbStrokes) earlier = turned;

      for (int j = 0; j < stroke.n_points; j++)
        points[j] = turn_point (turn, stroke.points[j]);
      stroke.points = points;
      turned = lb_strokes_append (earlier, &stroke);
    }
  return turned;
}
