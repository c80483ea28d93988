/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses the parts of the picture that the model sees, and judges its masks.
 * It finds what stands out in whatever it is shown, at 320 × 320. */
#include "find-subject.h"

#include <math.h>

#define SIDE 320
/* The mean of a mask, weighted by itself.  Subjects score 0.8 to 1, and a mask
 * in which the model is half-hearted under 0.6. */
#define MIN_CONFIDENCE 0.7
/* Less than this share of the mask is a speck. */
#define MIN_AREA 0.001
/* The room that is left round a subject, by its longer side.  If the two fill
 * under this share of the picture, a closer look gives a finer outline. */
#define PADDING 0.15
#define SMALL 0.25
/* By the same measure: how near to a side a thing counts as cut, and the room
 * that it then gets. */
#define TOUCHING 0.01
#define WIDE_PADDING 0.5
/* Where a thing's soft outline ends. */
#define FAINT 0.1f

static void
clear (LbFoundSubject *found)
{
  g_free (found->coverage.values);
  found->coverage.values = NULL;
}

static gboolean
is_convincing (const LbFoundSubject *found)
{
  double sum = 0, squares = 0;

  for (int i = 0; i < lb_count_cells (&found->coverage); i++)
    {
      sum += found->coverage.values[i];
      squares += found->coverage.values[i] * found->coverage.values[i];
    }
  return sum > MIN_AREA * lb_count_cells (&found->coverage) &&
         squares > MIN_CONFIDENCE * sum;
}

/* Clears all that is not connected to the pixel; everything, unless that is
 * covered. */
static void
keep_thing_at (LbFoundSubject *found, const GeglRectangle *pixel)
{
  const LbSampledMap *map = &found->coverage;
  const GeglRectangle *part = &found->part;
  const int seed =
      (int)((pixel->y - part->y + 0.5) * map->height / part->height) *
          map->width +
      (int)((pixel->x - part->x + 0.5) * map->width / part->width);
  const gboolean is_covered = map->values[seed] > 0.5f;
  guint8 *visible = g_new (guint8, lb_count_cells (&found->coverage));
  g_autofree guint8 *thing = NULL;

  for (int i = 0; i < lb_count_cells (&found->coverage); i++)
    visible[i] = map->values[i] > FAINT;
  thing = lb_mask_part (map, visible, seed);
  g_free (visible);
  for (int i = 0; i < lb_count_cells (&found->coverage); i++)
    map->values[i] *= is_covered && thing[i];
}

/* Replaces `found` if the part shows a subject; at `pixel`, unless it is NULL.
 */
static gboolean
look_at (LbInference *inference, GeglRectangle part, const GeglRectangle *pixel,
         LbFoundSubject *found, GError **error)
{
  LbFoundSubject seen = { .part = part };

  if (!lb_inference_run (inference, &part, SIDE, SIDE, &seen.coverage, error))
    {
      clear (found);
      return FALSE;
    }
  for (int i = 0; i < lb_count_cells (&seen.coverage); i++)
    seen.coverage.values[i] = CLAMP (seen.coverage.values[i], 0, 1);
  if (pixel)
    keep_thing_at (&seen, pixel);
  if (is_convincing (&seen))
    {
      float *replaced = found->coverage.values;

      *found = seen;
      g_free (replaced);
    }
  else
    clear (&seen);
  return TRUE;
}

/* The subject's box in the picture, with room round it. */
static GeglRectangle
frame_subject (const LbFoundSubject *found, const GeglRectangle *bounds,
               double padding)
{
  const LbSampledMap *map = &found->coverage;
  const double across = (double)found->part.width / map->width;
  const double down = (double)found->part.height / map->height;
  GeglRectangle box = { 0 };
  double room;

  for (int i = 0; i < lb_count_cells (&found->coverage); i++)
    if (map->values[i] > 0.5f)
      gegl_rectangle_bounding_box (
          &box, &box, GEGL_RECTANGLE (i % map->width, i / map->width, 1, 1));
  room = padding * MAX (box.width * across, box.height * down);
  box = (GeglRectangle){ found->part.x + (int)floor (box.x * across - room),
                         found->part.y + (int)floor (box.y * down - room),
                         (int)ceil (box.width * across + 2 * room) + 1,
                         (int)ceil (box.height * down + 2 * room) + 1 };
  gegl_rectangle_intersect (&box, &box, bounds);
  return box;
}

