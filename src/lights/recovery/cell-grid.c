/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Sums each cell: every pixel where there is a light's edge, and a few samples
 * elsewhere.  tools/recovery_features.py must agree. */
#include "cell-grid.h"

#include <float.h>
#include <math.h>
#include <stdatomic.h>

#include "base/rect.h"

#define GRID_CELLS 96000
#define FULLY_CLIPPED 0.985f
/* Far brighter than the sun is a fault, like infinity, and has no say. */
#define NO_LIGHT_ABOVE 1e9f

/* A cell that varies less has no light that samples could miss. */
#define EVEN_RANGE 0.15f
#define SAMPLES_ACROSS 4

/* About the pixels of one task, which stay in the second-level cache. */
#define PIECE_WIDTH 512
#define PIECE_HEIGHT 64

typedef struct
{
  const LbCellGrid *grid;
  const LbOverview *overview;
  const LbLayer *layer;
  int step;
  float per_level;
  /* In cells. */
  int piece_width;
  int piece_height;
  int pieces_across;
  _Atomic uint64_t counts[LB_N_BINS];
} Summary;

/* One cell's pixels. */
typedef struct
{
  const float *first;
  ptrdiff_t stride;
  int width;
  int height;
} Patch;

int
lb_cell_step (LbRect bounds)
{
  const double area = (double)bounds.width * bounds.height;
  const int unit = lb_overview_step (bounds);

  return unit * lb_max ((int)lround (sqrt (area / GRID_CELLS) / unit), 1);
}

static inline bool
has_edge_of_light (Patch patch, int n_channels, float per_level)
{
  float least[4] = { FLT_MAX, FLT_MAX, FLT_MAX, FLT_MAX };
  float greatest[4] = { 0 };
  bool found = false;

  for (int y = 0; y < patch.height; y++)
    for (ptrdiff_t x = 0; x < patch.width; x++)
      {
        const float *pixel = patch.first + y * patch.stride + x * n_channels;

#pragma GCC unroll 1
        for (int c = 0; c < n_channels; c++)
          {
            least[c] = lb_minf (pixel[c], least[c]);
            greatest[c] = lb_maxf (pixel[c], greatest[c]);
          }
      }
  for (int c = 0; c < n_channels - 1; c++)
    found |= greatest[c] * per_level > LB_RAMP_START &&
             greatest[c] - least[c] > EVEN_RANGE;
  return found;
}

static inline void
add_pixel (float *restrict sums, const float *color, float alpha)
{
  const float upper = lb_maxf (color[0], color[1]);
  const float lower = lb_minf (color[0], color[1]);
  const float high = lb_maxf (upper, color[2]);
  float unclipped = alpha;
  float fringe = alpha * high * high;

  if (high > LB_RAMP_START)
    {
      const float any = alpha * lb_clipping (high);
      const float all = lb_clipping (lb_minf (lower, color[2]));

      sums[LB_CELL_ANY] += any;
      sums[LB_CELL_TWO] +=
          alpha * lb_clipping (lb_clampf (color[2], lower, upper));
      sums[LB_CELL_ALL] += alpha * all;
      sums[LB_CELL_FULL] += high >= FULLY_CLIPPED ? alpha : 0;
      for (int c = 0; c < 3; c++)
        sums[LB_CELL_CORE + c] += any * color[c];
      unclipped -= any;
      fringe *= 1 - all;
    }
  sums[LB_CELL_COVER] += alpha;
  sums[LB_CELL_DARK] += unclipped * 0.01f / (high + 0.01f);
  sums[LB_CELL_BRIGHT] += unclipped * high * high * high;
  for (int c = 0; c < 3; c++)
    {
      sums[LB_CELL_FRINGE + c] += fringe * color[c];
      sums[LB_CELL_GLOW + c] += unclipped * color[c];
    }
}

