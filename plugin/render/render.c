/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Presents settings and GeglBuffers to the core as a job. */
#include "render.h"

const Babl *
lb_render_format (const Babl *source_format)
{
  gboolean is_gray =
      (babl_get_model_flags (source_format) & BABL_MODEL_FLAG_GRAY) != 0;

  return babl_format_with_space (is_gray ? "YA float" : "RGBA float",
                                 source_format);
}

LbOptics
lb_render_optics (const LbSettings *settings)
{
  return (LbOptics){
    .radius = settings->radius,
    .quality = settings->quality,
    .aspect = settings->aspect,
    .iris = { .crisp_lights = settings->crisp_lights,
              .blades = settings->blades,
              .roundness = settings->roundness,
              .rotation = settings->rotation,
              .cat_eye = settings->cat_eye,
              .fringe = settings->fringe },
    .highlight_recovery = settings->highlight_recovery,
    .highlight_boost = settings->highlight_boost,
    .highlight_threshold = settings->highlight_threshold,
    .grain = settings->grain,
    .edges = settings->edges,
    .focus_shape = { .kind = settings->focus_shape,
                     .x = settings->focus_x,
                     .y = settings->focus_y,
                     .angle = settings->focus_angle,
                     .size = settings->focus_size,
                     .falloff = settings->focus_falloff,
                     .stretch = settings->focus_stretch },
    .focus = settings->focus,
    .focus_range = settings->focus_range,
    .invert_depth = settings->invert_depth,
  };
}

static LbLayer
core_layer_for (const LbRenderJob *job, LbWorkers *workers)
{
  const Babl *stored = gegl_buffer_get_format (job->source);
  const Babl *format = lb_render_format (stored);

  return (LbLayer){ .bounds = lb_rect_from_gegl (&job->bounds),
                    .pixels = lb_workers_reader (workers, job->source, format),
                    .n_colors = babl_format_get_n_components (format) - 1,
                    .has_alpha = babl_format_has_alpha (stored) };
}

static LbJob
core_job_for (const LbRenderJob *job, LbWorkers *workers)
{
  const Babl *format = lb_render_format (gegl_buffer_get_format (job->source));
  const Babl *mask_format = babl_format ("Y float");
  LbJob core = {
    .optics = lb_render_optics (job->settings),
    .layer = core_layer_for (job, workers),
    .selection = lb_workers_reader (workers, job->selection, mask_format),
    .selection_only = job->settings->selection_only,
    .analysis = job->analysis,
    .is_draft = job->is_draft,
    .area = lb_rect_from_gegl (&job->area),
    .result = lb_workers_writer (workers, job->destination, format),
    .scheduler = lb_workers_scheduler (workers),
  };

  if (job->depth)
    core.optics.focus = lb_depth_map_focus (job->depth, job->settings);
  if (job->depth)
    core.depth = (LbDepth){
      .depths = lb_workers_reader (workers, job->depth->buffer, mask_format),
      .least = job->depth->least,
      .greatest = job->depth->greatest,
    };
  return core;
}

gboolean
lb_render_needs_outlines (const LbRenderJob *job)
{
  return job->subject ||
         (job->settings->refine_edges && (job->depth || job->selection));
}

LbOutlines *
lb_render_prepare (const LbRenderJob *job, GError **error)
{
  g_autoptr (LbWorkers) workers =
      lb_workers_new (job->progress, job->progress_data);
  const LbOutlineSources sources = {
    .layer = core_layer_for (job, workers),
    .selection = job->selection,
    .depth = job->depth,
    .subject = job->subject,
  };

  return lb_outlines_find (&sources, job->settings, workers, error);
}

static gboolean
blur (const LbRenderJob *job, const LbJob *core, LbWorkers *workers,
      GError **error)
{
  g_autoptr (LbOutlines) own = NULL;
  const LbOutlines *outlines = job->outlines;
  LbRenderJob quiet = *job;

  if (!lb_render_needs_outlines (job))
    return lb_status_check (lb_blur_layer (core), error);
  /* The progress bar is the blur's. */
  quiet.progress = NULL;
  if (!outlines || !lb_outlines_suit (outlines, job->settings))
    {
      own = lb_render_prepare (&quiet, error);
      outlines = own;
    }
  return outlines &&
         lb_status_check (lb_outlines_blur (outlines, core, workers), error);
}

gboolean
lb_render (const LbRenderJob *job, GError **error)
{
  g_autoptr (LbWorkers) workers =
      lb_workers_new (job->progress, job->progress_data);
  LbJob core = core_job_for (job, workers);

  if (!lb_settings_check (job->settings, error) ||
      !lb_settings_get_shape (job->settings, &core.optics.shape, error))
    return FALSE;
  if (lb_rect_is_empty (core.area))
    return TRUE;
  if (core.optics.radius == 0)
    {
      gegl_buffer_copy (job->source, &job->area, GEGL_ABYSS_NONE,
                        job->destination, &job->area);
      return TRUE;
    }
  return blur (job, &core, workers, error);
}

gboolean
lb_render_analyze (const LbRenderJob *job, GError **error)
{
  g_autoptr (LbWorkers) workers =
      lb_workers_new (job->progress, job->progress_data);
  LbJob core = core_job_for (job, workers);

  return lb_status_check (lb_analyze_layer (&core), error);
}

int
lb_render_margin (const LbSettings *settings)
{
  const LbOptics optics = lb_render_optics (settings);

  return lb_optics_margin (&optics);
}

gboolean
lb_render_needs_analysis (const LbSettings *settings)
{
  const LbOptics optics = lb_render_optics (settings);

  return lb_optics_need_analysis (&optics);
}
