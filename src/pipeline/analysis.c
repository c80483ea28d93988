/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Makes each part of an analysis when optics first call for it. */
#include "analysis.h"

#include <stdlib.h>

#include "base/team.h"

/* Each holds a few tiles' worth of memory. */
#define MAX_THREADS 8

bool
lb_optics_need_analysis (const LbOptics *optics)
{
  return optics->highlight_recovery > 0 || optics->grain > 0;
}

LbAnalysis *
lb_analysis_new (void)
{
  return calloc (1, sizeof (LbAnalysis));
}

void
lb_analysis_free (LbAnalysis *analysis)
{
  if (analysis)
    lb_arena_free (&analysis->arena);
  free (analysis);
}

LbStatus
lb_analyze_layer (const LbJob *job)
{
  LbAnalysis *analysis = job->analysis;
  LbTeam team;
  bool done = lb_team_init (&team, &job->scheduler, MAX_THREADS);

  if (done && job->optics.grain > 0 && !analysis->has_noise)
    done = analysis->has_noise =
        lb_noise_estimate (&analysis->noise, &job->layer, &team);
  if (done && job->optics.highlight_recovery > 0 &&
      !analysis->recovery.estimated)
    done = lb_recovery_estimate (&analysis->recovery, &job->layer, &team,
                                 &analysis->arena);
  return lb_team_finish (&team, done);
}

void
lb_recover_lights (const LbAnalysis *analysis, LbRect rect, int n_colors,
                   float *pixels)
{
  lb_recovery_add (&analysis->recovery, rect, n_colors, pixels);
}
