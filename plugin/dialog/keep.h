/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The choices under "Keep sharp", each of which stands for several values. */
#pragma once

#include "apply/call.h"
#include "offer.h"

/* In the order of the list. */
typedef enum
{
  LB_KEEP_SUBJECT,
  /* Or, if there is a selection, what is not selected. */
  LB_KEEP_NOTHING,
  LB_KEEP_SELECTED,
  LB_KEEP_BAND,
  LB_KEEP_ELLIPSE,
  LB_KEEP_BY_MAP,
  LB_KEEP_BY_PHOTO,
  LB_N_KEEPS
} LbKeep;

gboolean lb_keep_is_offered (LbKeep keep, const LbOffer *offer);

/* Whether missing models are offered with this choice. */
gboolean lb_keep_offers_models (LbKeep keep, const LbOffer *offer);

/* The choice that describes these values best. */
LbKeep lb_keep_find (const LbBlurCall *values, const LbOffer *offer);

/* `chosen` has the map and the matte that the user chose last, which come back
 * with the choices that use them. */
void lb_keep_apply (LbKeep keep, const LbOffer *offer, const LbInputs *chosen,
                    LbBlurCall *values);

/* A role's input, where `estimate-depth` or `find-subject` is one that is
 * automatic and has no source. */
LbInput lb_call_get_input (const LbBlurCall *values, LbRole role);
void lb_call_set_input (LbBlurCall *values, LbRole role, const LbInput *input);

/* Whether the user gave it as a drawable or a file. */
gboolean lb_input_is_given (const LbInput *input);

/* Whether the depth is the photo's own, and a sharp original goes with it. */
gboolean lb_call_can_use_original (const LbBlurCall *values,
                                   const LbOffer *offer);
