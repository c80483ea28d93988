/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* All that is tunable in matting.  Lengths are in samples of the grid, and so
 * grow with the picture; values and colours run from 0 to 1. */
#pragma once

/* The grid of a square picture has about this many samples each way. */
#define LB_GRID_SIDE 600
/* In pixels, for a layer that has no size to go by. */
#define LB_ENDLESS_UNIT 3

/* How far from a step the photo's outline is looked for, and how far the
 * samples lie that speak for its two sides. */
#define LB_REACH 10
#define LB_CONTEXT 25
/* Two values closer than this are one surface. */
#define LB_LEAST_STEP 0.04f
/* A step is this many times as steep as its context is on the whole. */
#define LB_STEEPNESS 2.25f
/* A subject has an outline where it is this far from black and from white. */
#define LB_GRAY 0.3f
/* Coverage this close to 0 or 1 is noise. */
#define LB_TAIL 0.025f
/* An outline that moves less than this was right. */
#define LB_LEAST_MOVE 0.7f

/* Voters for each sample; the difference in the square root of light at which
 * one counts an eighth; and what one on a step counts, against 1 beyond reach.
 */
#define LB_N_VOTERS 48
#define LB_COLOR_SPREAD 0.09f
#define LB_DOUBTFUL_VOTER 0.06f
/* Voters are this alike on average even in noise. */
#define LB_CHANCE_LIKENESS 0.0025f

/* Levin's epsilon, for solving and for enlarging the solution. */
#define LB_EPSILON 1e-6f
#define LB_ENLARGING_EPSILON 1e-4f
#define LB_N_ITERATIONS 16
/* How strongly a sample is drawn to a mask's given value, and to a map's median
 * or a trusted pixel. */
#define LB_GIVEN_WEIGHT 0.003f
#define LB_SETTLED_WEIGHT 0.1f
/* A vote's weight from which it is beyond doubt. */
#define LB_CERTAIN_WEIGHT 0.05f

/* Colours tell two sides apart from this contrast on. */
#define LB_LEAST_CONTRAST 0.65f
/* A map's steps stay where less than this share of the samples within this
 * radius is clear of them. */
#define LB_LEAST_CLEAR 0.38f
#define LB_CROWD_RADIUS 60
/* Half the width of a map's thin things, and their least height. */
#define LB_THIN_RADIUS 3
#define LB_THIN_HEIGHT 0.1f
/* A lone wire's least mean height within reach: less is a speck. */
#define LB_WIRE_MASS 0.045f

/* A strand's half width, which is 1 if a sample is several pixels; its greatest
 * length, and the gap that uses that up. */
#define LB_STRAND_RADIUS 2
#define LB_STRAND_LENGTH 50
#define LB_STRAND_GAP 5
/* It stands this many times as high as the texture round it. */
#define LB_STRAND_CONTRAST 5
/* Between its colour and the near side's, as seen from the far side's. */
#define LB_STRAND_COSINE 0.85f

/* How far from a subject's outline its map is in doubt. */
#define LB_DEPTH_DOUBT 20
