/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Brings the grid's solution to the pixels of one cell, by its linear models as
 * Levin and others do, and splits each mixed pixel into two colours. */
#include "base/fetch.h"
#include "matting.h"

#define MARGIN 2
#define SIDE (LB_MATTE_CELL + 2 * MARGIN)

/* Where a column or a row of pixels lies in the grid's planes. */
typedef struct
{
  int nearest;
  LbPlace place;
  LbPlace color_place;
} Line;

typedef struct
{
  const LbMatteGrid *grid;
  /* Among the cells, and in pixels. */
  int column;
  int row;
  LbRect inside;
  /* With its margin, which the lines and the planes cover. */
  LbRect rect;
  Line columns[SIDE];
  Line rows[SIDE];
  const float *pixels;
  const float *given;
  float *values;
  /* Without the margin, which other threads may be writing. */
  const float *depths;

  LbMixedPixel *mixed;
  int n_mixed;
} Cell;

static float *
fetch (const Cell *cell, LbReader reader, LbRect rect, int n_floats,
       LbArena *arena)
{
  const LbFetcher fetcher = { reader, n_floats * (int)sizeof (float),
                              cell->grid->job->layer.bounds, false };

  return lb_fetch (&fetcher, rect, arena);
}

static const float *
pixel_at (const Cell *cell, int i)
{
  return cell->pixels + (ptrdiff_t)i * (cell->grid->job->layer.n_colors + 1);
}

static float
depth_at (const Cell *cell, int x, int y)
{
  return cell->depths[(cell->rect.y + y - cell->inside.y) * cell->inside.width +
                      cell->rect.x + x - cell->inside.x];
}

static void
find_lines (Cell *cell)
{
  const LbMatteGrid *grid = cell->grid;
  const int unit = grid->unit, width = grid->width, half = (width + 1) / 2;

  for (int i = 0; i < cell->rect.width; i++)
    {
      const int x = cell->rect.x + i - grid->rect.x * unit;

      cell->columns[i] = (Line){ x / unit, lb_place (x, unit, width, 1),
                                 lb_place (x, 2 * unit, half, 1) };
    }
  for (int i = 0; i < cell->rect.height; i++)
    {
      const int y = cell->rect.y + i - grid->rect.y * unit;

      cell->rows[i] =
          (Line){ y / unit * width, lb_place (y, unit, grid->height, width),
                  lb_place (y, 2 * unit, (grid->height + 1) / 2, half) };
    }
}

static inline bool
is_near_subject (const LbMatteGrid *grid, int sample)
{
  return grid->depths && grid->side_depths[sample].c[2] > 0 &&
         grid->side_depths[sample].c[3] > 0;
}

static bool
may_change (const LbMatteGrid *grid, LbRect pixels)
{
  const LbRect samples = lb_rect_cells (pixels, grid->unit, grid->unit);

  for (int y = samples.y; y < samples.y + samples.height; y++)
    for (int x = samples.x; x < samples.x + samples.width; x++)
      {
        const int i = lb_sample_index (grid, x, y);

        if (grid->trust[i] < 1 || grid->low[i] < grid->high[i] ||
            is_near_subject (grid, i))
          return true;
      }
  return false;
}

/* Returns whether it found a jump to solve, and gives those their weights. */
static bool
upsample (const Cell *cell, float *weights)
{
  const LbMatteGrid *grid = cell->grid;
  const int width = cell->rect.width, n_colors = grid->job->layer.n_colors;
  bool has_jumps = false;

  for (int y = 0, i = 0; y < cell->rect.height; y++)
    for (int x = 0; x < width; x++, i++)
      {
        const int sample = cell->rows[y].nearest + cell->columns[x].nearest;
        const float trust = grid->trust[sample];
        const float low = grid->low[sample], high = grid->high[sample];
        float *value = &cell->values[i];

        *value = cell->given[i];
        weights[i] = 0;
        if (trust < 1)
          {
            const LbVector4 model = lb_bilinear (
                grid->models, cell->columns[x].place, cell->rows[y].place);
            float solved = lb_model_value (
                model, lb_guide_color (pixel_at (cell, i), n_colors));

            if (low < high)
              solved = lb_clampf (solved, low, high);
            *value = solved + trust * (*value - solved);
          }
        if (trust > 0.5f && low < high)
          for (int k = 0; k < 2; k++)
            {
              const int before = k ? width * (y > 0) : x > 0;

              if (fabsf (*value - value[-before]) > 0.6f * (high - low))
                {
                  weights[i] = weights[i - before] = LB_SETTLED_WEIGHT;
                  has_jumps = true;
                }
            }
      }
  return has_jumps;
}

