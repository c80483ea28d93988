/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Moves rectangles, pixels and points alike. */
#include "turn.h"

#include "lensblur-map.h"
#include "render/depth/turning.h"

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

GeglBuffer *
lb_turn_plane (LbTurn turn, GeglBuffer *plane)
{
  int exif = 1;

  while (lb_orientation_swaps (exif) != turn.transposes ||
         lb_orientation_mirrors_x (exif) != turn.flips_x ||
         lb_orientation_mirrors_y (exif) != turn.flips_y)
    exif++;
  return exif == 1 ? g_object_ref (plane) : lb_buffer_turn (plane, exif);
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
