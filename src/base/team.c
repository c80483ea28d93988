/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Wraps each task for the host's scheduler: an arena, and no denormals. */
#include "team.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

static void
set_float_mode (uint64_t mode)
{
#if defined(__x86_64__)
  _mm_setcsr ((unsigned)mode);
#elif defined(__aarch64__)
  __asm__ volatile("msr fpcr, %0" : : "r"(mode));
#endif
}

/* Denormals are many times slower on some processors.  Returns the mode to
 * restore. */
static uint64_t
flush_denormals (void)
{
  uint64_t mode = 0;

#if defined(__x86_64__)
  const uint64_t flush = 1 << 15 | 1 << 6; /* MXCSR.FTZ and .DAZ */

  mode = _mm_getcsr ();
#elif defined(__aarch64__)
  const uint64_t flush = 1 << 24; /* FPCR.FZ */

  __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
#else
  const uint64_t flush = 0;
#endif
  set_float_mode (mode | flush);
  return mode;
}

typedef struct
{
  LbTeam *team;
  LbTeamTask func;
  void *data;
  atomic_bool failed;
} Run;

bool
lb_team_init (LbTeam *team, const LbScheduler *scheduler, int max_threads)
{
  const int n_threads = lb_max (lb_min (scheduler->n_threads, max_threads), 1);

  *team = (LbTeam){ .scheduler = *scheduler,
                    .n_threads = n_threads,
                    .arenas = calloc (n_threads, sizeof (LbArena)) };
  return team->arenas != NULL;
}

static bool
run_task (int task, int thread, void *data)
{
  Run *run = data;
  LbArena *arena = &run->team->arenas[thread];
  const LbArena mark = *arena;
  const uint64_t float_mode = flush_denormals ();
  const bool done = run->func (task, arena, run->data);

  set_float_mode (float_mode);
  lb_arena_rewind (arena, &mark);
  if (!done)
    run->failed = true;
  return done;
}

bool
lb_team_run (LbTeam *team, int n_tasks, double share, LbTeamTask func,
             void *data)
{
  Run run = { team, func, data, false };
  const LbBatch batch = { n_tasks, lb_min (team->n_threads, n_tasks), share,
                          run_task, &run };
  const bool wanted = team->scheduler.run (team->scheduler.data, &batch);

  team->cancelled = !wanted && !run.failed;
  return wanted && !run.failed;
}

LbStatus
lb_team_finish (LbTeam *team, bool succeeded)
{
  for (int i = 0; team->arenas && i < team->n_threads; i++)
    lb_arena_free (&team->arenas[i]);
  free (team->arenas);
  if (succeeded)
    return LB_STATUS_DONE;
  return team->cancelled ? LB_STATUS_CANCELLED : LB_STATUS_OUT_OF_MEMORY;
}
