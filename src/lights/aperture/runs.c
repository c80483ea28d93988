/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The lists are walked twice: to count the runs, and to note them. */
#include "runs.h"

#include <math.h>
#include <stdlib.h>

/* What all lights with one key have in common. */
typedef struct
{
  LbLightKey key;
  float radius;
  int reach_x;
  int reach_y;
  /* Where a light must lie to matter. */
  LbRect wanted;
} Kind;

static Kind
kind_of (const LbPlan *plan, LbLightKey key, LbRect area)
{
  const int level = lb_light_key_level (key);
  Kind kind = { key,
                fabsf (lb_light_key_radius (plan, key)) / (float)(1 << level),
                0,
                0,
                { 0 } };

  kind.reach_x =
      lb_stamp_reach (lb_aperture_extent_x (&plan->aperture), kind.radius);
  kind.reach_y =
      lb_stamp_reach (lb_aperture_extent_y (&plan->aperture), kind.radius);
  kind.wanted = lb_rect_grow (lb_row_sums_needed (area, level), kind.reach_x,
                              kind.reach_y);
  return kind;
}

static inline bool
is_wanted (const Kind *kind, const LbLight *light)
{
  return light->key == kind->key &&
         lb_rect_contains (kind->wanted, light->x, light->y);
}

static void
note_run (LbLightRuns *runs, const Kind *kind, const LbLight *lights, int count)
{
  LbRect places = { 0 };

  for (const LbLight *light = lights; light < lights + count; light++)
    {
      places = lb_rect_union (places, (LbRect){ light->x, light->y, 1, 1 });
      for (int c = 0; c < LB_MAX_COLORS; c++)
        runs->extras.negatives |= light->channels[c] < 0;
      runs->extras.cover |= light->channels[LB_LIGHT_COVER] > 0;
    }
  runs->widest = lb_maxf (runs->widest, kind->radius);
  runs->runs[runs->count] =
      (LbLightRun){ lights,
                    count,
                    kind->key,
                    places,
                    lb_rect_grow (places, kind->reach_x, kind->reach_y),
                    runs->count };
}

static void
walk (LbLightRuns *runs, const LbPlan *plan, const LbLightList *list,
      LbRect area)
{
  Kind kind = kind_of (plan, list->lights[0].key, area);

  for (int start = 0, end; start < list->count; start = lb_max (end, start + 1))
    {
      if (list->lights[start].key != kind.key)
        kind = kind_of (plan, list->lights[start].key, area);
      for (end = start;
           end < list->count && is_wanted (&kind, &list->lights[end]);)
        end++;
      if (end > start && runs->runs)
        note_run (runs, &kind, list->lights + start, end - start);
      runs->count += end > start;
    }
}

static void
walk_all (LbLightRuns *runs, const LbPlan *plan,
          const LbLightList *const *lists, int n_lists, LbRect area)
{
  runs->count = 0;
  for (int i = 0; i < n_lists; i++)
    for (const LbLightList *list = lists[i]; list; list = list->next)
      walk (runs, plan, list, area);
}

static int
compare_runs (const void *first, const void *second)
{
  const LbLightRun *a = first;
  const LbLightRun *b = second;

  if (a->key != b->key)
    return a->key < b->key ? -1 : 1;
  return a->order - b->order;
}

bool
lb_light_runs_init (LbLightRuns *runs, const LbPlan *plan,
                    const LbLightList *const *lists, int n_lists, LbRect area,
                    LbArena *arena)
{
  *runs = (LbLightRuns){ 0 };
  walk_all (runs, plan, lists, n_lists, area);
  runs->runs = lb_arena_take (arena, runs->count, sizeof (LbLightRun));
  if (!runs->runs)
    return false;
  walk_all (runs, plan, lists, n_lists, area);
  qsort (runs->runs, runs->count, sizeof (LbLightRun), compare_runs);
  return true;
}
