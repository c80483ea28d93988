/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Merging two by two quarters the number of lights and halves the length of
 * each one's outline, so a few rounds tame any patch. */
#include "gather.h"

#include <math.h>
#include <string.h>

/* What a pixel may cost, in samples of radius drawn.  Each is about twelve
 * additions. */
#define BUDGET 2.0f

/* Lights brighter than white get as many times more, up to this.  An
 * overexposed disc shows the very foot of its edge, which merging would move.
 */
#define MOST_BUDGETS 8.0f

/* A disc is drawn whole for each tile that it touches, of about this width. */
#define TILE_WIDTH 768

/* Wide lights are kept for a whole block, so their number has a budget too. */
#define WIDE_LIGHTS 128

/* Among many discs, one is lost.  Its share of their light, times the root of
 * the pixels between its samples, may be this much; and below the second share
 * it is crowded.  Their light counts up to a limit, for it may be all in one
 * lamp nearby. */
#define FAINT_SHARE 0.03f
#define CROWDED_SHARE 0.5f
#define MOST_CROWDING 0.25f

/* The pixels in a square of this side are judged as one lamp. */
#define LAMP_SIDE 8
#define LAMPS_ACROSS (LB_WIDE_PATCH / LAMP_SIDE)

typedef struct
{
  const LbPlan *plan;
  LbRect rect;
  LbPointLight *points;
  int count;
  /* For lights no brighter than white, and for these. */
  float plain_budget;
  float budget;
  /* What any light costs, for the memory that it takes. */
  float least_cost;
  /* For each sample of each level above 0, one more than the index of its
   * point.  Zero between uses. */
  uint16_t *owners;
} Patch;

int
lb_gather_most_wide_lights (float radius)
{
  const int side = LB_WIDE_PATCH >> lb_light_coarsest_level (radius);

  return lb_max (side * side + WIDE_LIGHTS / 2, WIDE_LIGHTS);
}

static inline float
cost_of (const Patch *patch, const LbPointLight *point)
{
  const float radius = fabsf (point->radius);

  return lb_maxf (radius * (1 + radius * (2.0f / TILE_WIDTH)) /
                      (float)(1 << point->level),
                  patch->least_cost);
}

/* A level has a quarter of the samples of the last, and lies before it. */
static uint16_t *
owner_of (const Patch *patch, const LbPointLight *point)
{
  const ptrdiff_t side = patch->rect.width >> point->level;

  return patch->owners + side * side +
         ((point->y - patch->rect.y) >> point->level) * side +
         ((point->x - patch->rect.x) >> point->level);
}

static void
absorb (LbPointLight *into, const LbPointLight *point)
{
  if (point->brightness > into->brightness)
    into->radius = point->radius;
  into->brightness += point->brightness;
  for (int c = 0; c < LB_LIGHT_CHANNELS; c++)
    into->channels[c] += point->channels[c];
}

/* Makes one of the points that share a sample, and returns the cost of all. */
static float
merge (Patch *patch)
{
  int count = 0;
  float cost = 0;

  for (int i = 0; i < patch->count; i++)
    {
      const LbPointLight *point = &patch->points[i];
      uint16_t *owner = point->level > 0 ? owner_of (patch, point) : NULL;

      if (owner && *owner)
        {
          absorb (&patch->points[*owner - 1], point);
          continue;
        }
      patch->points[count++] = *point;
      if (owner)
        *owner = (uint16_t)count;
    }
  patch->count = count;
  for (int i = 0; i < count; i++)
    {
      if (patch->points[i].level > 0)
        *owner_of (patch, &patch->points[i]) = 0;
      cost += cost_of (patch, &patch->points[i]);
    }
  return cost;
}

/* Raises the level of all but the brightest points, which between them may
 * spend half the budget.  Returns whether any could be raised. */
static bool
coarsen (const Patch *patch)
{
  float total = 0;
  bool changed = false;

  for (int i = 0; i < patch->count; i++)
    total += patch->points[i].brightness;
  for (int i = 0; i < patch->count; i++)
    {
      LbPointLight *point = &patch->points[i];

      if (point->brightness * (patch->budget / 2) <
              total * cost_of (patch, point) &&
          point->level < lb_light_coarsest_level (point->radius))
        {
          point->level++;
          changed = true;
        }
    }
  return changed;
}

