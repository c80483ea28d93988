/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What strokes do to a picture, over each source of depth and subject. */
#include <math.h>

#include "render/scene/scene-inputs.h"
#include "scenes.h"

#define WIDTH 400
#define HEIGHT 300
#define AT(x, y) ((LbStrokePoint){ x, y })

static const GeglRectangle bounds = { 0, 0, WIDTH, HEIGHT };
/* Each source keeps this sharp, and blurs the right of the picture. */
static const LbRect thing = { 40, 90, 120, 120 };

typedef enum
{
  SELECTION = 1,
  SUBJECT = 2,
  MAP = 4
} Inputs;

static LbScene *
scene_with (const Picture *picture, Inputs inputs)
{
  LbScene *scene = scene_new (picture, "RGBA float");
  g_autoptr (GeglBuffer) rest = mask_new (&bounds, 1);
  g_autoptr (GeglBuffer) subject = mask_new (&bounds, 0);
  const LbPlacedMap map = place (rest, &bounds);
  const LbPlacedMap matte = place (subject, &bounds);

  mask_fill (rest, thing, 0);
  mask_fill (subject, thing, 1);
  if (inputs & SELECTION)
    lb_scene_set_selection (scene, rest, &bounds, LB_NEW_REVISION);
  if (inputs & SUBJECT)
    lb_scene_set_subject (scene, &matte, LB_NEW_REVISION);
  if (inputs & MAP)
    lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  return scene;
}

static void
dab (LbScene *scene, LbStrokeKind kind, float radius, float x, float y)
{
  scene_paint (scene, kind, radius, 0, AT (x, y), AT (x, y));
}

/* The share of the picture's own detail that is left round a point. */
static double
detail_at (const Picture *result, const Picture *picture, int x0, int y0)
{
  double left = 0, whole = 0;

  for (int y = y0 - 5; y <= y0 + 5; y++)
    for (int x = x0 - 5; x <= x0 + 5; x++)
      {
        left += fabsf (pixel (result, x + 1, y)[1] - pixel (result, x, y)[1]);
        whole +=
            fabsf (pixel (picture, x + 1, y)[1] - pixel (picture, x, y)[1]);
      }
  return left / whole;
}

static void
check_source (const Picture *noise, Inputs inputs, const char *more)
{
  g_autofree char *settings = g_strconcat ("radius=8 ", more, NULL);
  g_autoptr (LbScene) scene = scene_with (noise, inputs);
  g_autoptr (Picture) before = scene_render (scene, settings);
  g_autoptr (Picture) painted = NULL;
  g_autoptr (Picture) erased = NULL;

  dab (scene, LB_STROKE_SHARP, 30, 330, 60);
  dab (scene, LB_STROKE_BLUR, 25, 100, 130);
  painted = scene_render (scene, settings);
  scene_paint (scene, LB_STROKE_ERASE, 60, 0, AT (330, 60), AT (100, 130));
  erased = scene_render (scene, settings);
  check (detail_at (before, noise, 330, 60) < 0.1 &&
             fabs (detail_at (painted, noise, 330, 60) - 1) < 0.01,
         "inputs %d %s: a stroke keeps sharp", inputs, more);
  check_at_most (detail_at (painted, noise, 100, 130), 0.1, "another blurs");
  check_at_most (fabs (detail_at (painted, noise, 100, 185) -
                       detail_at (before, noise, 100, 185)) +
                     detail_at (painted, noise, 330, 240),
                 0.1, "the rest stays");
  check_at_most (fabs (detail_at (erased, noise, 100, 130) -
                       detail_at (before, noise, 100, 130)) +
                     detail_at (erased, noise, 330, 60),
                 0.1, "erasing takes both away");
}

static void
check_sources (const Picture *noise)
{
  const char *ellipse = "focus-shape=ellipse focus-x=0.25 focus-size=0.4 "
                        "focus-falloff=0.2";

  check_source (noise, 0, "");
  check_source (noise, 0, ellipse);
  check_source (noise, SUBJECT, ellipse);
  check_source (noise, SELECTION, ellipse);
  for (Inputs inputs = SELECTION; inputs <= (SUBJECT | MAP); inputs++)
    check_source (noise, inputs, "");
  check_source (noise, 0, "refine-edges=true");
  check_source (noise, SELECTION, "refine-edges=true");
  check_source (noise, SUBJECT | MAP, "refine-edges=true auto-focus=true");
  check_source (noise, MAP, "invert-depth=true focus=1");
}

