/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* From a layer to its cells, its clip level, and the light that each cell lost,
 * corrected by the glow.  */
#include "lamps.h"
#include "network.h"
#include "recovery.h"

#define ROWS_PER_TASK 8

typedef struct
{
  LbRecovery recovery;
  LbPyramid pyramid;
  LbOverview overview;
} Estimate;

static bool
rows_task (int task, LbArena *arena, void *data)
{
  const Estimate *estimate = data;
  const LbRecovery *recovery = &estimate->recovery;
  const int end = lb_min ((task + 1) * ROWS_PER_TASK, recovery->height);

  (void)arena;
  for (int y = task * ROWS_PER_TASK; y < end; y++)
    for (int x = 0; x < recovery->width; x++)
      {
        const LbCell *cell = lb_cell_at (estimate->pyramid.scales, x, y);
        LbLostLight light = { .share = cell->means[LB_CELL_ANY] };
        LbCellFeatures features;

        if (light.share > 0)
          {
            lb_pyramid_describe (&estimate->pyramid, x, y, &features);
            lb_network_estimate (&features, light.lost);
            for (int c = 0; c < LB_MAX_COLORS; c++)
              light.lost[c] *= light.share * recovery->level;
          }
        recovery->cells[(ptrdiff_t)y * recovery->width + x] = light;
      }
  return true;
}

/* Nearly every camera clips at white, so the first reading assumes that. */
static bool
read_cells (Estimate *estimate, const LbLayer *layer, LbTeam *team,
            LbArena *scratch)
{
  LbRecovery *recovery = &estimate->recovery;
  LbCellGrid *grid = &estimate->pyramid.scales[0];
  LbOverview *overview = &estimate->overview;
  LbTopHistogram histogram;

  *grid = (LbCellGrid){ recovery->width, recovery->height,
                        lb_arena_take (scratch, recovery->height,
                                       recovery->width * sizeof (LbCell)) };
  if (!grid->cells || !lb_overview_init (overview, layer->bounds, scratch) ||
      !lb_cells_summarize (grid, overview, layer, 1, &histogram, team))
    return false;
  recovery->level = lb_clip_level (&histogram);
  return recovery->level == 0 || recovery->level == 1 ||
         lb_cells_summarize (grid, overview, layer, recovery->level, &histogram,
                             team);
}

static bool
judge_cells (Estimate *estimate, LbTeam *team, LbArena *arena, LbArena *scratch)
{
  LbRecovery *recovery = &estimate->recovery;

  recovery->cells = lb_arena_take (arena, recovery->height,
                                   recovery->width * sizeof (LbLostLight));
  return recovery->cells && lb_pyramid_build (&estimate->pyramid, scratch) &&
         lb_team_run (team,
                      (recovery->height + ROWS_PER_TASK - 1) / ROWS_PER_TASK, 0,
                      rows_task, estimate);
}

bool
lb_recovery_estimate (LbRecovery *recovery, const LbLayer *layer, LbTeam *team,
                      LbArena *arena)
{
  const LbRect bounds = layer->bounds;
  const int step = lb_cell_step (bounds);
  const LbArena mark = *arena;
  Estimate estimate = { .recovery = {
                            .estimated = true,
                            .bounds = bounds,
                            .step = step,
                            .width = (bounds.width + step - 1) / step,
                            .height = (bounds.height + step - 1) / step,
                        } };
  LbArena scratch = { 0 };
  const bool done = read_cells (&estimate, layer, team, &scratch) &&
                    (estimate.recovery.level == 0 ||
                     (judge_cells (&estimate, team, arena, &scratch) &&
                      lb_lamps_gather (&estimate.recovery, &estimate.overview,
                                       team, arena, &scratch)));

  lb_arena_free (&scratch);
  if (done)
    *recovery = estimate.recovery;
  else
    lb_arena_rewind (arena, &mark);
  return done;
}