/* An outline that is trusted to the pixel still lacks its coverage, unless it
 * is anti-aliased. */
static bool
solve_values (Cell *cell, LbArena *arena)
{
  const int count = cell->rect.width * cell->rect.height;
  LbVector4 *colors = lb_vectors_new (count, arena);
  float *weights = lb_floats_new (count, arena);

  cell->values = lb_floats_new (count, arena);
  if (!colors || !weights || !cell->values)
    return false;
  if (!upsample (cell, weights))
    return true;
  for (int i = 0; i < count; i++)
    colors[i] =
        lb_guide_color (pixel_at (cell, i), cell->grid->job->layer.n_colors);
  return lb_matting_solve (&(LbMatting){ cell->rect.width, cell->rect.height,
                                         colors, cell->values, weights },
                           arena);
}

/* The grid's colours are smooth.  What they leave unexplained is shared out so
 * that the two parts add up to the pixel, and neither is negative. */
static void
unmix (const Cell *cell, int x, int y, float cover, float *high, float *low)
{
  const LbMatteGrid *grid = cell->grid;
  const int n_colors = grid->job->layer.n_colors;
  const float *pixel = pixel_at (cell, y * cell->rect.width + x);
  const LbPlace u = cell->columns[x].color_place, v = cell->rows[y].color_place;
  const LbVector4 f = lb_bilinear (grid->side_colors[0], u, v);
  const LbVector4 b = lb_bilinear (grid->side_colors[1], u, v);
  const float per_alpha = 1 / lb_maxf (pixel[n_colors], 1e-3f);
  const float rest = 1 - cover;
  const float share = cover / (cover * cover + rest * rest);

  for (int c = 0; c < 3; c++)
    {
      const float light = lb_clampf (pixel[n_colors > 1 ? c : 0], 0, 1e20f);
      const float left = light - (cover * f.c[c] + rest * b.c[c]) * per_alpha;

      high[c] = lb_clampf (f.c[c] * per_alpha + share * left, 0, light / cover);
      low[c] = lb_maxf (light - cover * high[c], 0) / rest;
    }
}

/* The depths of a subject and of its surroundings.  What lies beyond its side's
 * depth is relief, not a blend with the other side. */
static void
find_depths (const Cell *cell, int x, int y, float *depths)
{
  const float given = depth_at (cell, x, y);
  const LbVector4 sides = lb_bilinear (
      cell->grid->side_depths, cell->columns[x].place, cell->rows[y].place);

  for (int side = 0; side < 2; side++)
    {
      const float error = given - sides.c[side];

      depths[side] = given;
      if (error * (sides.c[!side] - sides.c[side]) > 0)
        depths[side] -= sides.c[2 + side] * error;
    }
}

/* A map that is right to the pixel may hold what is too thin for the grid.  A
 * small share of the grid's step is the tail of a soft one, and no outline. */
static bool
find_exact_sides (const Cell *cell, int x, int y, float *sides)
{
  const float height = sides[0] - sides[1];

  sides[0] = 0;
  sides[1] = 1;
  for (int v = lb_max (y - 1, 0); v < lb_min (y + 2, cell->rect.height); v++)
    for (int u = lb_max (x - 1, 0); u < lb_min (x + 2, cell->rect.width); u++)
      {
        sides[0] = lb_maxf (sides[0], cell->given[v * cell->rect.width + u]);
        sides[1] = lb_minf (sides[1], cell->given[v * cell->rect.width + u]);
      }
  return sides[0] - sides[1] > lb_maxf (LB_LEAST_STEP, height / 4);
}

