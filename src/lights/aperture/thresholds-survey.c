/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A threshold is a multiple of the mean brightness, weighted by a tent.  Beside
 * a far brighter lamp that would hide lesser ones, so a multiple of the squared
 * mean root is taken where it is lower.  Neither lets the bright side of a
 * straight edge stand out. */
#include "thresholds.h"

#include <math.h>
#include <string.h>

#define TIMES_MEAN 2.5f
#define TIMES_MEAN_ROOT 5.0f

/* The tent's half-width is this many radii, within limits.  So even a lamp
 * larger than its disc stands out. */
#define WINDOW_RADII 4
#define MIN_WINDOW 48
#define MAX_WINDOW 1500

#define MIN_ROW_STEP 8
#define MAX_ROW_STEP 32

#define N_DEPTH_BANDS (2 * LB_BAND_OCTAVES + 1)

/* What the next nearer band counts, for a surface may lie in both. */
#define NEARER_SHARE 0.25f

/* Where nothing was sampled, nothing stands out. */
#define LEAST_WEIGHT 1e-4f

enum
{
  SUM_WEIGHT,
  SUM_BRIGHTNESS,
  SUM_ROOT,
  SUM_TRANSPARENCY,
  N_SUMS
};

typedef struct
{
  const LbThresholds *thresholds;
  const LbTileInput *source;
  /* In cells. */
  float window;
  LbRect cells;
  /* For each band of each cell. */
  float (*sums)[N_SUMS];
} Survey;

static double
window_for (double radius)
{
  return fmin (fmax (radius * WINDOW_RADII, MIN_WINDOW), MAX_WINDOW);
}

static int
cell_size_for (double radius)
{
  int size = LB_THRESHOLD_GRID;

  while (window_for (radius) >= 3 * size)
    size *= 2;
  return size;
}

/* How many cells on each side of a node the tent covers. */
static int
tent_reach (double radius)
{
  return (int)ceil (window_for (radius) / cell_size_for (radius) - 0.5);
}

int
lb_thresholds_margin (double radius)
{
  return (tent_reach (radius) + 1) * cell_size_for (radius);
}

/* Returns the cells that must be sampled. */
static LbRect
lay_out (LbThresholds *thresholds, const LbPlan *plan, LbRect region)
{
  const double radius = lb_plan_widest_slice (plan)->radius;
  const int size = cell_size_for (radius);
  const LbRect cells = lb_rect_cells (region, size, size);

  *thresholds = (LbThresholds){
    .cell_size = size,
    .n_bands = plan->n_slices > 1 ? N_DEPTH_BANDS : 1,
    .widest_radius = (float)radius,
    .nodes = { cells.x, cells.y, cells.width + 1, cells.height + 1 },
  };
  return lb_rect_grow (cells, tent_reach (radius), tent_reach (radius));
}

size_t
lb_thresholds_size (const LbPlan *plan, LbRect region)
{
  LbThresholds thresholds;
  const LbRect cells = lay_out (&thresholds, plan, region);

  return (size_t)cells.width * cells.height * thresholds.n_bands *
         (sizeof (float[N_SUMS]) + sizeof (LbAmbient));
}

static inline void
add_sums (float *restrict sums, const float *more, float share)
{
  for (int i = 0; i < N_SUMS; i++)
    sums[i] += share * more[i];
}

static inline void
describe_pixel (const LbPlanes *planes, int x, float *sums)
{
  const float *weights = planes->data[LB_PLANE_WEIGHT];
  const float weight = weights ? weights[x] : 1;
  const float peak = lb_maxf (
      lb_maxf (planes->data[0][x], planes->data[planes->n_colors / 2][x]),
      planes->data[planes->n_colors - 1][x]);

  sums[SUM_WEIGHT] = weight;
  sums[SUM_BRIGHTNESS] = peak;
  sums[SUM_ROOT] = sqrtf (peak * weight);
  sums[SUM_TRANSPARENCY] =
      planes->opaque ? 0 : weight - planes->data[LB_PLANE_ALPHA][x];
}

/* Takes every second pixel of one row.  `radii` is NULL without depth. */
static void
sample_row (const Survey *survey, const LbPlanes *planes, const float *radii,
            int first, float (*sums)[N_SUMS])
{
  const LbThresholds *thresholds = survey->thresholds;
  const int size = thresholds->cell_size;

  for (int left = 0; left < planes->rect.width;
       left += size, sums += thresholds->n_bands)
    for (int x = left + first; x < left + size; x += 2)
      {
        const float band =
            radii ? lb_thresholds_band (thresholds, radii[x]) : 0;
        const float nearer = band - (int)band;
        float pixel[N_SUMS];

        describe_pixel (planes, x, pixel);
        add_sums (sums[(int)band], pixel, 1 - nearer);
        if (nearer > 0)
          add_sums (sums[(int)band + 1], pixel, nearer);
      }
}

static float *
load_radii (const LbTileInput *source, LbRect row, LbArena *arena)
{
  const float *depths = lb_fetch (&source->depths, row, arena);
  float *radii = lb_row_new (row.width, 0, arena);

  if (!depths || !radii)
    return NULL;
  lb_plan_radii (source->plan, depths, radii, row.width);
  return radii;
}

