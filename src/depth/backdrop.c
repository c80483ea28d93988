/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Lays out the backdrop's pyramid, and adds pixels to its finest level. */
#include "backdrop.h"

#include <math.h>
#include <string.h>

/* Every level has this many empty or partial cells around the region, so that
 * neither shrinking nor sampling needs a border case. */
#define BORDER_CELLS 2

/* The square root of how much a pixel counts.  All that is not in front of the
 * focus counts fully; half the defocus counts up to 64 times as much. */
static float
root_preference (float nearness)
{
  const float inverse = 1 / (1 + nearness);

  return inverse * inverse * inverse;
}

static size_t
level_size (const LbBackdropLevel *level)
{
  return (size_t)level->cells.width * level->cells.height * LB_N_SUMS *
         sizeof (float);
}

size_t
lb_backdrop_lay_out (LbBackdrop *backdrop, const LbPlan *plan, LbRect area)
{
  const double aspect = plan->optics.aspect;
  const float nearness = -plan->slices[plan->n_slices - 1].defocus;
  int cell_size = LB_BACKDROP_MIN_CELL;
  int widest;
  size_t size = 0;

  *backdrop =
      (LbBackdrop){ .plan = plan,
                    .stretch = (float)sqrt (fmax (aspect, 1 / aspect)) };
  if (plan->n_slices == 1 || nearness <= 0)
    return 0;

  /* Follows the radius alone, so that moving the focus never changes it. */
  while (cell_size < LB_BACKDROP_MAX_CELL &&
         cell_size * 24 < plan->optics.radius)
    cell_size *= 2;
  backdrop->least_size = cell_size;
  for (widest = cell_size;
       lb_backdrop_hiding (backdrop, nearness, 2 * widest) > 0;)
    widest *= 2;
  backdrop->region = lb_rect_grow (area, 3 * widest, 3 * widest);
  if (plan->optics.edges != LB_EDGES_WRAP)
    backdrop->region =
        lb_rect_intersect (backdrop->region, plan->canvas.bounds);

  for (; cell_size <= widest; cell_size *= 2)
    {
      LbBackdropLevel *level = &backdrop->levels[backdrop->n_levels++];

      level->cell_size = cell_size;
      level->cells =
          lb_rect_grow (lb_rect_cells (backdrop->region, cell_size, cell_size),
                        BORDER_CELLS, BORDER_CELLS);
      size += level_size (level);
    }
  return size;
}

bool
lb_backdrop_allocate (LbBackdrop *backdrop, LbArena *arena)
{
  for (int i = 0; i < backdrop->n_levels; i++)
    {
      LbBackdropLevel *level = &backdrop->levels[i];

      level->sums = lb_arena_take (arena, level_size (level), 1);
      if (!level->sums)
        return false;
      memset (level->sums, 0, level_size (level));
    }
  return true;
}

/* Sums down each column of a run of cells, which vectorises. */
#define RUN LB_BACKDROP_MAX_CELL

typedef struct
{
  float sums[LB_N_SUMS][RUN];
} Columns;

static void
add_row (Columns *restrict columns, const LbPlanes *source,
         const LbDepthTile *depth, int x0, int y, int width)
{
  float constants[LB_N_PICTURE_PLANES][RUN];
  const float *rows[LB_N_PICTURE_PLANES];
  float defocus[RUN];

  for (int plane = 0; plane < LB_N_PICTURE_PLANES; plane++)
    {
      int from = lb_planes_stand_in (source, plane);

      rows[plane] = source->data[from] ? lb_planes_at (source, from, x0, y)
                                       : constants[plane];
      for (int x = 0; !source->data[from] && x < RUN; x++)
        constants[plane][x] = source->constant[from];
    }
  lb_depth_tile_defocus (depth, x0, y, width, defocus);

  for (int x = 0; x < width; x++)
    {
      const float weight = rows[LB_PLANE_WEIGHT][x];
      const float nearness = lb_maxf (-defocus[x], 0);
      const float root = root_preference (nearness);
      float peak = 1;
      float share;

      for (int c = 0; c < LB_MAX_COLORS; c++)
        peak = lb_maxf (rows[LB_PLANE_COLOR + c][x], peak);
      share = root * root / peak;

      for (int c = 0; c < LB_MAX_COLORS; c++)
        columns->sums[LB_SUM_COLOR + c][x] +=
            share *
            (rows[LB_PLANE_COLOR + c][x] - rows[LB_PLANE_NEGATIVE + c][x]);
      columns->sums[LB_SUM_ALPHA][x] += share * rows[LB_PLANE_ALPHA][x];
      columns->sums[LB_SUM_COLOR_WEIGHT][x] += share * weight;
      columns->sums[LB_SUM_PREFERENCE][x] += weight * root * root;
      columns->sums[LB_SUM_ROOT_PREFERENCE][x] += weight * root;
      columns->sums[LB_SUM_DEFOCUS][x] += weight * lb_maxf (defocus[x], 0);
      columns->sums[LB_SUM_NEARNESS][x] =
          lb_maxf (columns->sums[LB_SUM_NEARNESS][x], weight * nearness);
    }
}

static void
sum_cell (float *out, const Columns *columns, int first, int end, int area)
{
  float sums[LB_N_SUMS] = { 0 };
  float nearness = 0;

  for (int x = first; x < end; x++)
    {
      for (int i = 0; i < LB_SUM_NEARNESS; i++)
        sums[i] += columns->sums[i][x];
      nearness = lb_maxf (nearness, columns->sums[LB_SUM_NEARNESS][x]);
    }
  for (int i = 0; i < LB_SUM_NEARNESS; i++)
    out[i] = sums[i] / area;
  out[LB_SUM_NEARNESS] = nearness;
}

static void
add_run (const LbBackdropLevel *level, const LbPlanes *source,
         const LbDepthTile *depth, LbRect run)
{
  const int size = level->cell_size;
  const LbRect cells = lb_rect_cells (run, size, size);
  Columns columns = { 0 };

  for (int y = run.y; y < run.y + run.height; y++)
    add_row (&columns, source, depth, run.x, y, run.width);
  for (int x = cells.x; x < cells.x + cells.width; x++)
    sum_cell (lb_backdrop_cell (level, x, cells.y), &columns,
              lb_max (x * size - run.x, 0),
              lb_min ((x + 1) * size - run.x, run.width), size * size);
}

void
lb_backdrop_add (const LbBackdrop *backdrop, const LbPlanes *source,
                 const LbDepthTile *depth)
{
  const LbRect part = lb_rect_intersect (source->rect, backdrop->region);
  const int size = backdrop->levels[0].cell_size;
  const LbRect runs = lb_rect_cells (part, RUN, size);

  if (lb_rect_is_empty (part))
    return;
  for (int y = runs.y; y < runs.y + runs.height; y++)
    for (int x = runs.x; x < runs.x + runs.width; x++)
      add_run (
          &backdrop->levels[0], source, depth,
          lb_rect_intersect ((LbRect){ x * RUN, y * size, RUN, size }, part));
}
