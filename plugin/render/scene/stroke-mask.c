/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lays strokes over each other.  A stroke's distances are measured on a grid as
 * coarse as its radius allows, and its edge is drawn from them pixel by pixel.
 */
#include "stroke-mask.h"

#include <math.h>

#include "stroke-distance.h"

/* The least number of squares in a radius, where it has that many pixels. */
#define SQUARES_PER_RADIUS 12
/* The side of what is measured at once, in squares. */
#define BLOCK 128
/* How far an edge may move to an outline, as a share of the radius. */
#define SNAP_REACH 0.5f
/* A thing's own coarse outline counts from this coverage on. */
#define THING_FRINGE 0.1f

/* In pixels. */
typedef struct
{
  float radius;
  /* To either side of the radius. */
  float fade;
  float ring;
  int step;
} Tip;

LbStrokeMask *
lb_stroke_mask_new (const GeglRectangle *bounds)
{
  LbStrokeMask *mask = g_new0 (LbStrokeMask, 1);

  mask->buffer = gegl_buffer_new (bounds, babl_format ("YA u8"));
  return mask;
}

LbStrokeMask *
lb_stroke_mask_copy (const LbStrokeMask *mask)
{
  LbStrokeMask *copy = g_new (LbStrokeMask, 1);

  *copy = *mask;
  copy->buffer = gegl_buffer_dup (mask->buffer);
  return copy;
}

void
lb_stroke_mask_free (LbStrokeMask *mask)
{
  g_object_unref (mask->buffer);
  g_free (mask);
}

static inline void
lay (LbPaint *paint, LbStrokeKind kind, float cover)
{
  const int added = (int)(G_MAXUINT8 * cover + 0.5f);
  const int kept = G_MAXUINT8 - added;

  paint->cover =
      paint->cover * kept / G_MAXUINT8 + (kind == LB_STROKE_ERASE ? 0 : added);
  paint->blur =
      paint->blur * kept / G_MAXUINT8 + (kind == LB_STROKE_BLUR ? added : 0);
}

static GeglBufferIterator *
open_area (LbStrokeMask *mask, LbStrokeKind kind, const GeglRectangle *area)
{
  gegl_rectangle_bounding_box (&mask->painted, &mask->painted, area);
  if (kind == LB_STROKE_BLUR)
    gegl_rectangle_bounding_box (&mask->blurred, &mask->blurred, area);
  return gegl_buffer_iterator_new (mask->buffer, area, 0, NULL,
                                   GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 3);
}

static void
lay_distances (LbStrokeMask *mask, LbStrokeKind kind, const Tip *tip,
               const LbDistances *distances, GeglBuffer *picture,
               const GeglRectangle *area)
{
  GeglBufferIterator *iter = open_area (mask, kind, area);

  while (gegl_buffer_iterator_next (iter))
    {
      LbPaint *paints = iter->items[0].data;
      float *values = g_new (float, iter->length);

      lb_distances_enlarge (distances, picture, &iter->items[0].roi, values);
      for (int i = 0; i < iter->length; i++)
        {
          const float inside =
              MIN (0.5f + (tip->radius - values[i]) / (2 * tip->fade), 1);

          if (inside > 0)
            lay (&paints[i], kind, inside * inside * (3 - 2 * inside));
        }
      g_free (values);
    }
}

static void
paint_block (LbStrokeMask *mask, const LbStroke *stroke, const Tip *tip,
             const LbRenderJob *job, const GeglRectangle *area)
{
  /* Each square of the ring must find both of its sides. */
  const int margin = 2 + (int)(2 * tip->ring / tip->step);
  const LbRect squares = { floor ((double)area->x / tip->step),
                           floor ((double)area->y / tip->step),
                           area->width / tip->step + 1,
                           area->height / tip->step + 1 };
  const LbRect grid = lb_rect_grow (squares, margin, margin);
  g_autofree float *values = g_new (float, (size_t)grid.width *grid.height);
  LbDistances distances = { lb_rect_to_gegl (grid), tip->step,
                            .values = values };
  const float outer = tip->radius + MAX (tip->fade, tip->ring);

  if (!lb_distances_measure (&distances, stroke, &job->bounds,
                             outer + 2 * tip->step))
    return;
  if (tip->ring > 0)
    lb_distances_snap (&distances, job->source,
                       MAX (tip->radius - tip->ring, tip->step), outer);
  lay_distances (mask, stroke->kind, tip, &distances, job->source, area);
  g_free (distances.colors);
}

