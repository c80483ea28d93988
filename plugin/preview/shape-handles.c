/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The geometry of a focus shape's handles. */
#include "shape-handles.h"

#include <math.h>

#include "settings/settings-table.h"

#define DEGREE (G_PI / 180)

/* In reaches: the least gap between two handles, and how far out the handles
 * that turn the shape are. */
#define HANDLE_GAP 1.6
#define BAND_LEVER 12
#define ELLIPSE_LEVER 4

static void
add_pair (LbGuides *guides, LbGrip grip, double along, double across)
{
  const double x = along * guides->cosine + across * guides->sine;
  const double y = across * guides->cosine - along * guides->sine;

  for (int side = -1; side <= 1; side += 2)
    guides->handles[guides->n_handles++] = (LbHandle){
      grip, { guides->centre.x + side * x, guides->centre.y + side * y }
    };
}

void
lb_guides_init (LbGuides *guides, const LbSettings *settings,
                const LbViewport *view, double reach)
{
  const double gap = HANDLE_GAP * reach;
  const double sharp = lb_viewport_get_unit (view) * settings->focus_size / 2;
  const double side = MAX (sharp * settings->focus_stretch, gap);

  *guides = (LbGuides){
    .is_band = settings->focus_shape == LB_FOCUS_SHAPE_BAND,
    .centre = lb_viewport_to_screen (
        view, (LbPoint){ settings->focus_x, settings->focus_y }),
    .angle = settings->focus_angle * DEGREE,
    .cosine = cos (settings->focus_angle * DEGREE),
    .sine = sin (settings->focus_angle * DEGREE),
    .sharp = sharp,
    .blurred = sharp + lb_viewport_get_unit (view) * settings->focus_falloff,
    .stretch = settings->focus_stretch,
  };
  if (settings->focus_shape == LB_FOCUS_SHAPE_NONE)
    return;
  guides->handles[guides->n_handles++] =
      (LbHandle){ LB_GRIP_MOVE, guides->centre };
  add_pair (guides, LB_GRIP_SIZE, 0, MAX (sharp, gap));
  add_pair (guides, LB_GRIP_FALLOFF, 0,
            MAX (guides->blurred, MAX (sharp, gap) + gap));
  add_pair (guides, LB_GRIP_TURN,
            guides->is_band ? BAND_LEVER * reach : side + ELLIPSE_LEVER * reach,
            0);
  if (!guides->is_band)
    add_pair (guides, LB_GRIP_STRETCH, side, 0);
}

/* x along the shape and y across it, from its centre. */
static LbPoint
to_shape (const LbGuides *guides, LbPoint point)
{
  const double x = point.x - guides->centre.x;
  const double y = point.y - guides->centre.y;

  return (LbPoint){ x * guides->cosine - y * guides->sine,
                    x * guides->sine + y * guides->cosine };
}

/* The distance by which the blur grows. */
static double
distance (const LbGuides *guides, LbPoint point)
{
  const LbPoint at = to_shape (guides, point);

  return guides->is_band ? fabs (at.y) : hypot (at.x / guides->stretch, at.y);
}

LbGrip
lb_guides_find_grip (const LbGuides *guides, LbPoint point, double reach)
{
  const double to_sharp = fabs (distance (guides, point) - guides->sharp);
  const double to_blurred = fabs (distance (guides, point) - guides->blurred);
  LbGrip grip = LB_GRIP_NONE;
  double nearest = reach;

  for (int i = 0; i < guides->n_handles; i++)
    {
      const LbPoint at = guides->handles[i].at;
      const double gap = hypot (at.x - point.x, at.y - point.y);

      if (gap <= nearest)
        {
          nearest = gap;
          grip = guides->handles[i].grip;
        }
    }
  if (grip || !guides->n_handles || MIN (to_sharp, to_blurred) > reach / 2)
    return grip;
  return to_sharp < to_blurred ? LB_GRIP_SIZE : LB_GRIP_FALLOFF;
}

static void
set_nearest (LbSettings *settings, const char *name, double number)
{
  const LbSetting *row = lb_settings_table;
  g_auto (GValue) value = G_VALUE_INIT;
  double unit;

  while (!g_str_equal (row->name, name))
    row++;
  unit = pow (10, row->slider.digits);
  number = round (number * unit) / unit + 0.0;
  g_value_set_double (g_value_init (&value, G_TYPE_DOUBLE),
                      CLAMP (number, row->least, row->greatest));
  lb_settings_set_value (settings, name, &value, NULL);
}

void
lb_place_focus (const LbViewport *view, LbPoint point, LbSettings *settings)
{
  const LbPoint at = lb_viewport_to_layer (view, point);

  set_nearest (settings, "focus-x", at.x);
  set_nearest (settings, "focus-y", at.y);
}

static double
bearing (const LbGuides *guides, LbPoint point)
{
  return atan2 (guides->centre.y - point.y, point.x - guides->centre.x) /
         DEGREE;
}

/* All by the pointer's movement, so that nothing jumps as it is taken. */
void
lb_shape_drag_to (const LbShapeDrag *drag, const LbViewport *view,
                  LbPoint point, LbSettings *settings)
{
  const LbSettings *before = &drag->before;
  const LbPoint start = drag->start;
  LbGuides guides;
  double outwards, sideways, turn;

  lb_guides_init (&guides, before, view, 1);
  outwards = (distance (&guides, point) - distance (&guides, start)) /
             lb_viewport_get_unit (view);
  sideways =
      fabs (to_shape (&guides, point).x) - fabs (to_shape (&guides, start).x);
  turn = bearing (&guides, point) - bearing (&guides, start);

  if (drag->grip == LB_GRIP_MOVE)
    lb_place_focus (view,
                    (LbPoint){ guides.centre.x + point.x - start.x,
                               guides.centre.y + point.y - start.y },
                    settings);
  else if (drag->grip == LB_GRIP_TURN)
    set_nearest (settings, "focus-angle",
                 remainder (before->focus_angle + turn, 360));
  else if (drag->grip == LB_GRIP_SIZE)
    set_nearest (settings, "focus-size", before->focus_size + 2 * outwards);
  else if (drag->grip == LB_GRIP_FALLOFF)
    set_nearest (settings, "focus-falloff", before->focus_falloff + outwards);
  else if (drag->grip == LB_GRIP_STRETCH)
    set_nearest (settings, "focus-stretch",
                 before->focus_stretch + sideways / MAX (guides.sharp, 1));
}