/* Against the distance to the path, worked out here. */
static void
check_edge (const Picture *noise, float radius, float softness)
{
  g_autoptr (LbScene) scene = scene_with (noise, 0);
  g_autoptr (LbPrepared) prepared = NULL;
  g_autoptr (Picture) covers = NULL;
  const double fade = fmax (softness * radius, 0.5);
  double worst = 0;

  scene_paint (scene, LB_STROKE_SHARP, radius, softness, AT (20, 30),
               AT (320, 255));
  prepared = scene_prepare (scene, "");
  covers = picture_from_buffer (prepared->job->depth->buffer);
  FOR_EACH_PIXEL (covers, x, y)
    {
      const double along = 0.8 * (x + 0.5 - 20) + 0.6 * (y + 0.5 - 30);
      const double across = 0.6 * (x + 0.5 - 20) - 0.8 * (y + 0.5 - 30);
      const double distance = hypot (across, along - CLAMP (along, 0, 375));
      const double t = CLAMP ((radius + fade - distance) / (2 * fade), 0, 1);

      worst = check_worst (
          worst, fabs (1 - pixel (covers, x, y)[0] - t * t * (3 - 2 * t)));
    }
  check_at_most (worst, softness > 0 ? 0.01 : 0.1,
                 "a stroke of radius %g and softness %g has its shape", radius,
                 softness);
}

static void
check_background_depth (const Picture *noise)
{
  g_autoptr (LbScene) scene = scene_with (noise, 0);
  g_autoptr (GeglBuffer) depths = mask_new (&bounds, 0.4f);
  const LbPlacedMap map = place (depths, &bounds);
  g_autoptr (LbPrepared) prepared = NULL;
  GeglBuffer *painted;

  mask_fill (depths, (LbRect){ 200, 0, 200, HEIGHT }, 0.9f);
  mask_fill (depths, (LbRect){ 50, 100, 60, 100 }, 0.1f);
  mask_fill (depths, (LbRect){ 290, 100, 60, 100 }, 0.1f);
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  dab (scene, LB_STROKE_BLUR, 20, 80, 150);
  dab (scene, LB_STROKE_BLUR, 20, 320, 150);
  dab (scene, LB_STROKE_SHARP, 20, 320, 40);
  prepared = scene_prepare (scene, "focus=0.1 focus-range=0.1");
  painted = prepared->job->depth->buffer;
  check_at_most (fabs (mask_at (painted, 80, 150) - 0.4) +
                     fabs (mask_at (painted, 320, 150) - 0.9),
                 0.03, "blur takes the depth of the background round it");
  lb_prepared_free (prepared);
  prepared = scene_prepare (scene, "focus=0.4 focus-range=0.1");
  check_at_most (fabs (mask_at (prepared->job->depth->buffer, 320, 40) - 0.45),
                 1e-6, "what is painted sharp follows the focus");
}

/* The stroke runs over the outline above, and falls short of it below. */
static void
check_snapping (void)
{
  g_autoptr (Picture) picture = picture_new_noise (WIDTH, HEIGHT, 0.95f, 1, 2);
  g_autoptr (LbScene) scene = NULL;

  FOR_EACH_PIXEL (picture, x, y)
    pixel (picture, x, y)[0] *= y >= 101 && y < 199 ? 0.1f : 0.5f;
  scene = scene_with (picture, 0);
  scene_paint (scene, LB_STROKE_SHARP, 50, 0.3f, AT (0, 135), AT (WIDTH, 135));
  for (int refines = 0; refines <= 1; refines++)
    {
      g_autoptr (LbPrepared) prepared =
          scene_prepare (scene, refines ? "refine-edges=true" : "");
      double wrong = 0;

      for (int y = 0; y < HEIGHT; y++)
        wrong += fabsf (1 - mask_at (prepared->job->depth->buffer, 200, y) -
                        (y >= 101 && y < 199));
      check (refines ? wrong < 1 : wrong > 25,
             "with refine-edges %d, %.1f rows are off the outline", refines,
             wrong);
    }
}

/* Two more things stand at one depth. */
static void
check_thing (const Picture *noise)
{
  g_autoptr (LbScene) scene = scene_with (noise, 0);
  g_autoptr (GeglBuffer) depths = mask_new (&bounds, 1);
  const LbPlacedMap map = place (depths, &bounds);
  g_autoptr (LbPrepared) prepared = NULL;
  g_autoptr (Picture) painted = NULL;
  const LbRect second = { 251, 33, 97, 71 };
  int n_wrong = 0;

  mask_fill (depths, thing, 0);
  mask_fill (depths, second, 0.5f);
  mask_fill (depths, (LbRect){ 250, 180, 100, 80 }, 0.5f);
  lb_scene_set_depth (scene, &map, LB_NEW_REVISION);
  dab (scene, LB_STROKE_THING, 3, 300, 60);
  prepared = scene_prepare (scene, "");
  painted = picture_from_buffer (prepared->job->depth->buffer);
  FOR_EACH_PIXEL (painted, x, y)
    if (lb_rect_is_empty (lb_rect_intersect (second, (LbRect){ x, y, 1, 1 })))
      n_wrong +=
          fabsf (pixel (painted, x, y)[0] - mask_at (depths, x, y)) > 0.01f;
    else
      n_wrong += pixel (painted, x, y)[0] > 0.01f;
  check_at_most (n_wrong, 4, "a thing comes into focus whole, and alone");
}

