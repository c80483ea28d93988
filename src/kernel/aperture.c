/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The outline is where a gauge function is 1.  The gauge of rounded blades is a
 * blend of the polygon's and the circle's, so every iris is convex, and its
 * sides are arcs of conics. */
#include "aperture.h"

#include <math.h>

#include "base/minmax.h"

#define PI 3.14159265358979323846

float
lb_aperture_gauge (const LbAperture *aperture, float x, float y)
{
  float polygon = 0;

  for (int i = 0; i < aperture->n_blades; i++)
    polygon =
        lb_maxf (polygon, x * aperture->blade_x[i] + y * aperture->blade_y[i]);
  return (polygon + aperture->roundness * sqrtf (x * x + y * y)) /
         aperture->corner;
}

/* From the top vertex to the bottom one, among every `spacing`th, by `step`s
 * round the outline. */
static void
trace_flank (LbFlank *flank, const LbVertex *outline, int n, int spacing,
             int step)
{
  int top = 0;
  int bottom = 0;

  for (int i = spacing; i < n; i += spacing)
    {
      top = outline[i].y < outline[top].y ? i : top;
      bottom = outline[i].y > outline[bottom].y ? i : bottom;
    }
  flank->n_vertices = 0;
  for (int i = top; i != bottom; i = (i + step) % n)
    {
      const LbVertex from = outline[i];
      const LbVertex to = outline[(i + step) % n];

      flank->vertices[flank->n_vertices++] =
          (LbVertex){ from.x, from.y,
                      to.y > from.y ? (to.x - from.x) / (to.y - from.y) : 0 };
    }
  flank->vertices[flank->n_vertices++] = outline[bottom];
}

/* With the area of the unit disc. */
static void
trace_outline (LbAperture *aperture, double first_angle)
{
  const int n_blades = lb_max (aperture->n_blades, 1);
  const int n = (LB_CURVE_SIDES + n_blades - 1) / n_blades * n_blades;
  /* Straight blades need only their corners. */
  const int step = aperture->roundness > 0 ? 1 : n / n_blades;
  LbVertex *outline = aperture->outline;
  double area = 0;

  aperture->corner = 1;
  for (int i = 0; i < n; i++)
    {
      const float x = (float)cos (first_angle + 2 * PI * i / n);
      const float y = (float)-sin (first_angle + 2 * PI * i / n);
      const float gauge = lb_aperture_gauge (aperture, x, y);

      outline[i] = (LbVertex){ x / gauge, y / gauge, 0 };
    }
  for (int i = 0, last = n - 1; i < n; last = i++)
    area += outline[i].x * outline[last].y - outline[last].x * outline[i].y;
  aperture->corner = (float)sqrt (2 * PI / area);
  for (int i = 0; i < n; i++)
    {
      outline[i].x *= aperture->corner;
      outline[i].y *= aperture->corner;
    }
  outline[n] = outline[0];
  aperture->n_vertices = n;
  trace_flank (&aperture->left, outline, n, step, step);
  trace_flank (&aperture->right, outline, n, step, n - step);
}

static void
place_blades (LbAperture *aperture, const LbIris *iris)
{
  const int n = iris->blades < 3 ? 0 : lb_min (iris->blades, LB_MAX_BLADES);
  const double first_angle = PI / 2 + (n > 0 ? iris->rotation * PI / 180 : 0);

  aperture->n_blades = n;
  aperture->roundness = n > 0 ? (float)iris->roundness : 1;
  for (int i = 0; i < n; i++)
    {
      const double angle = first_angle + PI * (2 * i + 1) / n;
      const double length = (1 - iris->roundness) / cos (PI / n);

      aperture->blade_x[i] = (float)(length * cos (angle));
      aperture->blade_y[i] = (float)(-length * sin (angle));
    }
  trace_outline (aperture, first_angle);
}

static void
sum_rings (LbAperture *aperture, LbShape shape)
{
  const bool has_profile = shape.n_profile_values >= 2;
  const int n_rings = LB_N_RINGS;
  LbRadialProfile profile;

  aperture->hole = has_profile ? 0 : (float)shape.hole;
  shape.hole = 0;
  lb_radial_profile_init (&profile, &shape);
  aperture->shaded = !profile.flat;
  aperture->n_features = has_profile ? shape.n_profile_values - 1 : 1;
  for (int i = 0; i < LB_N_RINGS; i++)
    {
      const double brightness = aperture->shaded ? profile.brightness[i] : 1;

      aperture->summed[i + 1] = aperture->summed[i] + brightness;
      aperture->enclosed[i + 1] =
          aperture->enclosed[i] +
          brightness * (2 * i + 1) / LB_N_RINGS / LB_N_RINGS;
    }
  aperture->enclosed[n_rings + 1] = aperture->enclosed[n_rings];
  aperture->summed[n_rings + 1] = aperture->summed[n_rings];
}

void
lb_aperture_init (LbAperture *aperture, const LbOptics *optics, int n_colors)
{
  const LbIris *iris = &optics->iris;

  *aperture = (LbAperture){
    .active = iris->crisp_lights || iris->blades >= 3 || iris->cat_eye > 0 ||
              iris->fringe != 0,
    .stretch_x = (float)(1 / sqrt (optics->aspect)),
    .stretch_y = (float)sqrt (optics->aspect),
    .cat_eye = (float)iris->cat_eye,
    .fringe = n_colors > 1 ? (float)(LB_FULL_FRINGE * iris->fringe) : 0,
  };
  if (!aperture->active)
    return;
  place_blades (aperture, iris);
  sum_rings (aperture, optics->shape);
}

float
lb_aperture_extent_x (const LbAperture *aperture)
{
  return aperture->corner * aperture->stretch_x *
         (1 + fabsf (aperture->fringe));
}

float
lb_aperture_extent_y (const LbAperture *aperture)
{
  return aperture->corner * aperture->stretch_y *
         (1 + fabsf (aperture->fringe));
}

static double
look_up (const double *rings, double gauge)
{
  const double position = gauge * LB_N_RINGS;
  const double *ring = rings + (int)position;

  return ring[0] + (position - (int)position) * (ring[1] - ring[0]);
}

double
lb_aperture_brightness (const LbAperture *aperture, float gauge, float width)
{
  const double inner = lb_clampf (gauge - width / 2, 0, 1 - 1.0f / LB_N_RINGS);
  const double outer = lb_minf (gauge + width / 2, 1);

  return (look_up (aperture->summed, outer) -
          look_up (aperture->summed, inner)) /
         ((outer - inner) * LB_N_RINGS);
}

/* Sector by sector, each as far as the circle lets it reach. */
double
lb_aperture_light (const LbAperture *aperture, float cut_x, float cut_y)
{
  const double in_hole = look_up (aperture->enclosed, aperture->hole);
  const float slack = lb_maxf (
      aperture->corner * aperture->corner - cut_x * cut_x - cut_y * cut_y, 0);
  double light = 0;

  for (const LbVertex *a = aperture->outline, *b = a + 1;
       a < aperture->outline + aperture->n_vertices; a++, b++)
    {
      const float x = (a->x + b->x) / 2;
      const float y = (a->y + b->y) / 2;
      const float along = x * cut_x + y * cut_y;
      const float square = x * x + y * y;
      const float gauge =
          (along + sqrtf (along * along + square * slack)) / square;

      light +=
          (b->x * a->y - a->x * b->y) / 2 *
          (look_up (aperture->enclosed, lb_clampf (gauge, aperture->hole, 1)) -
           in_hole);
    }
  return light;
}
