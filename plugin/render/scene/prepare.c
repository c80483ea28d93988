/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Takes a scene through the stages that its settings call for, and renders what
 * comes out. */
#include "merge.h"
#include "stroke-stages.h"

typedef struct
{
  /* First, so that a pointer to it is one to the whole. */
  LbPrepared prepared;
  /* These two keep alive all that the job points to. */
  LbScene *scene;
  GPtrArray *results;
  LbRenderJob job;
} Prepared;

static const char *
map_key (LbPreparation *work, const LbPlacedMap *map, LbRevision revision)
{
  return lb_preparation_key (work, "%s %u %s %s", work->keys.picture, revision,
                             lb_preparation_rect_key (work, &map->extent),
                             lb_preparation_rect_key (work, &map->placement));
}

static void
name_inputs (LbPreparation *work)
{
  const LbScene *scene = work->scene;

  work->keys.picture =
      lb_preparation_key (work, "%u %s", scene->revisions.picture,
                          lb_preparation_rect_key (work, &scene->bounds));
  work->keys.selection = lb_preparation_key (work, "%s %u", work->keys.picture,
                                             scene->revisions.selection);
  work->keys.depth = map_key (work, &scene->depth, scene->revisions.depth);
  work->keys.subject =
      map_key (work, &scene->subject, scene->revisions.subject);
}

static gpointer
make_depth (gpointer data, GError **error)
{
  const LbPreparation *work = data;
  const LbPlacedMap *map = &work->scene->depth;
  const LbFitOptions options = { .encoding = work->settings->depth_encoding,
                                 .stretch = work->settings->stretch_depth,
                                 .progress = work->job->progress,
                                 .progress_data = data };

  return lb_depth_map_fit (map, &options, work->job->source, &work->job->bounds,
                           error);
}

static gboolean
fit_depth (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_depth,
                                 (GDestroyNotify)lb_depth_map_free };

  if (!work->scene->depth.buffer)
    return TRUE;
  if (!work->scene->depth.is_decoded)
    work->keys.depth = lb_preparation_key (work, "%s %d %d", work->keys.depth,
                                           work->settings->depth_encoding,
                                           !work->settings->stretch_depth);
  work->job->depth = lb_preparation_run (work, &stage, work->keys.depth, error);
  return work->job->depth != NULL;
}

static gpointer
make_subject (gpointer data, GError **error)
{
  const LbPreparation *work = data;

  return lb_subject_new (&work->scene->subject, &work->job->bounds,
                         work->job->progress, data, error);
}

static gboolean
fit_subject (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_subject,
                                 (GDestroyNotify)lb_subject_free };

  if (!work->scene->subject.buffer)
    return TRUE;
  work->job->subject =
      lb_preparation_run (work, &stage, work->keys.subject, error);
  return work->job->subject != NULL;
}

static gpointer
make_auto_focus (gpointer data, GError **error)
{
  const LbPreparation *work = data;
  const LbSubject *subject = work->job->subject;
  const GeglRectangle *region = &work->scene->focus_region;

  return lb_auto_focus_new (work->job->depth, subject ? subject->buffer : NULL,
                            gegl_rectangle_is_empty (region) ? NULL : region);
}

static gboolean
focus (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_auto_focus,
                                 (GDestroyNotify)lb_auto_focus_free };
  const LbDepthMap *depth = work->job->depth;
  LbSettings *settings = work->settings;

  if (!depth)
    return TRUE;
  work->keys.things = lb_preparation_key (
      work, "%s|%s|%s", work->keys.depth, work->keys.subject,
      lb_preparation_rect_key (work, &work->scene->focus_region));
  if (!depth->is_endless &&
      (settings->auto_focus ||
       lb_strokes_have (work->scene->strokes, LB_STROKE_THING)))
    {
      work->things =
          lb_preparation_run (work, &stage, work->keys.things, error);
      if (!work->things)
        return FALSE;
      lb_auto_focus_apply (work->things, settings);
    }
  settings->focus = lb_depth_map_focus (depth, settings);
  settings->focus_at_point = settings->auto_focus = FALSE;
  return TRUE;
}

static gpointer
make_inverse (gpointer data, GError **error)
{
  const LbRenderJob *job = ((const LbPreparation *)data)->job;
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
  /* It still ends with the canvas. */
  gegl_buffer_set_abyss (inverse, gegl_buffer_get_abyss (job->selection));
  return inverse;
}

static gboolean
invert_selection (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_inverse, g_object_unref };

  if (!work->job->selection || !work->settings->invert_selection)
    return TRUE;
  work->keys.selection =
      lb_preparation_key (work, "not %s", work->keys.selection);
  work->job->selection =
      lb_preparation_run (work, &stage, work->keys.selection, error);
  work->area = work->job->bounds;
  return work->job->selection != NULL;
}

static gpointer
make_outlines (gpointer data, GError **error)
{
  return lb_render_prepare (((const LbPreparation *)data)->job, error);
}

static gboolean
find_outlines (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_outlines,
                                 (GDestroyNotify)lb_outlines_free };
  LbRenderJob *job = work->job;

  if (!lb_render_needs_outlines (job))
    return TRUE;
  job->outlines = lb_preparation_run (
      work, &stage,
      lb_preparation_key (work, "%s|%s|%s|%d %d", work->keys.selection,
                          work->keys.depth, work->keys.subject,
                          !work->settings->refine_edges,
                          job->depth && work->settings->invert_depth),
      error);
  if (job->outlines && job->selection && work->settings->refine_edges)
    work->area = lb_outlines_selected (job->outlines);
  return job->outlines != NULL;
}

