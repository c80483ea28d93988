/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Chooses the inner loops at run time, and sets the float mode. */
#include "cpu.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

const LbLoops *
lb_loops_variant (int index)
{
  const LbLoops *variants[4] = { &lb_loops_c };

#if defined(__x86_64__)
  variants[1] = &lb_loops_sse2;
  if (__builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("fma"))
    variants[2] = &lb_loops_avx2;
  if (variants[2] && __builtin_cpu_supports ("avx512f") &&
      __builtin_cpu_supports ("avx512vl"))
    variants[3] = &lb_loops_avx512;
#elif defined(__aarch64__)
  variants[1] = &lb_loops_neon;
#endif
  return index < 4 ? variants[index] : NULL;
}

static const LbLoops *
choose_loops (void)
{
  const char *wanted = getenv ("LENS_BLUR_SIMD");
  const LbLoops *chosen = &lb_loops_c;
  const LbLoops *variant;

  for (int i = 0; (variant = lb_loops_variant (i)); i++)
    if (!wanted || !*wanted || strcmp (wanted, variant->name) == 0)
      chosen = variant;
  return chosen;
}

const LbLoops *
lb_loops (void)
{
  static _Atomic (const LbLoops *) chosen;

  if (!atomic_load (&chosen))
    atomic_store (&chosen, choose_loops ());
  return atomic_load (&chosen);
}
