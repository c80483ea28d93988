/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* When a light is drawn, among the slices of depth. */
#pragma once

#include "plan/plan.h"

/* For a radius as in light.h.  3.25 is drawn three quarters after slice 3, and
 * a quarter after slice 4. */
float lb_light_slot (const LbPlan *plan, float radius);
