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

/* The choice, and what is remembered for the next. */
typedef struct
{
  LbKeep keep;
  /* The map and the matte that the user gave last, which come back with the
   * choices that use them; and whether they want the sharp original. */
  LbInputs given;
  /* A shape that came with a preset, and is untouched, goes with it. */
  gboolean shape_is_presets;
  LbKeep before_preset;
} LbKeepState;

/* Finds the choice that describes the values best.  An input that is not on
 * offer becomes none. */
void lb_keep_describe (LbKeepState *state, const LbOffer *offer,
                       LbBlurCall *values);

/* These change the values as the user's choice of each does. */
void lb_keep_choose (LbKeepState *state, LbKeep keep, const LbOffer *offer,
                     LbBlurCall *values);
void lb_keep_choose_preset (LbKeepState *state, int preset,
                            const LbOffer *offer, LbBlurCall *values);
void lb_keep_choose_input (LbKeepState *state, LbRole role,
                           const LbInput *input, LbBlurCall *values);

/* A role's input, where `estimate-depth` or `find-subject` is one that is
 * automatic and has no source. */
LbInput lb_call_get_input (const LbBlurCall *values, LbRole role);

/* Whether the user gave it as a drawable or a file. */
gboolean lb_input_is_given (const LbInput *input);

/* Whether the depth is the photo's own, and a sharp original goes with it. */
gboolean lb_call_can_use_original (const LbBlurCall *values,
                                   const LbOffer *offer);
