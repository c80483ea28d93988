/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Outlines are solved on a grid of about the same size for every picture, and
 * then brought to full resolution cell by cell. */
#pragma once

#include <math.h>

#include "base/arena.h"
#include "base/ramp.h"
#include "base/rect.h"
#include "base/team.h"
#include "lensblur-matte.h"
#include "tuning.h"

#define LB_FAR_AWAY 1e6f

/* So that one lamp does not outweigh its whole window. */
#define LB_BRIGHTEST_GUIDE 4

/* Linear light, premultiplied, and a fourth number to fill a vector. */
typedef struct
{
  float c[4];
} LbVector4;

/* Each plane has a value for each sample, row after row. */
typedef struct
{
  const LbOutlineJob *job;
  LbTeam *team;
  /* In samples, which are `unit` pixels wide and start at the origin. */
  LbRect rect;
  int width;
  int height;
  int count;
  int unit;

  float *given;
  /* Zero far from the band. */
  LbVector4 *colors;
  /* To the nearest step. */
  float *distance;
  /* The band is where the given value is not wholly trusted. */
  float *trust;
  float *values;
  /* The values on both sides of an outline; equal where none is unmixed. */
  float *low;
  float *high;
  /* See lb_model_value(). */
  LbVector4 *models;
  /* Of the high side and the low, for two by two samples each. */
  LbVector4 *side_colors[2];

  /* With a subject and a map: the map; and the depths of the subject and of its
   * surroundings, followed by how far each of them replaces the map. */
  float *depths;
  LbVector4 *side_depths;
} LbMatteGrid;

static inline int
lb_sample_index (const LbMatteGrid *grid, int x, int y)
{
  return (y - grid->rect.y) * grid->width + x - grid->rect.x;
}

static inline LbVector4 *
lb_vectors_new (size_t count, LbArena *arena)
{
  return lb_arena_take (arena, count, sizeof (LbVector4));
}

static inline float *
lb_floats_new (size_t count, LbArena *arena)
{
  return lb_arena_take (arena, count, sizeof (float));
}

/* 1 if the side that is nearer, or stays sharp, has the greater values. */
static inline float
lb_near_sign (const LbOutlineJob *job)
{
  return job->kind == LB_OUTLINE_OF_SUBJECT || job->is_inverted ? 1 : -1;
}

static inline float
lb_dot (LbVector4 a, LbVector4 b)
{
  return a.c[0] * b.c[0] + a.c[1] * b.c[1] + a.c[2] * b.c[2];
}

static inline LbVector4
lb_add_scaled (LbVector4 a, float scale, LbVector4 b)
{
  for (int c = 0; c < 4; c++)
    a.c[c] += scale * b.c[c];
  return a;
}

static inline LbVector4
lb_scaled (float scale, LbVector4 a)
{
  return lb_add_scaled ((LbVector4){ 0 }, scale, a);
}

/* A model is linear in the colour, and its fourth number is the offset. */
static inline float
lb_model_value (LbVector4 model, LbVector4 color)
{
  return lb_dot (model, color) + model.c[3];
}

/* A place along one axis, between two samples. */
typedef struct
{
  int before;
  int after;
  float share;
} LbPlace;

/* For a plane of `count` samples that lie `stride` apart in memory, and each
 * cover `size` positions. */
static inline LbPlace
lb_place (int position, int size, int count, int stride)
{
  const float at = lb_clampf ((position + 0.5f) / size - 0.5f, 0, count - 1);

  return (LbPlace){ (int)at * stride, lb_min ((int)at + 1, count - 1) * stride,
                    at - (int)at };
}

static inline LbVector4
lb_bilinear (const LbVector4 *plane, LbPlace x, LbPlace y)
{
  const LbVector4 *top = plane + y.before, *bottom = plane + y.after;
  LbVector4 result;

  for (int c = 0; c < 4; c++)
    {
      const float left = top[x.before].c[c] +
                         y.share * (bottom[x.before].c[c] - top[x.before].c[c]);
      const float right = top[x.after].c[c] +
                          y.share * (bottom[x.after].c[c] - top[x.after].c[c]);

      result.c[c] = left + x.share * (right - left);
    }
  return result;
}

/* The slowest stages give the team a task for each strip of rows. */
#define LB_STRIP_HEIGHT 96

