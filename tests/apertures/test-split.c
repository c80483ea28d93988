/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Whole pictures: what is drawn exactly and what goes through the passes add
 * up, with every other setting. */
#include <math.h>

#include "exact.h"
#include "lensblur-highlights.h"

static const Iris pentagon = { .radius = 11.3, .blades = 5 };
#define PENTAGON "radius=11.3 blades=5"

/* The passes alone must be far worse, or the scene would prove nothing. */
static void
check_against (const Picture *scene, Extras extras, const Picture *exact,
               const char *settings)
{
  g_autoptr (Picture) result =
      blur_with (scene, extras, PENTAGON " %s", settings);
  g_autoptr (Picture) soft =
      blur_with (scene, extras, "radius=11.3 %s", settings);

  check_at_most (picture_difference (result, exact),
                 fmin (0.06, picture_difference (soft, exact) / 6),
                 "blades with %s", settings);
}

static void
check_edges_and_weights (void)
{
  static const char *const names[] = { "edges=ignore", "edges=extend",
                                       "edges=wrap", "edges=transparent" };
  g_autoptr (Picture) scene = picture_new_night (90, 70, 7, 1);
  g_autoptr (Picture) selection = picture_new (90, 70, 1);
  g_autoptr (Picture) selected = NULL;

  for (LbEdges edges = LB_EDGES_IGNORE; edges <= LB_EDGES_TRANSPARENT; edges++)
    {
      g_autoptr (Picture) exact = convolve (scene, NULL, pentagon, edges);

      check_against (scene, (Extras){ 0 }, exact, names[edges]);
    }
  FOR_EACH_PIXEL (selection, x, y)
    pixel (selection, x, y)[0] = 0.3f + 0.007f * x;
  add_lamp (scene, (Lamp){ 45, 35, 1000, 0 });
  pixel (selection, 45, 35)[0] = 0;
  selected = convolve (scene, selection, pentagon, LB_EDGES_EXTEND);
  check_against (scene, (Extras){ .selection = selection }, selected,
                 "edges=extend selection-only=true");
}

static void
check_alpha (void)
{
  g_autoptr (Picture) scene = picture_new (80, 60, 0.5f);
  g_autoptr (Picture) result = NULL;
  g_autoptr (Picture) exact = NULL;
  double alpha = 0, color = 0;

  FOR_EACH_PIXEL (scene, x, y)
    picture_set (scene, x, y, 0.9f, 0.4f, 0.1f,
                 abs (x - 40) < 2 && abs (y - 30) < 2 ? 0.8f : 0);
  result = blur (scene, PENTAGON);
  exact = convolve (scene, NULL, pentagon, LB_EDGES_IGNORE);
  FOR_EACH_PIXEL (scene, x, y)
    {
      alpha = check_worst (
          alpha, fabsf (pixel (result, x, y)[3] - pixel (exact, x, y)[3]));
      if (pixel (result, x, y)[3] > 1e-3)
        color = check_worst (color, fabs (pixel (result, x, y)[1] - 0.4));
    }
  check_at_most (alpha / pixel (exact, 40, 30)[3], 0.03,
                 "a lamp on transparency has the aperture's alpha");
  check_at_most (color, 1e-3, "and its own colour");
}

static void
check_cut_out (void)
{
  g_autoptr (Picture) scene = picture_new_night (90, 70, 0, 2);
  g_autoptr (Picture) result = NULL;
  double alpha = 0;

  FOR_EACH_PIXEL (scene, x, y)
    pixel (scene, x, y)[3] = x < 60;
  picture_fill (scene, (LbRect){ 30, 30, 5, 5 }, 20);
  result = blur (scene, PENTAGON);
  FOR_EACH_PIXEL (result, x, y)
    alpha =
        check_worst (alpha, x < 45 ? fabsf (pixel (result, x, y)[3] - 1) : 0);
  check_at_most (alpha, 1e-5, "a lamp makes no hole in a cut-out");
}

