/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What is measured on the whole of a layer before any tile is rendered, so that
 * every tile and every request sees the same. */
#pragma once

#include "base/arena.h"
#include "lensblur.h"
#include "lights/recovery/recovery.h"
#include "pixels/noise.h"

/* All zero is an analysis with nothing in it yet.  A part that has been made is
 * only read from then on. */
struct LbAnalysis
{
  /* Holds every part. */
  LbArena arena;

  bool has_noise;
  LbNoise noise;
  LbRecovery recovery;
};