static inline bool
lb_run_strips (const LbMatteGrid *grid, LbTeamTask task, void *data)
{
  return lb_team_run (grid->team, (grid->height - 1) / LB_STRIP_HEIGHT + 1, 0,
                      task, data);
}

/* The first row of a strip, and so the end of the one before. */
static inline int
lb_strip_top (const LbMatteGrid *grid, int strip)
{
  return lb_min (strip * LB_STRIP_HEIGHT, grid->height);
}

/* windows.c */

typedef enum
{
  LB_WINDOW_LEAST,
  LB_WINDOW_GREATEST,
  LB_WINDOW_MEAN
} LbWindowKind;

/* Over a square round each sample.  Returns a new plane, or NULL if `plane` is
 * NULL or memory ran out. */
float *lb_over_windows (const LbMatteGrid *grid, const float *plane,
                        LbWindowKind kind, int radius, LbArena *arena);

/* Without the peaks and ridges that are narrower than the window.  With a sign
 * of -1, here and below, low values count as high. */
float *lb_opening (const LbMatteGrid *grid, const float *plane, float sign,
                   int radius, LbArena *arena);

/* The least, then the greatest. */
bool lb_window_range (const LbMatteGrid *grid, const float *plane, int radius,
                      float *range[2], LbArena *arena);

/* From the ranges within one sample and within two: it has risen in full. */
static inline bool
lb_is_hard_step (float *const narrow[2], float *const wider[2], int i)
{
  return narrow[1][i] - narrow[0][i] >
         0.95f * (wider[1][i] - wider[0][i]) + LB_LEAST_STEP / 4;
}

/* The mean of one plane over that of another, or NULL. */
float *lb_window_quotient (const LbMatteGrid *grid, const float *dividends,
                           const float *divisors, int radius, LbArena *arena);

/* Lowers each cost to that of any other sample plus the way from there.  A step
 * into a sample costs its toll, or else 1.  `values`, if any, come along. */
void lb_spread (const LbMatteGrid *grid, float *costs, const float *tolls,
                float *values);

/* Lowers each of the grid's values until a path that is nowhere lower leads to
 * a seed as high.  So specks go, and hairs stay.  Spoils the seeds. */
void lb_keep_connected (const LbMatteGrid *grid, float sign, float *seeds);

/* closed-form.c */

typedef struct
{
  int width;
  int height;
  const LbVector4 *colors;
  /* What each is drawn towards; then the solution. */
  float *values;
  /* How strongly; 0 for a value that is known. */
  const float *weights;
} LbMatting;

bool lb_matting_solve (const LbMatting *matting, LbArena *arena);

/* The line through the colours and values round one sample. */
LbVector4 lb_matting_model (const LbMatting *matting, int index);

/* The stages, in their order.  Each fills planes that the grid has already, and
 * takes only scratch from the arena. */
bool lb_find_band (const LbMatteGrid *grid, LbArena *arena);
bool lb_solve_band (const LbMatteGrid *grid, LbArena *arena);
bool lb_estimate_colors (const LbMatteGrid *grid, LbArena *arena);
bool lb_follow_strands (const LbMatteGrid *grid, LbArena *arena);
bool lb_find_side_depths (const LbMatteGrid *grid, LbArena *arena);
bool lb_refine_cell (const LbMatteGrid *grid, int column, int row,
                     LbArena *arena);

/* How the samples round one voted. */
typedef struct
{
  float median;
  /* The weight for it, less that against it. */
  float support;
  /* From -1 to 1, as only those against it or for it have its colour. */
  float contrast;
  /* Up to 1, as those for it are few. */
  float rarity;
} LbVote;

/* Sets the votes within the band. */
bool lb_weighted_median (const LbMatteGrid *grid, LbVote *votes,
                         LbArena *arena);

/* Sets a map's values from the votes, and narrows its band. */
bool lb_settle_map (const LbMatteGrid *grid, const LbVote *votes,
                    LbArena *arena);

/* A pixel of the layer as a colour that sums can bear. */
static inline LbVector4
lb_guide_color (const float *pixel, int n_colors)
{
  LbVector4 color = { 0 };

  for (int c = 0; c < 3; c++)
    color.c[c] = lb_clampf (pixel[n_colors > 1 ? c : 0] * pixel[n_colors], 0,
                            LB_BRIGHTEST_GUIDE);
  return color;
}