static void
check_odd_values (void)
{
  g_autoptr (Picture) scene = picture_new_night (90, 70, 3, 3);
  g_autoptr (Picture) exact = NULL;
  g_autoptr (Picture) result = NULL;
  double far = 0;

  picture_set (scene, 45, 35, 150, -60, 20, 1);
  exact = convolve (scene, NULL, pentagon, LB_EDGES_WRAP);
  check_against (scene, (Extras){ 0 }, exact, "edges=wrap quality=7");

  picture_fill (scene, (LbRect){ 0, 0, 90, 70 }, 0.25f);
  picture_set (scene, 15, 35, 1e30f, 1e30f, 1e30f, 1);
  picture_set (scene, 70, 36, NAN, INFINITY, 0, 1);
  result = blur (scene, PENTAGON " rim=0.5");
  FOR_EACH_PIXEL (result, x, y)
    far = check_worst (far, x > 40 ? fabs (pixel (result, x, y)[0] - 0.25) : 0);
  check_at_most (far, 1e-5,
                 "the greatest value leaves no streak, and a NaN no trace");
}

static void
check_absurd_value (const char *settings)
{
  g_autoptr (Picture) scene = picture_new (160, 160, 0.25f);
  g_autoptr (Picture) result = NULL;
  double outside = 0;

  picture_set (scene, 80, 80, 1e30f, 1e30f, 1e30f, 1);
  result = blur (scene, "radius=50 %s", settings);
  FOR_EACH_PIXEL (result, x, y)
    if (hypot (x - 80, y - 80) > 60)
      outside = check_worst (outside, fabs (pixel (result, x, y)[0] - 0.25));
  check (pixel (result, 110, 80)[0] > 1 && outside < 0.002,
         "an absurd value gets a clean white disc: %s", settings);
}

static void
apply_boost (Picture *picture, float (*factor_of) (const LbBoost *, float))
{
  LbBoost curve;

  lb_boost_init (&curve, 7, 0.8);
  FOR_EACH_PIXEL (picture, x, y)
    {
      float *color = pixel (picture, x, y);
      const float factor =
          factor_of (&curve, MAX (MAX (color[0], color[1]), color[2]));

      for (int c = 0; c < 3; c++)
        color[c] *= factor;
    }
}

static void
check_highlights (void)
{
  g_autoptr (Picture) scene =
      picture_new_lamp (90, 70, (Lamp){ 45, 35, 0.98, 0.02 });
  g_autoptr (Picture) boosted =
      picture_new_lamp (90, 70, (Lamp){ 45, 35, 0.98, 0.02 });
  g_autoptr (Picture) exact = NULL;
  g_autoptr (Picture) plain = NULL;
  g_autoptr (Picture) recovered = NULL;
  double inside;

  apply_boost (boosted, lb_boost_expansion);
  exact = convolve (boosted, NULL, pentagon, LB_EDGES_IGNORE);
  apply_boost (exact, lb_boost_compression);
  check_against (scene, (Extras){ 0 }, exact, "highlight-boost=7");

  picture_fill (scene, (LbRect){ 44, 34, 3, 3 }, 1);
  plain = blur (scene, "radius=20 blades=3 edges=extend");
  recovered =
      blur (scene, "radius=20 blades=3 edges=extend highlight-recovery=1");
  inside = pixel (recovered, 45, 35)[0] - 0.02;
  check (inside > 1.2 * (pixel (plain, 45, 35)[0] - 0.02),
         "a recovered lamp is brighter");
  check_at_most (fabs ((pixel (recovered, 45, 11)[0] - 0.02) / inside - 1),
                 0.01, "and fills the corners");
  check_at_most (fabs (pixel (recovered, 45, 53)[0] - 0.02) / inside, 0.01,
                 "and nothing else");
}

/* How much of a lamp's light lies in a corner that only the exact aperture has.
 */
static double
exact_share (double light, double radius)
{
  g_autoptr (Picture) scene =
      picture_new_lamp (130, 130, (Lamp){ 65, 68, light, 0.1 });
  g_autoptr (Picture) result =
      blur (scene, "radius=%f blades=3 edges=extend", radius);

  return (pixel (result, 65, 68 - (int)(1.3 * radius))[0] - 0.1) * G_PI *
         radius * radius / light;
}