static bool
sample_cells (int task, LbArena *arena, void *data)
{
  const Survey *survey = data;
  const LbRect cells = survey->cells;
  const int size = survey->thresholds->cell_size;
  const int step = lb_clamp (size / 4, MIN_ROW_STEP, MAX_ROW_STEP);
  const size_t count = (size_t)cells.width * survey->thresholds->n_bands;
  const LbArena mark = *arena;

  memset (survey->sums + task * count, 0, count * sizeof *survey->sums);
  for (int i = 0; i < size / step; i++)
    {
      const LbRect row = { cells.x * size,
                           (cells.y + task) * size + i * step + step / 2,
                           cells.width * size, 1 };
      const float *radii = NULL;
      LbPlanes planes;

      if (!lb_input_load_planes (survey->source, row, &planes, arena) ||
          (survey->thresholds->n_bands > 1 &&
           !(radii = load_radii (survey->source, row, arena))))
        return false;
      sample_row (survey, &planes, radii, i % 2, survey->sums + task * count);
      lb_arena_rewind (arena, &mark);
    }
  return true;
}

static LbAmbient
judge (const float *sums)
{
  const float weight = sums[SUM_WEIGHT];
  float root;

  if (weight < LEAST_WEIGHT)
    return (LbAmbient){ LB_UNKNOWN_THRESHOLD, 0, 0 };
  root = sums[SUM_ROOT] / weight;
  return (LbAmbient){ lb_minf (TIMES_MEAN * sums[SUM_BRIGHTNESS] / weight,
                               TIMES_MEAN_ROOT * root * root),
                      sums[SUM_BRIGHTNESS] / weight - root * root,
                      sums[SUM_TRANSPARENCY] / weight };
}

/* The window suits the widest radius.  To a band of smaller discs, what lies
 * behind counts only as it would in a window of their size. */
static void
judge_bands (float (*sums)[N_SUMS], int n_bands, LbAmbient *ambients)
{
  float behind[N_SUMS] = { 0 };

  for (int band = 0; band < n_bands; band++)
    {
      const int octave = lb_min (band, n_bands - 1 - band);
      float seen[N_SUMS] = { 0 };

      add_sums (seen, sums[band], 1);
      add_sums (seen, behind, 1.0f / (float)(1 << 2 * octave));
      if (band + 1 < n_bands)
        add_sums (seen, sums[band + 1], NEARER_SHARE);
      ambients[band] = judge (seen);
      add_sums (behind, sums[band], 1);
    }
}

/* Weighs the cells on both sides of a node, which lie `step` sums apart. */
static void
apply_tent (const Survey *survey, float (*first)[N_SUMS], ptrdiff_t step,
            ptrdiff_t count, float (*out)[N_SUMS])
{
  const int reach = survey->thresholds->nodes.x - survey->cells.x;

  memset (out, 0, count * sizeof *out);
  for (int i = 0; i < 2 * reach; i++)
    {
      const float share = 1 - fabsf (i + 0.5f - reach) / survey->window;

      for (ptrdiff_t j = 0; j < count; j++)
        add_sums (out[j], first[i * step + j], share);
    }
}

static bool
judge_nodes (int task, LbArena *arena, void *data)
{
  const Survey *survey = data;
  const LbRect nodes = survey->thresholds->nodes;
  const ptrdiff_t n_bands = survey->thresholds->n_bands;
  const ptrdiff_t stride = survey->cells.width * n_bands;
  float (*columns)[N_SUMS] = lb_arena_take (arena, stride, sizeof *columns);
  float (*sums)[N_SUMS] = lb_arena_take (arena, stride, sizeof *sums);
  LbAmbient *ambients =
      survey->thresholds->ambients + task * n_bands * nodes.width;

  if (!columns || !sums)
    return false;
  apply_tent (survey, survey->sums + task * stride, stride, stride, columns);
  apply_tent (survey, columns, n_bands, nodes.width * n_bands, sums);
  for (int x = 0; x < nodes.width; x++)
    judge_bands (sums + x * n_bands, (int)n_bands, ambients + x * n_bands);
  return true;
}

bool
lb_thresholds_survey (LbThresholds *thresholds, const LbTileInput *source,
                      LbRect region, LbTeam *team, LbArena *arena)
{
  Survey survey = { .thresholds = thresholds,
                    .source = source,
                    .cells = lay_out (thresholds, source->plan, region) };
  const size_t count =
      (size_t)survey.cells.width * survey.cells.height * thresholds->n_bands;

  survey.window =
      (float)(window_for (thresholds->widest_radius) / thresholds->cell_size);
  survey.sums = lb_arena_take (arena, count, sizeof *survey.sums);
  thresholds->ambients = lb_arena_take (arena, count, sizeof (LbAmbient));
  return survey.sums && thresholds->ambients &&
         lb_team_run (team, survey.cells.height, 0, sample_cells, &survey) &&
         lb_team_run (team, thresholds->nodes.height, 0, judge_nodes, &survey);
}
