/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Decides which pixels each pass must read for its lights, and which of them it
 * keeps. */
#include "lights.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gather.h"

_Static_assert(LB_PREPASS_TILE_WIDTH % LB_WIDE_PATCH == 0 &&
                   LB_PREPASS_TILE_HEIGHT % LB_WIDE_PATCH == 0,
               "a patch must lie in one tile");

/* The radius of the widest slice that is not coarse, or 0. */
static float
narrow_limit (const LbPlan *plan)
{
  float limit = 0;

  for (int i = 0; i < plan->n_slices; i++)
    if (!plan->slices[i].coarse)
      limit = lb_maxf (limit, (float)plan->slices[i].radius);
  return limit;
}

/* The whole patches from which lights of a radius can reach an area. */
static LbRect
patches_reaching (const LbPlan *plan, float radius, int patch, LbRect area)
{
  const LbAperture *aperture = &plan->aperture;
  const LbRect reached = lb_rect_grow (
      area, lb_light_reach (lb_aperture_extent_x (aperture), radius),
      lb_light_reach (lb_aperture_extent_y (aperture), radius));

  if (!aperture->active || radius <= 0)
    return (LbRect){ 0 };
  /* Lights that cannot be merged do not depend on their patch. */
  if (lb_light_coarsest_level (radius) == 0)
    return reached;
  return lb_rect_scale (lb_rect_cells (reached, patch, patch), patch, patch);
}

static LbRect
wide_region_of (const LbPlan *plan, LbRect area)
{
  const LbSlice *widest = lb_plan_widest_slice (plan);
  const LbRect region = patches_reaching (
      plan, widest->coarse ? (float)widest->radius : 0, LB_WIDE_PATCH, area);

  return plan->canvas.has_outside
             ? region
             : lb_rect_intersect (region, plan->canvas.bounds);
}

void
lb_lights_plan (LbPlan *plan)
{
  const LbRect around =
      patches_reaching (plan, narrow_limit (plan), 1, (LbRect){ 0, 0, 1, 1 });

  if (lb_rect_is_empty (around))
    return;
  plan->margin_x = lb_max (plan->margin_x, LB_NARROW_PATCH - 1 - around.x);
  plan->margin_y = lb_max (plan->margin_y, LB_NARROW_PATCH - 1 - around.y);
}

int
lb_lights_margin (const LbOptics *optics, int margin)
{
  LbAperture aperture;
  int reach;

  lb_aperture_init (&aperture, optics, LB_MAX_COLORS);
  if (!aperture.active)
    return margin;
  reach = lb_light_reach (lb_maxf (lb_aperture_extent_x (&aperture),
                                   lb_aperture_extent_y (&aperture)),
                          (float)optics->radius);
  return lb_max (margin, reach + LB_WIDE_PATCH) +
         lb_thresholds_margin (optics->radius);
}

static size_t
area_of (LbRect rect)
{
  return (size_t)rect.width * rect.height;
}

size_t
lb_lights_size (const LbPlan *plan, LbRect block)
{
  const LbRect wide = wide_region_of (plan, block);
  const float least_radius =
      plan->n_slices > 1 ? narrow_limit (plan) : (float)plan->slices[0].radius;

  if (!plan->aperture.active)
    return 0;
  return lb_thresholds_size (
             plan, lb_rect_union (wide, lb_rect_grow (block, plan->margin_x,
                                                      plan->margin_y))) +
         area_of (wide) / LB_WIDE_PATCH / LB_WIDE_PATCH *
             lb_gather_most_wide_lights (least_radius) * sizeof (LbLight);
}

size_t
lb_lights_tile_size (const LbPlan *plan, int width, int height)
{
  const LbRect tile = { 0, 0, width, height };
  /* Under half of any neighbourhood can be above twice its mean. */
  const size_t n_narrow =
      area_of (patches_reaching (plan, narrow_limit (plan), 1, tile)) / 2;

  if (!plan->aperture.active)
    return 0;
  return n_narrow * sizeof (LbLight) + lb_drawing_size (plan, n_narrow);
}

bool
lb_lights_init (LbLights *lights, const LbTileInput *source, LbRect block,
                LbRect *prepass_region, LbTeam *team, LbArena *arena)
{
  const LbPlan *plan = source->plan;

  *lights = (LbLights){ 0 };
  if (!plan->aperture.active ||
      (plan->n_slices == 1 && plan->slices[0].radius <= LB_LEAST_LIGHT_RADIUS))
    return true;
  lights->plan = plan;
  lights->wide_region = wide_region_of (plan, block);
  if (!lb_rect_is_empty (lights->wide_region))
    {
      *prepass_region = lb_rect_union (*prepass_region, lights->wide_region);
      lights->wide_tiles = lb_rect_cells (
          *prepass_region, LB_PREPASS_TILE_WIDTH, LB_PREPASS_TILE_HEIGHT);
      lights->wide_lists =
          calloc (area_of (lights->wide_tiles), sizeof (LbLightList *));
      if (!lights->wide_lists)
        return false;
    }
  return lb_thresholds_survey (
      &lights->thresholds, source,
      lb_rect_union (*prepass_region,
                     lb_rect_grow (block, plan->margin_x, plan->margin_y)),
      team, arena);
}

