/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Level by level and band by band, each stamp is made and added for its lights.
 */
#include "drawing.h"

#include <math.h>
#include <string.h>

#include "slot.h"

/* A band is as tall as its stamps reach, within these limits. */
#define MIN_BAND_HEIGHT 64
#define MAX_BAND_SIZE ((size_t)6 << 20)

size_t
lb_drawing_size (const LbPlan *plan, size_t n_lights)
{
  const float radius = (float)lb_plan_widest_slice (plan)->radius;

  return n_lights * (sizeof (LbLightRun) + sizeof (float)) + MAX_BAND_SIZE +
         lb_stamp_size (&plan->aperture,
                        lb_minf (radius, LB_MOST_LIGHT_SAMPLES));
}

static bool
assign_slots (LbDrawing *drawing, bool *any_behind, LbArena *arena)
{
  const LbLightRun *runs = drawing->runs.runs;

  drawing->slots = lb_arena_take (arena, drawing->runs.count, sizeof (float));
  if (!drawing->slots)
    return false;
  for (int i = 0; i < drawing->runs.count; i++)
    if (i > 0 && runs[i].key == runs[i - 1].key)
      drawing->slots[i] = drawing->slots[i - 1];
    else
      {
        const float radius = lb_light_key_radius (drawing->plan, runs[i].key);

        drawing->slots[i] = lb_light_slot (drawing->plan, radius);
        *any_behind |= radius > 0;
      }
  return true;
}

static bool
is_drawn_on (const LbDrawing *drawing, int plane)
{
  if (plane >= LB_PLANE_ALPHA)
    return drawing->runs.extras.cover;
  return plane % LB_MAX_COLORS < drawing->plan->canvas.n_colors &&
         (plane < LB_PLANE_NEGATIVE || drawing->runs.extras.negatives);
}

static bool
make_room (LbDrawing *drawing, LbArena *arena)
{
  const LbAperture *aperture = &drawing->plan->aperture;
  const float widest = drawing->runs.widest;
  const int reach_x = lb_stamp_reach (lb_aperture_extent_x (aperture), widest);
  const int reach_y = lb_stamp_reach (lb_aperture_extent_y (aperture), widest);
  const int stride = (drawing->area.width + 2 + 4 * reach_x) | 1;
  const size_t n_fitting =
      MAX_BAND_SIZE / sizeof *drawing->sums.samples / stride;

  drawing->band_height = lb_min (
      lb_min (lb_max (reach_y, MIN_BAND_HEIGHT), lb_max ((int)n_fitting, 1)),
      drawing->area.height + 2);
  return lb_stamp_init (&drawing->stamp, aperture, widest, stride, arena) &&
         lb_row_sums_init (&drawing->sums, stride, drawing->band_height, arena);
}

bool
lb_drawing_init (LbDrawing *drawing, const LbPlan *plan,
                 const LbLightList *const *lists, int n_lists, LbRect area,
                 bool has_foreground, LbArena *arena)
{
  bool any_behind = false;

  *drawing =
      (LbDrawing){ .plan = plan,
                   .area = area,
                   .behind = lb_planes_empty (area, plan->canvas.n_colors) };
  if (!lb_light_runs_init (&drawing->runs, plan, lists, n_lists, area, arena))
    return false;
  if (drawing->runs.count == 0)
    return true;
  if (!assign_slots (drawing, &any_behind, arena) ||
      !make_room (drawing, arena))
    return false;
  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    if (has_foreground && any_behind && is_drawn_on (drawing, plane) &&
        !lb_planes_materialize (&drawing->behind, plane, arena))
      return false;
  return true;
}

/* For lights that lie in `places`. */
static void
make_stamp (LbDrawing *drawing, LbStampPose pose, LbRect places)
{
  const LbPlan *plan = drawing->plan;
  const LbRect band = drawing->sums.band;

  if (plan->n_slices == 1 && plan->aperture.cat_eye == 0)
    lb_stamp_rasterize (&drawing->stamp, &plan->aperture, pose);
  else
    lb_stamp_rasterize_rows (&drawing->stamp, &plan->aperture, pose,
                             band.y - (places.y + places.height - 1),
                             band.y + band.height - 1 - places.y);
}

/* Runs first..end-1 have one key.  Each colour of a fringe has its own stamp,
 * and the cover goes with the widest. */
static void
stamp_runs (LbDrawing *drawing, int first, int end, float share)
{
  const LbAperture *aperture = &drawing->plan->aperture;
  const LbLightRun *runs = drawing->runs.runs;
  const LbStampPose pose = lb_light_key_pose (drawing->plan, runs[first].key);
  const float fringe = pose.radius < 0 ? -aperture->fringe : aperture->fringe;
  LbRect places = { 0 };

  for (int i = first; i < end; i++)
    places = lb_rect_union (places, runs[i].places);
  for (int c = 0; c < (fringe != 0 ? LB_MAX_COLORS : 1); c++)
    {
      LbStampPose own = pose;
      float gains[LB_LIGHT_CHANNELS];

      for (int i = 0; i < LB_MAX_COLORS; i++)
        gains[i] = fringe == 0 || i == c ? share : 0;
      gains[LB_LIGHT_COVER] = gains[fringe > 0 ? 0 : LB_MAX_COLORS - 1];
      own.radius *= 1 + (1 - c) * fringe;
      make_stamp (drawing, own, places);
      for (int i = first; i < end; i++)
        if (!lb_rect_is_empty (
                lb_rect_intersect (runs[i].touched, drawing->sums.band)))
          lb_row_sums_stamp (&drawing->sums, &drawing->stamp, runs[i].lights,
                             runs[i].count, gains);
    }
}