static void
check_selection_grows (const Picture *noise)
{
  const GeglRectangle selected = lb_rect_to_gegl (thing);
  g_autoptr (LbScene) scene = scene_with (noise, 0);
  g_autoptr (GeglBuffer) selection = mask_new (&bounds, 0);
  g_autoptr (LbPrepared) prepared = NULL;

  mask_fill (selection, thing, 1);
  lb_scene_set_selection (scene, selection, &selected, LB_NEW_REVISION);
  dab (scene, LB_STROKE_BLUR, 20, 300, 50);
  prepared = scene_prepare (scene, "");
  check (gegl_rectangle_contains (&prepared->area,
                                  GEGL_RECTANGLE (280, 30, 40, 40)) &&
             mask_at (prepared->selection, 300, 50) == 1 &&
             mask_at (selection, 300, 50) == 0,
         "the host is told of blur beyond its selection, which stays");
}

/* Matting moves outlines by more than such a stroke is wide. */
static void
check_last_word (Inputs inputs)
{
  g_autoptr (Picture) noise = picture_new_noise (WIDTH, HEIGHT, 0.9f, 1, 3);
  g_autoptr (LbScene) scene = scene_with (noise, inputs);
  g_autoptr (Picture) result = NULL;
  double worst = 0;

  scene_paint (scene, LB_STROKE_SHARP, 3, 0, AT (150, 150), AT (200, 150));
  result = scene_render (scene, "radius=8 refine-edges=true");
  for (int x = 150; x < 200; x++)
    worst = check_worst (
        worst, fabsf (pixel (result, x, 150)[1] - pixel (noise, x, 150)[1]));
  check_at_most (worst, 1e-4, "inputs %d: a fine stroke outlasts refining",
                 inputs);
}

/* Half of each pixel in a column is the subject, until it is painted away. */
static void
check_mixed_pixels_go (Inputs inputs)
{
  g_autoptr (Picture) picture = picture_new (WIDTH, HEIGHT, 0.1f);
  g_autoptr (GeglBuffer) covers = mask_new (&bounds, 0);
  const LbPlacedMap matte = place (covers, &bounds);
  const LbRect column = { thing.x + thing.width, thing.y, 1, thing.height };
  g_autoptr (LbScene) scene = NULL;
  g_autoptr (Picture) result = NULL;

  picture_fill (picture, thing, 0.9f);
  picture_fill (picture, column, 0.5f);
  mask_fill (covers, thing, 1);
  mask_fill (covers, column, 0.5f);
  scene = scene_with (picture, inputs);
  lb_scene_set_subject (scene, &matte, LB_NEW_REVISION);
  dab (scene, LB_STROKE_BLUR, 25, column.x, 125);
  result = scene_render (scene, "radius=8");
  check_at_most (fabsf (pixel (result, column.x - 1, 125)[1] -
                        2 * pixel (result, column.x, 125)[1] +
                        pixel (result, column.x + 1, 125)[1]) +
                     fabs (pixel (result, column.x, 125)[1] - 0.5),
                 0.01, "inputs %d: a blurred outline leaves no line", inputs);
  check_at_most (fabs (pixel (result, column.x + 2, 190)[1] - 0.1), 0.005,
                 "and the rest of it is still unmixed");
}

/* Stroke by stroke, with an undo, as in the dialog; and at once, as on OK. */
static void
check_increments (const Picture *noise)
{
  const char *settings = "radius=4 refine-edges=true";
  g_autoptr (LbScene) scene = scene_with (noise, MAP);
  g_autoptr (LbScene) fresh = scene_with (noise, MAP);
  g_autoptr (Picture) expected = NULL;
  g_autoptr (Picture) result = NULL;

  for (int i = 0; i < 5; i++)
    {
      if (i == 3)
        lb_scene_set_strokes (scene, scene->strokes->earlier);
      dab (scene, i % 2, 30, 120 + 30 * i, 150);
      lb_prepared_free (scene_prepare (scene, settings));
    }
  lb_scene_set_strokes (fresh, scene->strokes);
  result = scene_render (scene, settings);
  expected = scene_render (fresh, settings);
  check_at_most (picture_difference (result, expected), 0,
                 "the way to a list of strokes does not matter");
}

int
main (void)
{
  g_autoptr (Picture) noise = picture_new_noise (WIDTH, HEIGHT, 0, 1, 1);

  start_gegl ();
  check_sources (noise);
  check_edge (noise, 3, 0);
  check_edge (noise, 60, 0);
  check_edge (noise, 100, 0.8f);
  check_background_depth (noise);
  check_snapping ();
  check_thing (noise);
  check_selection_grows (noise);
  check_increments (noise);
  for (Inputs inputs = SELECTION; inputs <= MAP; inputs *= 2)
    check_last_word (inputs);
  check_mixed_pixels_go (0);
  check_mixed_pixels_go (MAP);
  return check_finish ();
}