static void
check_smoothness (void)
{
  double last = exact_share (0.1, 20);
  double jump = 0;

  check_at_most (fabs (last), 0.01,
                 "what hardly stands out goes through the passes");
  for (int i = 1; i <= 60; i++)
    {
      const double share = exact_share (0.1 * pow (1.05, i), 20);

      jump = check_worst (jump, fabs (share - last));
      last = share;
    }
  check (last > 0.98, "a lamp is drawn exactly");
  check_at_most (jump, 0.1, "and nothing pops as it dims");

  last = exact_share (0.3, 10);
  jump = 0;
  for (int i = 1; i <= 60; i++)
    {
      const double share = exact_share (0.3, 10 + i / 2.0);

      jump = check_worst (jump, fabs (share - last));
      last = share;
    }
  check (last > 0.2 && last < 0.8, "a faint lamp is shared");
  check_at_most (jump, 0.03, "and nothing pops as the radius grows");
}

/* Every fifth pixel is a light, so nearly all are merged. */
static void
check_glitter (double radius)
{
  g_autoptr (Picture) scene = picture_new_noise (256, 192, 0, 1, 4);
  g_autoptr (Kernel) kernel =
      kernel_new ((Iris){ .radius = radius, .blades = 3 });
  g_autoptr (Picture) result = NULL;
  double before = 0, after = 0, worst = 0;

  FOR_EACH_PIXEL (scene, x, y)
    {
      const float value = pixel (scene, x, y)[0] < 0.2f ? 0.9f : 0.001f;

      picture_set (scene, x, y, value, value, value, 1);
    }
  add_lamp (scene, (Lamp){ 131, 97, 0.2 * G_PI * radius * radius, 0 });
  result = blur (scene, "radius=%f blades=3 edges=wrap", radius);
  FOR_EACH_PIXEL (scene, x, y)
    {
      float exact[CHANNELS];

      before += pixel (scene, x, y)[0];
      after += pixel (result, x, y)[0];
      if (x != 120)
        continue;
      convolve_at (scene, NULL, kernel, LB_EDGES_WRAP, x, y, exact);
      worst = check_worst (worst, fabsf (exact[0] - pixel (result, x, y)[0]));
    }
  check_at_most (fabs (after / before - 1), 1e-3,
                 "glitter keeps its light at radius %g", radius);
  check_at_most (worst / 0.2, EDGE_ERROR, "and a lamp in it its edge");
}

/* The many faint stars are drawn coarsely, and the bright one is not. */
static void
check_stars (void)
{
  g_autoptr (Picture) scene = picture_new_noise (384, 256, 0, 1, 8);
  g_autoptr (Kernel) kernel = kernel_new ((Iris){ .radius = 70, .blades = 3 });
  g_autoptr (Picture) result = NULL;
  double worst = 0;

  FOR_EACH_PIXEL (scene, x, y)
    picture_fill (scene, (LbRect){ x, y, 1, 1 },
                  pixel (scene, x, y)[0] < 0.005f ? 4 : 0.001f);
  add_lamp (scene, (Lamp){ 190, 130, 0.02 * G_PI * 70 * 70, 0 });
  result = blur (scene, "radius=70 blades=3 edges=wrap");
  for (int y = 0; y < scene->height; y++)
    {
      float exact[CHANNELS];

      convolve_at (scene, NULL, kernel, LB_EDGES_WRAP, 170, y, exact);
      worst =
          check_worst (worst, fabsf (pixel (result, 170, y)[0] / exact[0] - 1));
    }
  check_at_most (worst, 0.04, "a field of stars is as its exact discs give it");
}

int
main (void)
{
  start_gegl ();
  check_edges_and_weights ();
  check_alpha ();
  check_cut_out ();
  check_odd_values ();
  check_absurd_value ("crisp-lights=false");
  check_absurd_value ("crisp-lights=true highlight-recovery=1");
  check_highlights ();
  check_smoothness ();
  check_glitter (30);
  check_glitter (80);
  check_stars ();
  return check_finish ();
}