static inline float
share_after (const LbDrawing *drawing, int run, int slice)
{
  return 1 - fabsf (drawing->slots[run] - slice);
}

static void
stamp_band (LbDrawing *drawing, int first, int last, int slice)
{
  const LbLightRun *runs = drawing->runs.runs;

  for (int start = first, end; start <= last; start = end)
    {
      const float share = share_after (drawing, start, slice);
      bool any = false;

      for (end = start; end <= last && runs[end].key == runs[start].key; end++)
        any |=
            share > 0 && lb_row_sums_touch (&drawing->sums, runs[end].touched);
      if (any)
        stamp_runs (drawing, start, end,
                    share / (float)(1 << 2 * drawing->sums.level));
    }
}

/* Runs first..last have one level. */
static void
draw_level (LbDrawing *drawing, int first, int last, int slice,
            const LbPlanes *picture)
{
  const int level = lb_light_key_level (drawing->runs.runs[first].key);
  const LbRect needed = lb_row_sums_needed (picture->rect, level);
  const LbPlanes *pictures[] = { picture, &drawing->behind };
  const bool keeps_apart =
      drawing->behind.data[0] && drawing->plan->slices[slice].defocus > 0;
  LbRowSums *sums = &drawing->sums;
  const int room = ((int)sums->stride - needed.width) / 2;
  const int height = lb_even_share (needed.height, drawing->band_height, 1);

  sums->level = level;
  for (int y = 0; y < needed.height; y += height)
    {
      sums->band = (LbRect){ needed.x - room, needed.y + y, (int)sums->stride,
                             lb_min (height, needed.height - y) };
      stamp_band (drawing, first, last, slice);
      lb_row_sums_flush (sums, drawing->plan->aperture.shaded,
                         drawing->runs.extras, pictures, keeps_apart ? 2 : 1);
    }
}

void
lb_drawing_add_after_slice (LbDrawing *drawing, int slice,
                            const LbPlanes *picture)
{
  const LbLightRun *runs = drawing->runs.runs;

  for (int first = 0; first < drawing->runs.count; first++)
    if (share_after (drawing, first, slice) > 0)
      {
        const int level = lb_light_key_level (runs[first].key);
        int last = first;

        for (int i = first; i < drawing->runs.count &&
                            lb_light_key_level (runs[i].key) == level;
             i++)
          last = share_after (drawing, i, slice) > 0 ? i : last;
        draw_level (drawing, first, last, slice, picture);
        first = last;
      }
}

bool
lb_drawing_add_to_blur (LbDrawing *drawing, LbRect area, LbBlurred *blurred,
                        LbArena *arena)
{
  LbPlanes picture = blurred->reduced ? lb_planes_like (&blurred->planes, area)
                                      : blurred->planes;

  if (drawing->runs.count == 0)
    return true;
  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    if (blurred->reduced && blurred->planes.data[plane])
      {
        if (!lb_planes_allocate (&picture, plane, arena))
          return false;
        for (int y = area.y; y < area.y + area.height; y++)
          memcpy (lb_planes_at (&picture, plane, area.x, y),
                  lb_blurred_row (blurred, plane, y),
                  area.width * sizeof (float));
      }
    else if (is_drawn_on (drawing, plane) &&
             lb_planes_stand_in (&picture, plane) == plane &&
             !lb_planes_materialize (&picture, plane, arena))
      return false;
  lb_drawing_add_after_slice (drawing, 0, &picture);
  return lb_blurred_init (blurred, &picture, arena);
}

static void
add_behind (const LbDrawing *drawing, const LbPlanes *picture, float sign)
{
  const LbRect area = picture->rect;

  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    for (int y = area.y; drawing->behind.data[plane] && picture->data[plane] &&
                         y < area.y + area.height;
         y++)
      {
        float *restrict row = lb_planes_at (picture, plane, area.x, y);
        const float *light = lb_planes_at (&drawing->behind, plane, area.x, y);

        for (int x = 0; x < area.width; x++)
          row[x] += sign * light[x];
      }
}

void
lb_drawing_lift (const LbDrawing *drawing, const LbPlanes *picture)
{
  add_behind (drawing, picture, -1);
}

void
lb_drawing_put_back (const LbDrawing *drawing, const LbPlanes *picture)
{
  add_behind (drawing, picture, 1);
  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    if (drawing->behind.data[plane])
      lb_planes_fill (&drawing->behind, plane, picture->rect, 0);
}
