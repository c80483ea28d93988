/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Corrects the cells' light by each clipped patch's glow: a lamp's is raised
 * and gathered in its core, and a surface with no glow keeps little. */
#pragma once

#include "overview.h"
#include "recovery.h"

/* The recovery must have its cells.  Its lamps live in `arena`. */
bool lb_lamps_gather (LbRecovery *recovery, const LbOverview *overview,
                      LbTeam *team, LbArena *arena, LbArena *scratch);
