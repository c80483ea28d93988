/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A light goes a little in front of its own slice.  But what is sharp cuts
 * every disc behind it that is wider than a pixel. */
#include "slot.h"

#include "light.h"

/* Slices this close in front of a light may be its own surface, on a slope, and
 * do not cut its disc. */
#define OWN_SLICES 2

/* A light moves from one slice to the next over this share of the way. */
#define HANDOVER 0.25f

float
lb_light_slot (const LbPlan *plan, float radius)
{
  const LbSlice *slices = plan->slices;
  int index = 0;
  int last = plan->n_slices - 1;
  float behind, in_front, nearer, slot;

  if (last == 0)
    return 0;
  while (index + 1 < last &&
         lb_slice_signed_radius (&slices[index + 1]) >= radius)
    index++;
  behind = lb_slice_signed_radius (&slices[index]);
  in_front = lb_slice_signed_radius (&slices[index + 1]);
  nearer = (behind - radius) / (behind - in_front);
  slot = lb_minf (index + OWN_SLICES +
                      lb_clampf ((nearer - 0.5f) / HANDOVER + 0.5f, 0, 1),
                  last);
  while (last > 0 && slices[last].defocus <= 0)
    last--;
  return slot -
         lb_maxf (slot - last, 0) *
             lb_clampf ((radius - LB_LEAST_LIGHT_RADIUS) / HANDOVER, 0, 1);
}
