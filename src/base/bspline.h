/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The centred B-spline that spans `order` samples: 4 for the cubic. */
#pragma once

#include <math.h>

static inline double
lb_bspline (int order, double x)
{
  double sum = 0;
  double coefficient = 1;
  double scale = 1;

  for (int i = 2; i < order; i++)
    scale *= i;
  /* Truncated powers from the nearer end, where they cancel least. */
  for (int k = 0; k < order / 2.0 - fabs (x); k++)
    {
      double power = coefficient;

      for (int i = 1; i < order; i++)
        power *= order / 2.0 - fabs (x) - k;
      sum += power;
      coefficient *= (k - order) / (k + 1.0);
    }
  return sum / scale;
}
