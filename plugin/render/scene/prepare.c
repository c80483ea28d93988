/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes a scene through the stages that its settings call for, and renders what
 * comes out. */
#include "merge.h"
#include "render/matte/outlines.h"
#include "scene-inputs.h"

#define RECT_KEY "%d,%d,%d,%d"
#define RECT_ARGS(rect) (rect).x, (rect).y, (rect).width, (rect).height

/* Of what is left of the progress bar, for each stage that has to run. */
#define STAGE_SHARE 0.4

typedef struct
{
  /* First, so that a pointer to it is one to the whole. */
  LbPrepared prepared;
  /* These two keep alive all that the job points to. */
  LbScene *scene;
  GPtrArray *results;
  LbRenderJob job;
  /* Whether lb_render() blends through the job's selection. */
  gboolean is_blended;
} Prepared;

typedef struct
{
  Prepared *self;
  const LbScene *scene;
  LbSettings *settings;
  LbRenderJob *job;
  /* Of the picture, and of what the job holds so far. */
  struct
  {
    const char *picture;
    const char *selection;
    const char *depth;
  } keys;
  GPtrArray *texts;

  LbProgressFunc progress;
  gpointer progress_data;
  double done;
} Work;

static gboolean
report (double fraction, gpointer data)
{
  const Work *work = data;

  return !work->progress ||
         work->progress (work->done + fraction * STAGE_SHARE * (1 - work->done),
                         work->progress_data);
}

G_GNUC_PRINTF (2, 3)
static const char *
key_new (Work *work, const char *format, ...)
{
  va_list args;
  char *key;

  va_start (args, format);
  key = g_strdup_vprintf (format, args);
  va_end (args);
  g_ptr_array_add (work->texts, key);
  return key;
}

static const char *
map_key (Work *work, const LbPlacedMap *map, LbRevision revision)
{
  return key_new (work, "%s %u " RECT_KEY " " RECT_KEY, work->keys.picture,
                  revision, RECT_ARGS (map->extent),
                  RECT_ARGS (map->placement));
}

static gpointer
run (Work *work, const LbStage *stage, const char *key, GError **error)
{
  LbResult *result = lb_result_cache_peek (work->scene->results, stage, key);

  if (!result)
    {
      result = lb_result_cache_get (work->scene->results, stage, key, report,
                                    work, error);
      work->done += STAGE_SHARE * (1 - work->done);
    }
  if (!result)
    return NULL;
  g_ptr_array_add (work->self->results, result);
  return result->value;
}

static void
warn (Work *work, const char *warning)
{
  const char **warnings = work->self->prepared.warnings;
  const guint count = g_strv_length ((char **)warnings);

  if (count < LB_MAX_WARNINGS)
    warnings[count] = warning;
}

static gpointer
make_depth (gpointer data, GError **error)
{
  Work *work = data;
  LbPlacedMap map = work->scene->depth;

  map.encoding = work->settings->depth_encoding;
  map.stretch = work->settings->stretch_depth;
  map.progress = report;
  map.progress_data = work;
  return lb_depth_map_new (&map, work->job->source, &work->job->bounds, error);
}

static gboolean
fit_depth (Work *work, GError **error)
{
  static const LbStage stage = { make_depth,
                                 (GDestroyNotify)lb_depth_map_free };
  const LbScene *scene = work->scene;
  LbSettings *settings = work->settings;
  const LbDepthMap *depth;

  if (!scene->depth.buffer)
    return TRUE;
  work->keys.depth = key_new (
      work, "%s %d %d", map_key (work, &scene->depth, scene->revisions.depth),
      settings->depth_encoding, !settings->stretch_depth);
  depth = run (work, &stage, work->keys.depth, error);
  if (!depth)
    return FALSE;
  work->self->prepared.depth = work->job->depth = depth;
  warn (work, depth->warning);
  settings->focus = lb_depth_map_focus (depth, settings);
  settings->focus_at_point = FALSE;
  return TRUE;
}

static gpointer
make_inverse (gpointer data, GError **error)
{
  const LbRenderJob *job = ((const Work *)data)->job;
  const Babl *format = babl_format ("Y float");
  GeglBuffer *inverse =
      gegl_buffer_new (&job->bounds, gegl_buffer_get_format (job->selection));
  GeglBufferIterator *iter = gegl_buffer_iterator_new (
      inverse, &job->bounds, 0, format, GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 2);

  gegl_buffer_iterator_add (iter, job->selection, &job->bounds, 0, format,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iter))
    {
      float *after = iter->items[0].data;
      const float *before = iter->items[1].data;

      for (int i = 0; i < iter->length; i++)
        after[i] = 1 - before[i];
    }
  return inverse;
}

