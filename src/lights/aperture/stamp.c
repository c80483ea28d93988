/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Coverage is exact along each of a row's scanlines. */
#include "stamp.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "base/minmax.h"
#include "shading.h"
#include "tiny-stamp.h"

#define N_SCANLINES 8

/* Two for each end of the outline's span and the hole's, on each scanline. */
#define MAX_STEPS ((size_t)8 * N_SCANLINES)

/* A smaller stamp is always made whole, and its light summed. */
#define LEAST_PARTIAL_RADIUS 32

/* The outline or the hole, as the scanlines cross it. */
typedef struct
{
  float size;
  double sign;
  int cursors[2];
  /* The samples in which its left and right ends have fallen in this row. */
  int first[2];
  int last[2];
} Contour;

typedef struct
{
  const LbAperture *aperture;
  LbStampPose pose;
  /* Samples per unit, and units per sample. */
  float scale_x;
  float per_row;
  int n_contours;
  Contour contours[2];
  /* Indexed by x, and zero between rows. */
  double *differences;
  int reach_x;
} Scan;

size_t
lb_stamp_size (const LbAperture *aperture, float radius)
{
  const size_t reach_x =
      lb_stamp_reach (lb_aperture_extent_x (aperture), radius);
  const size_t reach_y =
      lb_stamp_reach (lb_aperture_extent_y (aperture), radius);

  return (2 * reach_y + 1) * (aperture->shaded ? 2 * reach_x + 1 : MAX_STEPS) *
         sizeof (LbStampEntry);
}

bool
lb_stamp_init (LbStamp *stamp, const LbAperture *aperture, float radius,
               ptrdiff_t stride, LbArena *arena)
{
  const int reach_x = lb_stamp_reach (lb_aperture_extent_x (aperture), radius);
  const int reach_y = lb_stamp_reach (lb_aperture_extent_y (aperture), radius);
  const size_t width = 2 * (size_t)reach_x + 1;
  const size_t height = 2 * (size_t)reach_y + 1;

  *stamp = (LbStamp){
    .stride = stride,
    .rows = lb_arena_take (arena, height + 1, sizeof (LbStampEntry *)),
    .entries = lb_arena_take (arena, 1, lb_stamp_size (aperture, radius)),
    .steps = lb_arena_take (arena, MAX_STEPS, sizeof (LbStampEntry)),
    .differences = lb_arena_take (arena, width, sizeof (double)),
  };
  if (!stamp->rows || !stamp->entries || !stamp->steps || !stamp->differences)
    return false;
  memset (stamp->differences, 0, width * sizeof (double));
  stamp->rows += reach_y;
  stamp->differences += reach_x;
  return true;
}

/* Raises all that is right of x. */
static inline void
add_step (Scan *scan, Contour *contour, int end, float x, double height)
{
  const double shifted = (double)x + 0.5 + scan->reach_x;
  const int sample = (int)shifted - scan->reach_x;
  const double later = height * (shifted - (int)shifted);

  scan->differences[sample] += height - later;
  scan->differences[sample + 1] += later;
  contour->first[end] = lb_min (contour->first[end], sample);
  contour->last[end] = lb_max (contour->last[end], sample + 1);
}

static inline void
scan_contour (Scan *scan, Contour *contour, float y, float least, float most)
{
  const LbFlank *left = &scan->aperture->left;
  const LbFlank *right = &scan->aperture->right;
  const float own_y = y / contour->size;
  float from, to;

  if (!(own_y > left->vertices[0].y &&
        own_y < left->vertices[left->n_vertices - 1].y))
    return;
  from = lb_maxf (
      contour->size * lb_flank_at (left, own_y, &contour->cursors[0]), least);
  to = lb_minf (
      contour->size * lb_flank_at (right, own_y, &contour->cursors[1]), most);
  if (from >= to)
    return;
  from *= scan->scale_x;
  to *= scan->scale_x;
  add_step (scan, contour, 0, lb_minf (from, to), contour->sign);
  add_step (scan, contour, 1, lb_maxf (from, to), -contour->sign);
}

static void
scan_row (Scan *scan, int row)
{
  const float corner = scan->aperture->corner;
  const LbStampPose pose = scan->pose;
  float ys[N_SCANLINES];
  float chords[N_SCANLINES];

  for (int i = 0; i < N_SCANLINES; i++)
    {
      const float y = (row - 0.5f + (i + 0.5f) / N_SCANLINES) * scan->per_row;
      const float below = y - pose.cut_y;

      ys[i] = y;
      chords[i] = sqrtf (lb_maxf (corner * corner - below * below, 0));
    }
  for (int c = 0; c < scan->n_contours; c++)
    {
      Contour contour = scan->contours[c];

      contour.first[0] = contour.first[1] = INT_MAX;
      contour.last[0] = contour.last[1] = INT_MIN;
      for (int i = 0; i < N_SCANLINES; i++)
        scan_contour (scan, &contour, ys[i], pose.cut_x - chords[i],
                      pose.cut_x + chords[i]);
      scan->contours[c] = contour;
    }
}

