/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a scene keeps, what it redoes, and that it is never stale. */
#include <math.h>

#include "error.h"
#include "scenes.h"

#define WIDTH 160
#define HEIGHT 120
#define N_THREADS 4
#define ALL "radius=6 refine-edges=true grain=1 highlight-recovery=1"

static const GeglRectangle bounds = { 0, 0, WIDTH, HEIGHT };
static const LbRect thing = { 40, 30, 50, 60 };

static GeglBuffer *
thing_mask_new (float inside, float outside)
{
  GeglBuffer *mask = mask_new (&bounds, outside);

  mask_fill (mask, thing, inside);
  return mask;
}

static void
set_depth (LbScene *scene, float inside, float outside, LbRevision revision)
{
  g_autoptr (GeglBuffer) mask = thing_mask_new (inside, outside);
  const LbPlacedMap map = place (mask, &bounds);

  lb_scene_set_depth (scene, &map, revision);
}

static gboolean
is_ready (const LbScene *scene, const char *text)
{
  const LbSettings settings = settings_from (text);
  g_autoptr (LbPrepared) prepared = lb_scene_peek (scene, &settings);

  return prepared != NULL;
}

static void
check_what_is_redone (const Picture *noise)
{
  g_autoptr (LbScene) scene = scene_new (noise, "RGBA float");
  g_autoptr (GeglBuffer) selection = thing_mask_new (0, 1);
  g_autoptr (LbPrepared) first = NULL;
  g_autoptr (LbPrepared) selected = NULL;
  g_autoptr (LbPrepared) encoded = NULL;

  set_depth (scene, 0.2f, 0.9f, LB_NEW_REVISION);
  check (!is_ready (scene, ALL), "a new scene has work to do");
  first = scene_prepare (scene, ALL);
  check (is_ready (scene, "radius=30 refine-edges=true grain=2 focus=0.4 "
                          "highlight-recovery=2 blades=5"),
         "the look and the focus need none");
  check (!is_ready (scene, ALL " invert-depth=true"), "inverting does");

  lb_scene_set_selection (scene, selection, &bounds, LB_NEW_REVISION);
  selected = scene_prepare (scene, ALL);
  check (selected->depth == first->depth &&
             selected->job->analysis == first->job->analysis &&
             selected->job->outlines != first->job->outlines,
         "a new selection redoes the outlines alone");
  encoded = scene_prepare (scene, ALL " stretch-depth=true");
  check (encoded->depth->least == 0 && first->depth->least > 0.1f &&
             encoded->job->analysis == first->job->analysis,
         "stretching refits the map, and what was prepared before stands");
}

static void
check_revisions (const Picture *noise)
{
  g_autoptr (LbScene) scene = scene_new (noise, "RGBA float");
  g_autoptr (GeglBuffer) picture =
      picture_to_buffer (noise, babl_format ("RGBA float"));
  g_autoptr (LbScene) copy = NULL;
  const LbRevision revision = lb_revision_new ();
  const LbRevision map_revision = lb_revision_new ();

  lb_scene_set_picture (scene, picture, &bounds, revision);
  set_depth (scene, 0, 1, map_revision);
  copy = lb_scene_copy (scene);
  lb_prepared_free (scene_prepare (copy, ALL));
  check (is_ready (scene, ALL), "a copy shares its results");
  set_depth (scene, 0, 1, map_revision);
  check (is_ready (scene, ALL) && lb_scene_equal (scene, copy),
         "the same revision in another buffer keeps them");
  lb_scene_set_picture (scene, picture, GEGL_RECTANGLE (0, 0, 90, 90),
                        revision);
  check (!is_ready (scene, ALL), "other bounds do not");
  lb_scene_set_picture (scene, picture, &bounds, LB_NEW_REVISION);
  check (!is_ready (scene, ALL) && !lb_scene_equal (scene, copy),
         "nor does a new revision in the same buffer");
}