static gboolean
invert_selection (Work *work, GError **error)
{
  static const LbStage stage = { make_inverse, g_object_unref };
  LbPrepared *prepared = &work->self->prepared;

  if (!work->job->selection || !work->settings->invert_selection)
    return TRUE;
  work->keys.selection = key_new (work, "not %s", work->keys.selection);
  work->job->selection = run (work, &stage, work->keys.selection, error);
  prepared->selection = work->job->selection;
  prepared->area = work->job->bounds;
  return prepared->selection != NULL;
}

static gpointer
make_outlines (gpointer data, GError **error)
{
  return lb_outlines_new (((const Work *)data)->job, error);
}

static gboolean
refine (Work *work, GError **error)
{
  static const LbStage stage = { make_outlines,
                                 (GDestroyNotify)lb_outlines_free };
  LbPrepared *prepared = &work->self->prepared;
  LbRenderJob *job = work->job;

  if (!work->settings->refine_edges)
    return TRUE;
  job->outlines =
      run (work, &stage,
           key_new (work, "%s|%s|%d", work->keys.selection, work->keys.depth,
                    !work->settings->invert_depth),
           error);
  if (job->outlines && job->selection)
    {
      prepared->selection = lb_outlines_selection (job->outlines);
      prepared->area = lb_outlines_selected (job->outlines);
      work->self->is_blended = TRUE;
    }
  return job->outlines != NULL;
}

static gpointer
make_analysis (gpointer data, GError **error)
{
  return lb_analysis_cache_new ();
}

static gboolean
analyze (Work *work, GError **error)
{
  static const LbStage stage = { make_analysis,
                                 (GDestroyNotify)lb_analysis_cache_free };

  if (!lb_render_needs_analysis (work->settings))
    return TRUE;
  work->job->analysis = run (work, &stage, work->keys.picture, error);
  return work->job->analysis && lb_render_analyze (work->job, error);
}

static Prepared *
prepared_new (const LbScene *scene, const LbSettings *settings)
{
  Prepared *self = g_atomic_rc_box_new0 (Prepared);

  self->prepared.settings = *settings;
  self->prepared.area = scene->selection ? scene->selected : scene->bounds;
  self->scene = lb_scene_copy (scene);
  self->results = g_ptr_array_new_with_free_func (lb_result_unref);
  self->job = (LbRenderJob){ .settings = &self->prepared.settings,
                             .source = scene->picture,
                             .bounds = scene->bounds,
                             .selection = scene->selection };
  return self;
}

LbPrepared *
lb_scene_prepare (const LbScene *scene, const LbSettings *settings,
                  LbProgressFunc progress, gpointer progress_data,
                  GError **error)
{
  Prepared *self = prepared_new (scene, settings);
  g_autoptr (LbPrepared) prepared = &self->prepared;
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  Work work = { self,
                scene,
                &prepared->settings,
                &self->job,
                .keys.depth = "",
                .texts = texts,
                .progress = progress,
                .progress_data = progress_data };

  self->job.progress = report;
  self->job.progress_data = &work;
  work.keys.picture = key_new (&work, "%u " RECT_KEY, scene->revisions.picture,
                               RECT_ARGS (scene->bounds));
  work.keys.selection =
      key_new (&work, "%s %u", work.keys.picture, scene->revisions.selection);
  if (!lb_settings_check (settings, error) || !fit_depth (&work, error) ||
      !invert_selection (&work, error))
    return NULL;
  if (settings->radius > 0 && !gegl_rectangle_is_empty (&prepared->area) &&
      !(refine (&work, error) && analyze (&work, error)))
    return NULL;
  return g_steal_pointer (&prepared);
}

LbPrepared *
lb_prepared_ref (LbPrepared *prepared)
{
  return g_atomic_rc_box_acquire (prepared);
}

static void
clear_prepared (gpointer data)
{
  Prepared *self = data;

  g_ptr_array_unref (self->results);
  lb_scene_free (self->scene);
}

void
lb_prepared_unref (LbPrepared *prepared)
{
  g_atomic_rc_box_release_full (prepared, clear_prepared);
}

gboolean
lb_prepared_render (const LbPrepared *prepared, const LbOutput *output,
                    GError **error)
{
  const Prepared *self = (const Prepared *)prepared;
  LbRenderJob job = self->job;

  job.destination = output->destination;
  job.is_draft = output->is_draft;
  job.progress = output->progress;
  job.progress_data = output->progress_data;
  gegl_rectangle_intersect (&job.area, &output->area, &prepared->area);
  if (!gegl_rectangle_equal (&job.area, &output->area))
    gegl_buffer_copy (job.source, &output->area, GEGL_ABYSS_NONE,
                      job.destination, &output->area);
  if (!lb_render (&job, error))
    return FALSE;
  if (job.selection && !self->is_blended &&
      (output->blends || prepared->selection) &&
      !gegl_rectangle_is_empty (&job.area))
    lb_merge (job.destination, job.source, job.selection, &job.area, FALSE);
  return TRUE;
}
