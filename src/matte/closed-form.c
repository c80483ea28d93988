/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Levin, Lischinski and Weiss, "A Closed-Form Solution to Natural Image
 * Matting" (2008): in each window of 3 x 3, coverage is close to a linear
 * function of colour.  Conjugate gradients solve it without forming the matrix,
 * as in He, Sun and Tang, "Fast Matting Using Large Kernel Matting Laplacian
 * Matrices" (2010). */
#include <string.h>

#include "matting.h"

typedef struct
{
  int center;
  LbVector4 mean;
  /* Of nine times the colours' covariance. */
  LbVector4 inverse[3];
} Window;

typedef struct
{
  const LbMatting *matting;
  Window *windows;
  int n_windows;
  int *unknowns;
  int n_unknowns;
} System;

/* The index of the k-th sample of a window. */
static inline int
member (const LbMatting *matting, int center, int k)
{
  return center + (k / 3 - 1) * matting->width + k % 3 - 1;
}

static inline LbVector4
cross (LbVector4 a, LbVector4 b)
{
  return (LbVector4){ { a.c[1] * b.c[2] - a.c[2] * b.c[1],
                        a.c[2] * b.c[0] - a.c[0] * b.c[2],
                        a.c[0] * b.c[1] - a.c[1] * b.c[0] } };
}

/* Epsilon is a variance in the square root of light, which is about as the eye
 * sees it; the colours themselves mix linearly. */
static Window
window_at (const LbMatting *matting, int center, float epsilon)
{
  Window window = { .center = center };
  LbVector4 rows[3] = { 0 };
  float scale;

  for (int k = 0; k < 9; k++)
    window.mean = lb_add_scaled (window.mean, 1.0f / 9,
                                 matting->colors[member (matting, center, k)]);
  for (int k = 0; k < 9; k++)
    {
      const LbVector4 d = lb_add_scaled (
          matting->colors[member (matting, center, k)], -1, window.mean);

      for (int c = 0; c < 3; c++)
        rows[c] = lb_add_scaled (rows[c], d.c[c], d);
    }
  /* This keeps the inverse within a float's precision. */
  scale = 1e-3f * (rows[0].c[0] + rows[1].c[1] + rows[2].c[2]);
  for (int c = 0; c < 3; c++)
    rows[c].c[c] += 9 * epsilon * 4 * (window.mean.c[c] + 0.01f) + scale;
  scale = 1 / lb_dot (rows[0], cross (rows[1], rows[2]));
  for (int c = 0; c < 3; c++)
    window.inverse[c] =
        lb_scaled (scale, cross (rows[(c + 1) % 3], rows[(c + 2) % 3]));
  return window;
}

static inline LbVector4
fit_model (const LbMatting *matting, const Window *window, const float *values)
{
  LbVector4 sum = { 0 }, model = { 0 };
  float total = 0;

  for (int k = 0; k < 9; k++)
    {
      const int i = member (matting, window->center, k);

      sum = lb_add_scaled (
          sum, values[i], lb_add_scaled (matting->colors[i], -1, window->mean));
      total += values[i];
    }
  for (int c = 0; c < 3; c++)
    model = lb_add_scaled (model, sum.c[c], window->inverse[c]);
  model.c[3] = total * (1.0f / 9) - lb_dot (model, window->mean);
  return model;
}

LbVector4
lb_matting_model (const LbMatting *matting, int index)
{
  const Window window = window_at (matting, index, LB_ENLARGING_EPSILON);

  return fit_model (matting, &window, matting->values);
}

/* The product with the matting Laplacian; right only at the unknowns. */
static void
apply (const System *system, const float *values, float *restrict product)
{
  const LbMatting matting = *system->matting;

  for (int u = 0; u < system->n_unknowns; u++)
    product[system->unknowns[u]] = 0;
  for (int w = 0; w < system->n_windows; w++)
    {
      const Window *window = &system->windows[w];
      const LbVector4 model = fit_model (&matting, window, values);

      for (int k = 0; k < 9; k++)
        {
          const int i = member (&matting, window->center, k);

          product[i] += values[i] - lb_model_value (model, matting.colors[i]);
        }
    }
}

static bool
build (System *system, LbArena *arena)
{
  const LbMatting *matting = system->matting;
  const int width = matting->width, count = width * matting->height;
  int *centers = lb_arena_take (arena, count, sizeof (int));

  system->unknowns = lb_arena_take (arena, count, sizeof (int));
  if (!centers || !system->unknowns)
    return false;
  for (int i = 0; i < count; i++)
    if (matting->weights[i] > 0)
      system->unknowns[system->n_unknowns++] = i;
  for (int y = 1; y < matting->height - 1; y++)
    for (int center = y * width + 1; center < (y + 1) * width - 1; center++)
      {
        float sum = 0;

        for (int k = 0; k < 9; k++)
          sum += matting->weights[member (matting, center, k)];
        if (sum > 0)
          centers[system->n_windows++] = center;
      }
  system->windows = lb_arena_take (arena, system->n_windows, sizeof (Window));
  for (int w = 0; system->windows && w < system->n_windows; w++)
    system->windows[w] = window_at (matting, centers[w], LB_EPSILON);
  return system->windows != NULL;
}

static void
iterate (const System *system, float *direction, float *product,
         float *residual)
{
  const int *unknowns = system->unknowns;
  const float *weights = system->matting->weights;
  double last = 1;

  apply (system, system->matting->values, product);
  for (int u = 0; u < system->n_unknowns; u++)
    residual[u] = -product[unknowns[u]];
  for (int n = 0; n < LB_N_ITERATIONS; n++)
    {
      double norm = 0, curvature = 0;

      for (int u = 0; u < system->n_unknowns; u++)
        norm += residual[u] * residual[u];
      if (norm < 1e-9 * (system->n_unknowns + 1))
        return;
      for (int u = 0; u < system->n_unknowns; u++)
        direction[unknowns[u]] =
            residual[u] + (float)(norm / last) * direction[unknowns[u]];
      apply (system, direction, product);
      for (const int *i = unknowns; i < unknowns + system->n_unknowns; i++)
        {
          product[*i] += weights[*i] * direction[*i];
          curvature += direction[*i] * product[*i];
        }
      for (int u = 0; curvature > 0 && u < system->n_unknowns; u++)
        {
          const float step = (float)(norm / curvature);

          system->matting->values[unknowns[u]] += step * direction[unknowns[u]];
          residual[u] -= step * product[unknowns[u]];
        }
      last = norm;
    }
}

bool
lb_matting_solve (const LbMatting *matting, LbArena *arena)
{
  const ptrdiff_t count = (ptrdiff_t)matting->width * matting->height;
  const LbArena mark = *arena;
  System system = { .matting = matting };
  float *planes = lb_arena_take (arena, count, 3 * sizeof (float));

  if (!planes || !build (&system, arena))
    return false;
  memset (planes, 0, 2 * count * sizeof (float));
  iterate (&system, planes, planes + count, planes + 2 * count);
  lb_arena_rewind (arena, &mark);
  return true;
}