/* Returns what the result holds for the pixel, and lists it if it is mixed. */
static float
split_pixel (Cell *cell, int x, int y, int sample)
{
  const LbMatteGrid *grid = cell->grid;
  const LbOutlineJob *job = grid->job;
  const bool is_map = job->kind == LB_OUTLINE_OF_MAP;
  const bool is_subject = job->kind == LB_OUTLINE_OF_SUBJECT;
  const bool is_exact = is_map && grid->trust[sample] > 0.5f;
  const bool is_depth = is_map || cell->depths;
  const float tail = job->is_trusted ? 1e-3f : LB_TAIL;
  const float given = cell->given[y * cell->rect.width + x];
  const float value = cell->values[y * cell->rect.width + x];
  float sides[2] = { is_subject ? 1 : grid->high[sample],
                     is_subject ? 0 : grid->low[sample] };
  float cover;
  bool is_second;

  if (is_exact && !find_exact_sides (cell, x, y, sides))
    return given;
  cover = lb_ramp ((value - sides[1]) / (sides[0] - sides[1]), tail, 1 - tail);
  is_second = is_depth && 2 * (is_exact ? given : value) < sides[0] + sides[1];
  if (is_exact)
    cover = is_second ? lb_minf (cover, 0.5f) : lb_maxf (cover, 0.5f);
  if (cell->depths)
    find_depths (cell, x, y, sides);
  if (cover > 0 && cover < 1 && fabsf (sides[0] - sides[1]) > LB_LEAST_STEP / 2)
    {
      LbMixedPixel *mixed = &cell->mixed[cell->n_mixed++];

      mixed->x = (short)(cell->rect.x + x - cell->column * LB_MATTE_CELL);
      mixed->y = (short)(cell->rect.y + y - cell->row * LB_MATTE_CELL);
      mixed->value = sides[!is_second];
      mixed->cover = is_second ? cover : 1 - cover;
      unmix (cell, x, y, cover, mixed->colors[is_second],
             mixed->colors[!is_second]);
    }
  return is_depth ? sides[is_second] : sides[1] + cover * (sides[0] - sides[1]);
}

static inline bool
is_split (const LbMatteGrid *grid, int sample)
{
  return grid->low[sample] < grid->high[sample] ||
         is_near_subject (grid, sample);
}

/* The map's own mixed pixels stay where the subject leaves it alone. */
static void
keep_earlier (Cell *cell)
{
  const LbMixedReader *reader = &cell->grid->job->depth.mixed;
  const int count =
      reader->read (reader->data, cell->column, cell->row, cell->mixed);

  for (int i = 0; i < count; i++)
    {
      const int x = cell->column * LB_MATTE_CELL + cell->mixed[i].x;
      const int y = cell->row * LB_MATTE_CELL + cell->mixed[i].y;

      if (!is_split (cell->grid, cell->rows[y - cell->rect.y].nearest +
                                     cell->columns[x - cell->rect.x].nearest))
        cell->mixed[cell->n_mixed++] = cell->mixed[i];
    }
}

static bool
write_cell (Cell *cell, LbArena *arena)
{
  const LbOutlineJob *job = cell->grid->job;
  const LbRect inside = cell->inside;
  const int left = inside.x - cell->rect.x, top = inside.y - cell->rect.y;
  const size_t count = (size_t)inside.width * inside.height;
  float *result = lb_floats_new (count, arena);

  cell->mixed = lb_arena_take (arena, count, sizeof (LbMixedPixel));
  if (!result || !cell->mixed)
    return false;
  if (cell->depths)
    keep_earlier (cell);
  for (int y = top, i = 0; y < top + inside.height; y++)
    for (int x = left; x < left + inside.width; x++, i++)
      {
        const int sample = cell->rows[y].nearest + cell->columns[x].nearest;

        result[i] = is_split (cell->grid, sample)
                        ? split_pixel (cell, x, y, sample)
                    : cell->depths ? cell->depths[i]
                                   : cell->values[y * cell->rect.width + x];
      }
  job->result.write (job->result.data, inside, result);
  job->mixed.write (job->mixed.data, cell->column, cell->row, cell->mixed,
                    cell->n_mixed);
  return true;
}

bool
lb_refine_cell (const LbMatteGrid *grid, int column, int row, LbArena *arena)
{
  const LbOutlineJob *job = grid->job;
  const LbLayer *layer = &job->layer;
  Cell cell = { .grid = grid, .column = column, .row = row };

  cell.rect = cell.inside = lb_rect_intersect (
      layer->bounds, lb_rect_scale ((LbRect){ column, row, 1, 1 },
                                    LB_MATTE_CELL, LB_MATTE_CELL));
  if (!may_change (grid, cell.inside))
    {
      if (job->kind != LB_OUTLINE_OF_SELECTION)
        return true;
      if ((cell.values = fetch (&cell, job->given, cell.rect, 1, arena)))
        job->result.write (job->result.data, cell.inside, cell.values);
      return cell.values != NULL;
    }
  cell.rect = lb_rect_intersect (layer->bounds,
                                 lb_rect_grow (cell.inside, MARGIN, MARGIN));
  find_lines (&cell);
  return (cell.given = cell.values =
              fetch (&cell, job->given, cell.rect, 1, arena)) &&
         (cell.pixels = fetch (&cell, layer->pixels, cell.rect,
                               layer->n_colors + 1, arena)) &&
         (!grid->depths || (cell.depths = fetch (&cell, job->depth.depths,
                                                 cell.inside, 1, arena))) &&
         (job->is_trusted || solve_values (&cell, arena)) &&
         write_cell (&cell, arena);
}
