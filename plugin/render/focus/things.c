/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Region growing over depth.  The ground is told from what stands on it by its
 * slope: inverse depth changes steadily down a floor, and not down a wall. */
#include "things.h"

#include <math.h>

/* A greater difference in depth between neighbouring cells is an outline. */
#define OUTLINE_STEP 0.02f
/* The least change in depth of a ground as high as the picture, and the share
 * of that height over which it is measured, above a cell and below. */
#define GROUND_SLOPE 0.9f
#define GROUND_WINDOW 0.03f
/* Shoulders and backs slope as the ground does, so a thing may extend over this
 * share of the height of it. */
#define GROUND_CROSSING 0.04f
/* How far in depth from the chosen cell a thing may reach if it has an outline
 * all round, and how much is taken of one that has not, such as a long wall. */
#define THING_REACH 0.3f
#define SURFACE_REACH 0.1f

typedef struct
{
  const LbSampledMap *depth;
  int seed;
  /* The cells that may be entered; if NULL, depth decides. */
  const guint8 *allowed;
  float reach;
  gboolean has_hit_reach;
} Growth;

GeglBuffer *
lb_sampled_map_to_buffer (const LbSampledMap *map)
{
  const GeglRectangle extent = { 0, 0, map->width, map->height };
  GeglBuffer *buffer = gegl_buffer_new (&extent, babl_format ("Y float"));

  gegl_buffer_set (buffer, &extent, 0, babl_format ("Y float"), map->values,
                   GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

static int
find_neighbors (const LbSampledMap *map, int cell, int neighbors[4])
{
  const int x = cell % map->width, y = cell / map->width;
  int count = 0;

  if (x > 0)
    neighbors[count++] = cell - 1;
  if (x < map->width - 1)
    neighbors[count++] = cell + 1;
  if (y > 0)
    neighbors[count++] = cell - map->width;
  if (y < map->height - 1)
    neighbors[count++] = cell + map->width;
  return count;
}

/* The change over some rows, for the picture's height; 0 across an outline. */
static float
slope_from (const LbSampledMap *depth, int cell, int rows)
{
  const float *from = depth->values + cell;
  const float change = from[(gssize)rows * depth->width] - *from;

  if (rows == 0 || fabsf (change) > OUTLINE_STEP / 2 * ABS (rows))
    return 0;
  return change * depth->height / rows;
}

static void
find_slopes (const LbSampledMap *depth, int cell, float *above, float *below)
{
  const int y = cell / depth->width;
  const int window = (int)ceilf (GROUND_WINDOW * depth->height);

  *above = slope_from (depth, cell, -MIN (window, y));
  *below = slope_from (depth, cell, MIN (window, depth->height - 1 - y));
}

gboolean
lb_is_ground (const LbSampledMap *depth, int cell)
{
  float above, below;

  find_slopes (depth, cell, &above, &below);
  return MIN (above, below) > GROUND_SLOPE ||
         MAX (above, below) < -GROUND_SLOPE;
}

/* Also along the ground's borders, or a thing would spread along those. */
static gboolean
may_be_ground (const LbSampledMap *depth, int cell)
{
  float above, below;

  find_slopes (depth, cell, &above, &below);
  return MAX (fabsf (above), fabsf (below)) > GROUND_SLOPE;
}

static gboolean
may_enter (Growth *growth, int from, int to)
{
  const float *values = growth->depth->values;

  if (growth->allowed)
    return growth->allowed[to];
  if (fabsf (values[to] - values[from]) > OUTLINE_STEP)
    return FALSE;
  if (fabsf (values[to] - values[growth->seed]) <= growth->reach)
    return TRUE;
  growth->has_hit_reach = TRUE;
  return FALSE;
}

/* Each round floods all that is upright, then takes one step over ground. */
static guint8 *
grow (Growth *growth)
{
  const LbSampledMap *depth = growth->depth;
  const int n_rounds = (int)ceilf (GROUND_CROSSING * depth->height);
  guint8 *mask = g_new0 (guint8, lb_count_cells (depth));
  g_autoptr (GArray) next = g_array_new (FALSE, FALSE, sizeof (int));

  mask[growth->seed] = 1;
  g_array_append_val (next, growth->seed);
  for (int round = 0; round < n_rounds; round++)
    {
      g_autoptr (GArray) queue = next;

      next = g_array_new (FALSE, FALSE, sizeof (int));
      for (guint i = 0; i < queue->len; i++)
        {
          const int cell = g_array_index (queue, int, i);
          int around[4];

          for (int k = find_neighbors (depth, cell, around); k-- > 0;)
            if (!mask[around[k]] && may_enter (growth, cell, around[k]))
              {
                const gboolean waits =
                    !growth->allowed && may_be_ground (depth, around[k]);

                mask[around[k]] = 1;
                g_array_append_val (waits ? next : queue, around[k]);
              }
        }
    }
  return mask;
}

guint8 *
lb_mask_thing (const LbSampledMap *depth, int cell)
{
  Growth growth = { .depth = depth, .seed = cell, .reach = THING_REACH };
  guint8 *mask = grow (&growth);

  if (!growth.has_hit_reach)
    return mask;
  g_free (mask);
  growth.reach = SURFACE_REACH;
  return grow (&growth);
}

guint8 *
lb_mask_part (const LbSampledMap *depth, const guint8 *mask, int cell)
{
  return grow (&(Growth){ .depth = depth, .seed = cell, .allowed = mask });
}

guint8 *
lb_mask_erode (const LbSampledMap *depth, const guint8 *mask)
{
  const int n_cells = lb_count_cells (depth);
  g_autofree guint8 *inner = g_memdup2 (mask, n_cells);
  int n_left = 0;

  for (int cell = 0; cell < n_cells; cell++)
    if (mask[cell])
      {
        int around[4];

        for (int k = find_neighbors (depth, cell, around); k-- > 0;)
          inner[cell] &= mask[around[k]];
        n_left += inner[cell];
      }
  return n_left > 0 ? g_steal_pointer (&inner) : NULL;
}