static LbLightList **
wide_list_at (const LbLights *lights, int column, int row)
{
  const LbRect tiles = lights->wide_tiles;

  return lights->wide_lists + (ptrdiff_t)(row - tiles.y) * tiles.width +
         (column - tiles.x);
}

/* Not from an arena, for those of the threads are rewound after each tile. */
static LbLightList *
join_lists (const LbLightList *lists)
{
  size_t count = 0;
  LbLightList *joined;

  for (const LbLightList *list = lists; list; list = list->next)
    count += list->count;
  joined = malloc (sizeof *joined + count * sizeof (LbLight));
  if (!joined)
    return NULL;
  *joined = (LbLightList){ 0 };
  for (const LbLightList *list = lists; list; list = list->next)
    {
      memcpy (joined->lights + joined->count, list->lights,
              list->count * sizeof (LbLight));
      joined->count += list->count;
    }
  return joined;
}

bool
lb_lights_split_prepass (const LbLights *lights, LbPlanes *planes,
                         const LbDepthTile *depth, LbArena *arena)
{
  const LbRect tile = lb_rect_cells (planes->rect, LB_PREPASS_TILE_WIDTH,
                                     LB_PREPASS_TILE_HEIGHT);
  LbLightSplit split = { lights->plan, &lights->thresholds, planes, depth, 0,
                         INFINITY };
  LbLightList *lists;

  if (!lights->plan)
    return true;
  split.least_radius =
      lights->wide_lists ? narrow_limit (lights->plan) : INFINITY;
  if (!lb_gather (&split, LB_WIDE_PATCH, lights->wide_region, &lists, arena))
    return false;
  return !lists ||
         (*wide_list_at (lights, tile.x, tile.y) = join_lists (lists));
}

LbRect
lb_lights_source_rect (const LbLights *lights, const LbDepthTile *depth,
                       LbRect area)
{
  const LbPlan *plan = lights->plan;
  float radius;

  if (!plan)
    return (LbRect){ 0 };
  radius = narrow_limit (plan);
  if (depth)
    {
      const LbPositionRange range = lb_depth_tile_range (depth, depth->rect);

      radius = lb_minf (
          radius,
          (float)fmax (plan->slices[(int)range.least].radius,
                       plan->slices[(int)ceilf (range.greatest)].radius));
    }
  return patches_reaching (plan, radius, LB_NARROW_PATCH, area);
}

/* The narrow lights, and then the wide ones of each tile within reach. */
static const LbLightList **
list_within_reach (const LbLights *lights, const LbLightList *narrow,
                   LbRect area, int *count, LbArena *arena)
{
  const LbRect tiles = lb_rect_intersect (
      lb_rect_cells (wide_region_of (lights->plan, area), LB_PREPASS_TILE_WIDTH,
                     LB_PREPASS_TILE_HEIGHT),
      lights->wide_tiles);
  const LbLightList **lists =
      lb_arena_take (arena, 1 + area_of (tiles), sizeof (LbLightList *));

  if (!lists)
    return NULL;
  *count = 0;
  lists[(*count)++] = narrow;
  for (int y = tiles.y; y < tiles.y + tiles.height; y++)
    for (int x = tiles.x; x < tiles.x + tiles.width; x++)
      lists[(*count)++] = *wide_list_at (lights, x, y);
  return lists;
}

bool
lb_lights_split_tile (const LbLights *lights, LbPlanes *planes,
                      const LbDepthTile *depth, LbRect area, LbDrawing *drawing,
                      LbArena *arena)
{
  LbLightSplit split = { lights->plan, &lights->thresholds, planes, depth, 0,
                         INFINITY };
  LbLightList *narrow = NULL;
  const LbLightList **lists;
  int n_lists;

  *drawing = (LbDrawing){ 0 };
  if (!lights->plan)
    return true;
  if (lights->wide_lists)
    split.most_radius = narrow_limit (lights->plan);
  if (!lb_rect_is_empty (planes->rect) &&
      !lb_gather (&split, LB_NARROW_PATCH,
                  lb_lights_source_rect (lights, depth, area), &narrow, arena))
    return false;
  lists = list_within_reach (lights, narrow, area, &n_lists, arena);
  return lists &&
         lb_drawing_init (drawing, lights->plan, lists, n_lists, area,
                          depth && lb_depth_tile_has_near (depth, area), arena);
}

void
lb_lights_free (LbLights *lights)
{
  for (size_t i = 0; lights->wide_lists && i < area_of (lights->wide_tiles);
       i++)
    free (lights->wide_lists[i]);
  free (lights->wide_lists);
}