/* The eraser does not snap, or it would leave crumbs. */
static Tip
tip_for (const LbStroke *stroke, const LbRenderJob *job)
{
  Tip tip = { stroke->radius * MIN (job->bounds.width, job->bounds.height),
              .step = 1 };

  tip.fade = MAX (stroke->softness * tip.radius, 0.5f);
  while (2 * tip.step * SQUARES_PER_RADIUS <= tip.radius)
    tip.step *= 2;
  if (job->settings->refine_edges && stroke->kind != LB_STROKE_ERASE)
    tip.ring = MAX (tip.fade, SNAP_REACH * tip.radius);
  return tip;
}

static GeglRectangle
area_of (const LbStroke *stroke, const Tip *tip, const GeglRectangle *bounds)
{
  const int reach = (int)(tip->radius + MAX (tip->fade, tip->ring)) + 2;
  GeglRectangle area = { 0 };

  for (int i = 0; i < stroke->n_points; i++)
    gegl_rectangle_bounding_box (
        &area, &area,
        GEGL_RECTANGLE (bounds->x + stroke->points[i].x * bounds->width - reach,
                        bounds->y + stroke->points[i].y * bounds->height -
                            reach,
                        2 * reach + 1, 2 * reach + 1));
  gegl_rectangle_intersect (&area, &area, bounds);
  return area;
}

static gboolean
paint_path (LbStrokeMask *mask, const LbStroke *stroke, const LbRenderJob *job,
            GError **error)
{
  const Tip tip = tip_for (stroke, job);
  const GeglRectangle area = area_of (stroke, &tip, &job->bounds);
  const int side = BLOCK * tip.step;

  for (int y = 0; y < area.height; y += side)
    {
      if (job->progress && !job->progress (0, job->progress_data))
        return lb_status_check (LB_STATUS_CANCELLED, error);
      for (int x = 0; x < area.width; x += side)
        paint_block (mask, stroke, &tip, job,
                     GEGL_RECTANGLE (area.x + x, area.y + y,
                                     MIN (side, area.width - x),
                                     MIN (side, area.height - y)));
    }
  return TRUE;
}

/* The thing is found on a small copy.  Its true outline is where, near to that
 * one, the map leaves the thing's depths. */
static gboolean
paint_thing (LbStrokeMask *mask, LbStrokePoint point, const LbRenderJob *job,
             const LbAutoFocus *things, GError **error)
{
  const Babl *format = babl_format ("Y float");
  LbSettings depths = { .auto_focus = TRUE,
                        .focus_at_point = TRUE,
                        .focus_x = CLAMP (point.x, 0, 1),
                        .focus_y = CLAMP (point.y, 0, 1) };
  g_autoptr (LbSubject) thing = NULL;
  GeglBufferIterator *iter;
  LbPlacedMap coarse;

  lb_auto_focus_find_thing (things, depths.focus_x, depths.focus_y, &coarse);
  lb_auto_focus_apply (things, &depths);
  thing = lb_subject_new (&coarse, &job->bounds, job->progress,
                          job->progress_data, error);
  lb_placed_map_clear (&coarse);
  if (!thing)
    return FALSE;

  iter = open_area (mask, LB_STROKE_THING, &job->bounds);
  gegl_buffer_iterator_add (iter, thing->buffer, &job->bounds, 0, format,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  gegl_buffer_iterator_add (iter, job->depth->buffer, &job->bounds, 0, format,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iter))
    {
      LbPaint *paints = iter->items[0].data;
      const float *covers = iter->items[1].data;
      const float *values = iter->items[2].data;

      for (int i = 0; i < iter->length; i++)
        if (covers[i] >= 1 - THING_FRINGE ||
            (covers[i] > 0 &&
             fabs (values[i] - depths.focus) <= depths.focus_range / 2))
          lay (&paints[i], LB_STROKE_THING, MIN (covers[i] / THING_FRINGE, 1));
    }
  return TRUE;
}

gboolean
lb_stroke_mask_paint (LbStrokeMask *mask, const LbStroke *stroke,
                      const LbRenderJob *job, const LbAutoFocus *things,
                      GError **error)
{
  return stroke->kind == LB_STROKE_THING && things
             ? paint_thing (mask, stroke->points[0], job, things, error)
             : paint_path (mask, stroke, job, error);
}
