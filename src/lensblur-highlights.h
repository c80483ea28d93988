/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The boost and the recovery of highlights, for hosts that blur a reduced copy.
 */
#ifndef LENSBLUR_HIGHLIGHTS_H
#define LENSBLUR_HIGHLIGHTS_H

#include "lensblur.h"

/* Adds the light that a highlight recovery of 1 gives back to a rectangle of
 * the layer's pixels, row after row.  The light is in proportion to the
 * setting, and the analysis must have been made for one above 0. */
void lb_recover_lights (const LbAnalysis *analysis, LbRect rect, int n_colors,
                        float *pixels);

/* The share of that light which a pixel gets, by the radius of its blur. */
float lb_recovery_fade (float radius);

#define LB_BOOST_SEGMENTS 256

typedef struct
{
  bool active;
  float start; /* linear brightness where the gain leaves 1 */
  float segments_per_unit;
  float full_gain;
  float knots[LB_BOOST_SEGMENTS + 1];
} LbBoost;

/* The boost is in stops, the threshold perceptual. */
void lb_boost_init (LbBoost *curve, double boost, double threshold);

/* The factor for a pixel whose brightest linear, unpremultiplied channel is
 * `peak`.  Compression undoes expansion. */
float lb_boost_expansion (const LbBoost *curve, float peak);
float lb_boost_compression (const LbBoost *curve, float peak);

#endif