/* A map's border continues beyond it, so those within the picture must be 0. */
static void
clear_inner_borders (LbFoundSubject *found, const GeglRectangle *bounds)
{
  const LbSampledMap *map = &found->coverage;
  const GeglRectangle *part = &found->part;
  const int left = part->x > bounds->x, top = part->y > bounds->y;
  const int right = part->x + part->width < bounds->x + bounds->width;
  const int bottom = part->y + part->height < bounds->y + bounds->height;

  for (int i = 0; map->values && i < lb_count_cells (&found->coverage); i++)
    if (i % map->width < left || i % map->width >= map->width - right ||
        i / map->width < top || i / map->width >= map->height - bottom)
      /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): it confuses two looks. */
      map->values[i] = 0;
}

/* Hills or a far wall: a band from side to side, with the ground before it. */
static gboolean
is_horizon (const LbSampledMap *map)
{
  const int margin = (int)(TOUCHING * map->width);
  gboolean has_left = FALSE, has_right = FALSE, has_bottom = FALSE;

  for (int i = 0; i < lb_count_cells (map); i++)
    if (map->values[i] > 0.5f)
      {
        has_left |= i % map->width <= margin;
        has_right |= i % map->width >= map->width - 1 - margin;
        has_bottom |= i / map->width >= map->height - 1 - margin;
      }
  return has_left && has_right && !has_bottom;
}

gboolean
lb_find_subject (LbInference *inference, const GeglRectangle *bounds,
                 LbFoundSubject *found, GError **error)
{
  GeglRectangle frame;

  *found = (LbFoundSubject){ 0 };
  if (!look_at (inference, *bounds, NULL, found, error))
    return FALSE;
  if (found->coverage.values && is_horizon (&found->coverage))
    clear (found);
  if (!found->coverage.values || MAX (bounds->width, bounds->height) <= SIDE)
    return TRUE;
  frame = frame_subject (found, bounds, PADDING);
  if ((double)frame.width * frame.height <
          SMALL * bounds->width * bounds->height &&
      !look_at (inference, frame, NULL, found, error))
    return FALSE;
  clear_inner_borders (found, bounds);
  return TRUE;
}

/* As near to being centred on the pixel as the bounds allow. */
static GeglRectangle
square_around (const GeglRectangle *pixel, const GeglRectangle *bounds,
               double share)
{
  const int side = (int)ceil (share * MIN (bounds->width, bounds->height));

  return (GeglRectangle){
    CLAMP (pixel->x - side / 2, bounds->x, bounds->x + bounds->width - side),
    CLAMP (pixel->y - side / 2, bounds->y, bounds->y + bounds->height - side),
    side, side
  };
}

gboolean
lb_find_subject_at (LbInference *inference, const GeglRectangle *bounds, int x,
                    int y, LbFoundSubject *found, GError **error)
{
  /* Ever closer, until the thing is what stands out. */
  static const double shares[] = { 1, 0.55, 0.3 };
  const GeglRectangle pixel = { x, y, 1, 1 };
  GeglRectangle frame;

  *found = (LbFoundSubject){ 0 };
  for (gsize i = 0; !found->coverage.values && i < G_N_ELEMENTS (shares); i++)
    if (!look_at (inference, square_around (&pixel, bounds, shares[i]), &pixel,
                  found, error))
      return FALSE;
  if (!found->coverage.values)
    return TRUE;
  /* A thing that reaches the square's side goes on beyond it. */
  frame = frame_subject (found, bounds, TOUCHING);
  if (!gegl_rectangle_contains (&found->part, &frame) &&
      !look_at (inference, frame_subject (found, bounds, WIDE_PADDING), &pixel,
                found, error))
    return FALSE;
  clear_inner_borders (found, bounds);
  return TRUE;
}