static inline LbCell
sum_cell (const Summary *summary, Patch patch, int n_colors,
          LbTopHistogram *histogram)
{
  const int sparse = lb_min (patch.width, patch.height) / SAMPLES_ACROSS;
  const int gap =
      sparse < 2 || has_edge_of_light (patch, n_colors + 1, summary->per_level)
          ? 1
          : sparse;
  LbCell cell = { { 0 } };
  int n_samples = 0;
  float scale;

  for (int y = gap / 2; y < patch.height; y += gap)
    for (ptrdiff_t x = gap / 2; x < patch.width; x += gap, n_samples++)
      {
        const float *pixel =
            patch.first + y * patch.stride + x * (n_colors + 1);
        const float alpha = pixel[n_colors];
        float color[3] = { pixel[0], pixel[n_colors / 2], pixel[n_colors - 1] };

        if (!(alpha > 0) ||
            !(fabsf (color[0] + color[1] + color[2] + alpha) < NO_LIGHT_ABOVE))
          continue;
        for (int c = 0; c < 3; c++)
          {
            lb_top_histogram_add (histogram, color[c], gap * gap);
            color[c] = lb_clampf (color[c] * summary->per_level, 0, 1);
          }
        add_pixel (cell.means, color, lb_minf (alpha, 1));
      }

  scale = (float)patch.width * patch.height /
          ((float)n_samples * summary->step * summary->step);
  for (int i = 0; i < LB_N_CELL_MEANS; i++)
    cell.means[i] *= scale;
  return cell;
}

/* `rect` is the cells' pixels, from the layer's corner. */
static void
sum_piece (Summary *summary, LbRect rect, const float *pixels)
{
  const int step = summary->step;
  const ptrdiff_t n_channels = summary->layer->n_colors + 1;
  const ptrdiff_t stride = rect.width * n_channels;
  LbTopHistogram histogram = { { 0 } };

  for (int y = 0; y < rect.height; y += step)
    {
      LbCell *cell =
          lb_cell_at (summary->grid, rect.x / step, (rect.y + y) / step);

      for (int x = 0; x < rect.width; x += step)
        {
          const Patch patch = { pixels + y * stride + x * n_channels, stride,
                                lb_min (step, rect.width - x),
                                lb_min (step, rect.height - y) };

          /* Constants let the loops be unrolled. */
          *cell++ = n_channels == 4 ? sum_cell (summary, patch, 3, &histogram)
                                    : sum_cell (summary, patch, 1, &histogram);
        }
    }
  for (int bin = 0; bin < LB_N_BINS; bin++)
    summary->counts[bin] += histogram.counts[bin];
}

static bool
piece_task (int task, LbArena *arena, void *data)
{
  Summary *summary = data;
  const LbLayer *layer = summary->layer;
  const LbRect piece = { task % summary->pieces_across,
                         task / summary->pieces_across, 1, 1 };
  const LbRect rect = lb_rect_intersect (
      lb_rect_scale (piece, summary->piece_width * summary->step,
                     summary->piece_height * summary->step),
      (LbRect){ 0, 0, layer->bounds.width, layer->bounds.height });
  const ptrdiff_t row_size =
      (ptrdiff_t)sizeof (float) * rect.width * (layer->n_colors + 1);
  float *pixels = lb_arena_take (arena, rect.height, row_size);

  if (!pixels)
    return false;
  layer->pixels.read (layer->pixels.data,
                      (LbRect){ layer->bounds.x + rect.x,
                                layer->bounds.y + rect.y, rect.width,
                                rect.height },
                      pixels, row_size);
  sum_piece (summary, rect, pixels);
  return lb_overview_fill (summary->overview, rect, pixels, layer->n_colors,
                           summary->per_level, arena);
}

bool
lb_cells_summarize (const LbCellGrid *grid, const LbOverview *overview,
                    const LbLayer *layer, float level,
                    LbTopHistogram *histogram, LbTeam *team)
{
  const int step = lb_cell_step (layer->bounds);
  Summary summary = { .grid = grid,
                      .overview = overview,
                      .layer = layer,
                      .step = step,
                      .per_level = 1 / level,
                      .piece_width = (PIECE_WIDTH + step - 1) / step,
                      .piece_height = (PIECE_HEIGHT + step - 1) / step };
  const LbRect pieces =
      lb_rect_cells ((LbRect){ 0, 0, grid->width, grid->height },
                     summary.piece_width, summary.piece_height);

  summary.pieces_across = pieces.width;
  if (!lb_team_run (team, pieces.width * pieces.height, 0, piece_task,
                    &summary))
    return false;
  for (int bin = 0; bin < LB_N_BINS; bin++)
    histogram->counts[bin] = summary.counts[bin];
  return true;
}