/* Moves the row's differences to a list, from left to right. */
static int
list_steps (const Scan *scan, LbStampEntry *steps)
{
  int count = 0;

  for (int i = 0; i < 2 * scan->n_contours; i++)
    {
      const Contour *contour = &scan->contours[i / 2];

      for (int x = contour->first[i % 2]; x <= contour->last[i % 2]; x++)
        if (scan->differences[x] != 0)
          {
            int at = count++;

            for (; at > 0 && steps[at - 1].offset > x; at--)
              steps[at] = steps[at - 1];
            steps[at] = (LbStampEntry){ scan->differences[x], x };
            scan->differences[x] = 0;
          }
    }
  return count;
}

/* Returns the light in the row. */
static double
place_row (LbStampEntry *entries, int count, bool shaded, ptrdiff_t start)
{
  double light = 0;

  for (int i = 0; i < count; i++)
    {
      const double x = (double)entries[i].offset;

      light += entries[i].weight * (shaded ? x * x / 2 : -x);
      entries[i].offset += start;
    }
  return light;
}

/* Returns the light in the stamp. */
static double
scan_rows (LbStamp *stamp, Scan *scan, const LbShading *shading)
{
  LbStampEntry *end = stamp->entries;
  double light = 0;

  for (int y = stamp->first_row; y <= stamp->last_row; y++)
    {
      int count;

      scan_row (scan, y);
      count = list_steps (scan, shading ? stamp->steps : end);
      if (shading)
        count = lb_shade_row (shading, y, stamp->steps, count, end);
      light += place_row (end, count, shading != NULL, y * stamp->stride);
      stamp->rows[y] = end;
      end += count;
    }
  stamp->rows[stamp->last_row + 1] = end;
  return light;
}

/* Returns the light in those of the rows that the aperture reaches. */
static double
rasterize (LbStamp *stamp, const LbAperture *aperture, LbStampPose pose,
           int first_row, int last_row)
{
  const float radius = fabsf (pose.radius);
  Scan scan = {
    .aperture = aperture,
    .pose = pose,
    .scale_x = pose.radius * aperture->stretch_x,
    .per_row = 1 / (pose.radius * aperture->stretch_y),
    .n_contours = aperture->hole > 0 ? 2 : 1,
    .contours = { { .size = 1, .sign = 1 },
                  { .size = aperture->hole, .sign = -1 } },
    .differences = stamp->differences,
    .reach_x = lb_stamp_reach (lb_aperture_extent_x (aperture), radius),
  };
  const LbShading shading = lb_shading_new (aperture, pose.radius);
  const int reach_y =
      (int)(aperture->corner * aperture->stretch_y * radius + 0.5f);

  stamp->first_row = lb_clamp (first_row, -reach_y, reach_y);
  stamp->last_row = lb_max (lb_min (last_row, reach_y), stamp->first_row);
  return scan_rows (stamp, &scan, aperture->shaded ? &shading : NULL);
}

static void
normalize (const LbStamp *stamp, double light)
{
  const double scale = light > 0 ? 1 / light : 0;

  for (LbStampEntry *entry = stamp->entries;
       entry < stamp->rows[stamp->last_row + 1]; entry++)
    entry->weight *= scale;
}

void
lb_stamp_rasterize (LbStamp *stamp, const LbAperture *aperture,
                    LbStampPose pose)
{
  if (fabsf (pose.radius) < LB_TINY_RADIUS)
    lb_tiny_stamp_rasterize (stamp, aperture, pose);
  else
    normalize (stamp, rasterize (stamp, aperture, pose, INT_MIN, INT_MAX));
}

void
lb_stamp_rasterize_rows (LbStamp *stamp, const LbAperture *aperture,
                         LbStampPose pose, int first_row, int last_row)
{
  if (fabsf (pose.radius) < LEAST_PARTIAL_RADIUS)
    {
      lb_stamp_rasterize (stamp, aperture, pose);
      return;
    }
  rasterize (stamp, aperture, pose, first_row, last_row);
  normalize (stamp, lb_aperture_light (aperture, pose.cut_x, pose.cut_y) *
                        pose.radius * pose.radius * N_SCANLINES);
}