static void
set_budget (Patch *patch)
{
  float total = 0;

  for (int i = 0; i < patch->count; i++)
    total += patch->points[i].brightness;
  patch->budget =
      patch->plain_budget * lb_clampf (total / patch->count, 1, MOST_BUDGETS);
  if (patch->rect.width == LB_WIDE_PATCH)
    patch->least_cost = patch->budget / WIDE_LIGHTS;
}

static int
lamp_of (const Patch *patch, const LbPointLight *point)
{
  return (point->y - patch->rect.y) / LAMP_SIDE * LAMPS_ACROSS +
         (point->x - patch->rect.x) / LAMP_SIDE;
}

static void
choose_levels (const Patch *patch)
{
  float lamps[LAMPS_ACROSS * LAMPS_ACROSS] = { 0 };

  for (int i = 0; i < patch->count; i++)
    lamps[lamp_of (patch, &patch->points[i])] += patch->points[i].brightness;
  for (int i = 0; i < patch->count; i++)
    {
      LbPointLight *point = &patch->points[i];
      const int coarsest = lb_light_coarsest_level (point->radius);
      const float own = lamps[lamp_of (patch, point)];
      const float all = lb_minf (point->crowding, MOST_CROWDING) *
                        (float)acos (-1) * point->radius * point->radius;

      point->is_crowded = own < CROWDED_SHARE * all;
      point->level = lb_light_finest_level (point->radius);
      while (point->level < coarsest &&
             own * sqrtf ((float)(2 << point->level)) < FAINT_SHARE * all)
        point->level++;
    }
}

static LbLightList *
list_patch (Patch *patch, LbArena *arena)
{
  LbLightList *list;

  choose_levels (patch);
  set_budget (patch);
  while (merge (patch) > patch->budget && coarsen (patch))
    continue;

  list =
      lb_arena_take (arena, 1, sizeof *list + patch->count * sizeof (LbLight));
  if (!list)
    return NULL;
  list->next = NULL;
  list->count = patch->count;
  for (int i = 0; i < patch->count; i++)
    {
      const LbPointLight *point = &patch->points[i];
      LbLight *light = &list->lights[i];

      light->x = point->x >> point->level;
      light->y = point->y >> point->level;
      light->key = lb_light_key (patch->plan, point->level, point->radius,
                                 light->x, light->y, point->is_crowded);
      memcpy (light->channels, point->channels, sizeof light->channels);
    }
  return list;
}

static bool
patch_init (Patch *patch, const LbPlan *plan, int size, LbArena *arena)
{
  const LbAperture *aperture = &plan->aperture;
  const size_t area = (size_t)size * size;

  *patch = (Patch){
    .plan = plan,
    .points = lb_arena_take (arena, 2 * area, sizeof (LbPointLight)),
    .plain_budget = BUDGET * area / (aperture->shaded ? 2 : 1) /
                    (aperture->fringe != 0 ? 2 : 1),
    .owners = lb_arena_take (arena, area / 2, sizeof (uint16_t)),
  };
  if (!patch->points || !patch->owners)
    return false;
  memset (patch->owners, 0, area / 2 * sizeof (uint16_t));
  return true;
}

bool
lb_gather (const LbLightSplit *split, int patch_size, LbRect wanted,
           LbLightList **lists, LbArena *arena)
{
  const LbRect all = split->planes->rect;
  const LbRect cells = lb_rect_cells (all, patch_size, patch_size);
  Patch patch;

  *lists = NULL;
  if (!patch_init (&patch, split->plan, patch_size, arena))
    return false;
  for (int y = cells.y; y < cells.y + cells.height; y++)
    for (int x = cells.x; x < cells.x + cells.width; x++)
      {
        patch.rect =
            lb_rect_scale ((LbRect){ x, y, 1, 1 }, patch_size, patch_size);
        patch.count = lb_split_lights (
            split, lb_rect_intersect (patch.rect, all), patch.points, arena);
        if (patch.count < 0)
          return false;
        if (patch.count == 0 ||
            lb_rect_is_empty (lb_rect_intersect (patch.rect, wanted)))
          continue;
        *lists = list_patch (&patch, arena);
        if (!*lists)
          return false;
        lists = &(*lists)->next;
      }
  return true;
}