typedef struct
{
  LbAnalysis *core;
  /* Another of the same picture starts empty again. */
  LbRevision revision;
} Analysis;

static gpointer
make_analysis (gpointer data, GError **error)
{
  LbAnalysis *core = lb_analysis_new ();
  Analysis *analysis;

  if (!lb_status_check (core ? LB_STATUS_DONE : LB_STATUS_OUT_OF_MEMORY, error))
    return NULL;
  analysis = g_new (Analysis, 1);
  *analysis = (Analysis){ core, lb_revision_new () };
  return analysis;
}

static void
free_analysis (gpointer analysis)
{
  lb_analysis_free (((Analysis *)analysis)->core);
  g_free (analysis);
}

static gpointer
fill_analysis (gpointer data, GError **error)
{
  const LbRenderJob *job = ((const LbPreparation *)data)->job;

  return lb_render_analyze (job, error) ? job->analysis : NULL;
}

/* An analysis grows by what each setting needs, and keeps what it has. */
static gboolean
analyze (LbPreparation *work, GError **error)
{
  static const LbStage empty = { make_analysis, free_analysis };
  static const LbStage filled = { fill_analysis, NULL };
  const LbSettings *settings = work->settings;
  const Analysis *analysis;

  if (!lb_render_needs_analysis (settings) ||
      gegl_rectangle_is_empty (&work->area))
    return TRUE;
  analysis = lb_preparation_run (work, &empty, work->keys.picture, error);
  if (!analysis)
    return FALSE;
  work->job->analysis = analysis->core;
  return lb_preparation_run (
             work, &filled,
             lb_preparation_key (work, "%u %d %d", analysis->revision,
                                 settings->highlight_recovery > 0,
                                 settings->grain > 0),
             error) != NULL;
}

static void
note_readings (LbPrepared *prepared, const LbRenderJob *job)
{
  const char **warning = prepared->warnings;

  prepared->depth = job->depth;
  prepared->subject = job->subject;
  if (job->depth && job->depth->warning)
    *warning++ = job->depth->warning;
  if (job->subject && job->subject->warning)
    *warning = job->subject->warning;
}

static gboolean
run_stages (LbPreparation *work, LbPrepared *prepared, GError **error)
{
  const LbRenderJob *job = work->job;

  name_inputs (work);
  if (!fit_depth (work, error) || !fit_subject (work, error))
    return FALSE;
  note_readings (prepared, job);
  if (!focus (work, error) || !invert_selection (work, error))
    return FALSE;
  if (work->settings->radius > 0 &&
      !(find_outlines (work, error) &&
        lb_preparation_apply_strokes (work, error) && analyze (work, error)))
    return FALSE;

  prepared->area = work->area;
  if (job->selection && job->outlines)
    prepared->selection = lb_outlines_selection (job->outlines);
  else if (job->selection != work->scene->selection)
    prepared->selection = job->selection;
  return TRUE;
}

static LbPrepared *
prepare (LbPreparation start, const LbSettings *settings, GError **error)
{
  const LbScene *scene = start.scene;
  Prepared *self = g_new0 (Prepared, 1);
  g_autoptr (LbPrepared) prepared = &self->prepared;
  g_auto (LbPreparation) work = start;

  prepared->settings = *settings;
  prepared->job = &self->job;
  self->scene = lb_scene_copy (scene);
  self->results = g_ptr_array_new_with_free_func (lb_result_unref);
  self->job = (LbRenderJob){ .settings = &prepared->settings,
                             .source = scene->picture,
                             .bounds = scene->bounds,
                             .selection = scene->selection };
  work.settings = &prepared->settings;
  work.job = &self->job;
  work.area = scene->selection ? scene->selected : scene->bounds;
  work.results = self->results;
  lb_preparation_begin (&work);
  return lb_settings_check (settings, error) &&
                 run_stages (&work, prepared, error)
             ? g_steal_pointer (&prepared)
             : NULL;
}

LbPrepared *
lb_scene_prepare (const LbScene *scene, const LbSettings *settings,
                  LbProgressFunc progress, gpointer progress_data,
                  GError **error)
{
  return prepare ((LbPreparation){ .scene = scene,
                                   .progress = progress,
                                   .progress_data = progress_data },
                  settings, error);
}

LbPrepared *
lb_scene_peek (const LbScene *scene, const LbSettings *settings)
{
  return prepare ((LbPreparation){ .scene = scene, .only_peeks = TRUE },
                  settings, NULL);
}

void
lb_prepared_free (LbPrepared *prepared)
{
  Prepared *self = (Prepared *)prepared;

  g_ptr_array_unref (self->results);
  lb_scene_free (self->scene);
  g_free (self);
}

gboolean
lb_prepared_render (const LbPrepared *prepared, const LbOutput *output,
                    GError **error)
{
  LbRenderJob job = *prepared->job;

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
  /* With outlines the renderer blends. */
  if (job.selection && !job.outlines &&
      (output->blends || prepared->selection) &&
      !gegl_rectangle_is_empty (&job.area))
    lb_merge (job.destination, job.source, job.selection, &job.area, FALSE);
  return TRUE;
}
