/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The exact aperture at a radius of 1: its outline, and its brightness.  As in
 * the picture, y points down. */
#pragma once

#include "lensblur.h"
#include "radial-profile.h"

#define LB_MAX_BLADES 16

/* The outline has at least this many vertices: as many for each blade. */
#define LB_CURVE_SIDES 256

/* Red and blue differ from green by this share of the radius, at most. */
#define LB_FULL_FRINGE 0.05

typedef struct
{
  float x;
  float y;
  /* Of x against y, as far as the next vertex. */
  float slope;
} LbVertex;

/* The left or the right of a convex outline, from top to bottom. */
typedef struct
{
  int n_vertices;
  LbVertex vertices[LB_CURVE_SIDES + LB_MAX_BLADES + 1];
} LbFlank;

typedef struct
{
  /* If false, no light is drawn, and the rest means nothing. */
  bool active;
  /* Anticlockwise from a corner; the first comes again after the last. */
  int n_vertices;
  LbVertex outline[LB_CURVE_SIDES + LB_MAX_BLADES + 1];
  LbFlank left;
  LbFlank right;
  /* How far the corners are from the centre. */
  float corner;
  /* The factors that `aspect` applies to the outline. */
  float stretch_x;
  float stretch_y;
  float hole;
  float cat_eye;
  /* How much wider red is than green. */
  float fringe;

  /* See lb_aperture_gauge(). */
  int n_blades;
  float blade_x[LB_MAX_BLADES];
  float blade_y[LB_MAX_BLADES];
  float roundness;

  /* Whether brightness varies across the aperture, its hole apart. */
  bool shaded;
  /* Into how many parts the way from centre to rim must be cut, for none of
   * them to hide a peak. */
  int n_features;
  /* The brightness, summed from the centre to each ring. */
  double summed[LB_N_RINGS + 2];
  /* The light within each ring, if the whole outline had an area of 1. */
  double enclosed[LB_N_RINGS + 2];
} LbAperture;

void lb_aperture_init (LbAperture *aperture, const LbOptics *optics,
                       int n_colors);

/* How far the widest colour reaches across and down, at a radius of 1. */
float lb_aperture_extent_x (const LbAperture *aperture);
float lb_aperture_extent_y (const LbAperture *aperture);

/* The share of the way from the centre to the outline at which a point lies. */
float lb_aperture_gauge (const LbAperture *aperture, float x, float y);

/* The mean over `width` around that share, as far as it lies inside. */
double lb_aperture_brightness (const LbAperture *aperture, float gauge,
                               float width);

/* The light that passes, to 1 part in 1000, when the cat's eye's circle has
 * that centre. */
double lb_aperture_light (const LbAperture *aperture, float cut_x, float cut_y);

/* The flank's x at a y between its ends.  `cursor` starts at 0, and makes calls
 * with a similar y quick. */
static inline float
lb_flank_at (const LbFlank *flank, float y, int *cursor)
{
  const LbVertex *vertex = flank->vertices + *cursor;

  while (y > vertex[1].y)
    vertex++;
  while (y < vertex->y)
    vertex--;
  *cursor = (int)(vertex - flank->vertices);
  return vertex->x + (y - vertex->y) * vertex->slope;
}