static void
check_focus (const Picture *noise)
{
  g_autoptr (LbScene) scene = scene_new (noise, "RGBA float");
  g_autoptr (GeglBuffer) mask = thing_mask_new (1, 0);
  const LbPlacedMap matte = place (mask, &bounds);
  g_autoptr (LbPrepared) at_point = NULL;
  g_autoptr (LbPrepared) automatic = NULL;

  set_depth (scene, 0.7f, 0.1f, LB_NEW_REVISION);
  at_point = scene_prepare (scene, "focus-at-point=true focus-x=0.4");
  check_at_most (fabs (at_point->settings.focus - 0.7), 1e-3,
                 "the focus in force is that of the point");
  lb_prepared_free (scene_prepare (scene, "auto-focus=true"));
  lb_scene_set_subject (scene, &matte, LB_NEW_REVISION);
  automatic = scene_prepare (scene, "auto-focus=true");
  check_at_most (fabs (automatic->settings.focus - 0.7), 0.02,
                 "automatic focus follows a new subject, even a far one");
}

static void
check_inverted_selection (const Picture *noise)
{
  const GeglRectangle selected = lb_rect_to_gegl (thing);
  g_autoptr (LbScene) scene = scene_new (noise, "RGBA float");
  g_autoptr (GeglBuffer) inside = thing_mask_new (0.75f, 0);
  g_autoptr (GeglBuffer) outside = thing_mask_new (0.25f, 1);
  g_autoptr (Picture) expected = NULL;
  g_autoptr (Picture) result = NULL;
  g_autoptr (LbPrepared) plain = NULL;
  g_autoptr (LbPrepared) inverted = NULL;

  lb_scene_set_selection (scene, outside, &bounds, LB_NEW_REVISION);
  expected = scene_render (scene, "radius=6");
  lb_scene_set_selection (scene, inside, &selected, LB_NEW_REVISION);
  result = scene_render (scene, "radius=6 invert-selection=true");
  check_at_most (picture_difference (result, expected), 1e-6,
                 "invert-selection is as selecting the rest");
  plain = scene_prepare (scene, "");
  inverted = scene_prepare (scene, "invert-selection=true");
  check (!plain->selection && gegl_rectangle_equal (&plain->area, &selected) &&
             inverted->selection &&
             gegl_rectangle_equal (&inverted->area, &bounds),
         "and the host is told to merge by that");
}

static gboolean
cancel (double fraction, gpointer data)
{
  return FALSE;
}

static gboolean
follow_progress (double fraction, gpointer data)
{
  double *latest = data;

  *latest = fraction >= *latest && fraction <= 1 ? fraction : NAN;
  return TRUE;
}

static void
check_progress (const Picture *noise)
{
  const LbSettings settings = settings_from (ALL);
  g_autoptr (LbScene) scene = scene_new (noise, "RGBA float");
  g_autoptr (GError) error = NULL;
  g_autoptr (LbPrepared) prepared = NULL;
  double latest = 0;

  set_depth (scene, 0, 1, LB_NEW_REVISION);
  check (!lb_scene_prepare (scene, &settings, cancel, NULL, &error) &&
             g_error_matches (error, LB_ERROR, LB_ERROR_CANCELLED),
         "preparing can be cancelled");
  prepared =
      lb_scene_prepare (scene, &settings, follow_progress, &latest, NULL);
  check (prepared && latest > 0.5, "and then goes on, with rising progress");
}

static gpointer
prepare_copy (gpointer data)
{
  g_autoptr (LbScene) copy = data;

  return scene_prepare (copy, ALL);
}

static void
check_threads (const Picture *noise)
{
  g_autoptr (LbScene) scene = scene_new (noise, "RGBA float");
  GThread *threads[N_THREADS];
  LbPrepared *results[N_THREADS];
  int n_shared = 0;

  set_depth (scene, 0, 1, LB_NEW_REVISION);
  for (int i = 0; i < N_THREADS; i++)
    threads[i] = g_thread_new ("copy", prepare_copy, lb_scene_copy (scene));
  for (int i = 0; i < N_THREADS; i++)
    {
      results[i] = g_thread_join (threads[i]);
      n_shared += results[i]->depth == results[0]->depth &&
                  results[i]->job->outlines == results[0]->job->outlines;
    }
  check (n_shared == N_THREADS, "threads that prepare at once share the work");
  for (int i = 0; i < N_THREADS; i++)
    lb_prepared_free (results[i]);
}

int
main (void)
{
  g_autoptr (Picture) noise = picture_new_noise (WIDTH, HEIGHT, 0, 1, 1);

  start_gegl ();
  check_what_is_redone (noise);
  check_revisions (noise);
  check_focus (noise);
  check_inverted_selection (noise);
  check_progress (noise);
  check_threads (noise);
  return check_finish ();
}
