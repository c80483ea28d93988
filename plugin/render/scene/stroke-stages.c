/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Paints the strokes into a mask, and corrects by it whichever of a selection,
 * a subject, a map and a shape the scene has. */
#include "stroke-stages.h"

#include "corrections.h"

static gpointer make_mask (gpointer data, GError **error);

static const LbStage mask_stage = { make_mask,
                                    (GDestroyNotify)lb_stroke_mask_free };

static const char *
mask_key (LbPreparation *work, const LbStrokes *strokes)
{
  return lb_preparation_key (
      work, "%s %u %d|%s", work->keys.picture, strokes ? strokes->revision : 0,
      !work->settings->refine_edges,
      work->things && lb_strokes_have (strokes, LB_STROKE_THING)
          ? work->keys.things
          : "");
}

static LbStrokeMask *
paint_all (const LbPreparation *work, const LbStrokes *strokes, GError **error)
{
  g_autoptr (GPtrArray) list = lb_strokes_list (strokes);
  g_autoptr (LbStrokeMask) mask = lb_stroke_mask_new (&work->job->bounds);

  for (guint i = 0; i < list->len; i++)
    if (!lb_stroke_mask_paint (mask, list->pdata[i], work->job, work->things,
                               error))
      return NULL;
  return g_steal_pointer (&mask);
}

/* As a new stroke begins, the whole of the last mask becomes the earlier one.
 */
static gpointer
make_earlier_mask (gpointer data, GError **error)
{
  LbPreparation *work = data;
  const LbStrokes *earlier = work->scene->strokes->earlier;
  LbResult *last = lb_result_cache_peek (work->scene->results, &mask_stage,
                                         mask_key (work, earlier));
  LbStrokeMask *mask = last ? lb_stroke_mask_copy (last->value)
                            : paint_all (work, earlier, error);

  g_clear_pointer (&last, lb_result_unref);
  return mask;
}

static gpointer
make_mask (gpointer data, GError **error)
{
  const LbPreparation *work = data;
  g_autoptr (LbStrokeMask) mask = lb_stroke_mask_copy (work->mask);

  return lb_stroke_mask_paint (mask, &work->scene->strokes->last, work->job,
                               work->things, error)
             ? g_steal_pointer (&mask)
             : NULL;
}

/* In two stages, so that a growing stroke costs only itself. */
static gboolean
paint (LbPreparation *work, GError **error)
{
  static const LbStage earlier_stage = { make_earlier_mask,
                                         (GDestroyNotify)lb_stroke_mask_free };
  const LbStrokes *strokes = work->scene->strokes;

  work->mask = lb_preparation_run (work, &earlier_stage,
                                   mask_key (work, strokes->earlier), error);
  work->keys.mask = mask_key (work, strokes);
  if (work->mask)
    work->mask = lb_preparation_run (work, &mask_stage, work->keys.mask, error);
  return work->mask != NULL;
}

static gpointer
run_on (LbPreparation *work, const LbStage *stage, const char **key,
        GError **error)
{
  *key = lb_preparation_key (work, "%s+%s", *key, work->keys.mask);
  return lb_preparation_run (work, stage, *key, error);
}

static gpointer
make_selection (gpointer data, GError **error)
{
  const LbPreparation *work = data;

  return lb_correct_selection (work->job, work->mask);
}

static gboolean
correct_selection (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_selection, g_object_unref };

  if (!work->job->selection)
    return TRUE;
  work->job->selection = run_on (work, &stage, &work->keys.selection, error);
  gegl_rectangle_bounding_box (&work->area, &work->area, &work->mask->blurred);
  return work->job->selection != NULL;
}

static gpointer
make_subject (gpointer data, GError **error)
{
  const LbPreparation *work = data;

  return lb_correct_subject (work->job, work->mask);
}

/* With nothing else to correct, what is kept sharp is the subject. */
static gboolean
correct_subject (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_subject,
                                 (GDestroyNotify)lb_subject_free };
  LbRenderJob *job = work->job;

  if (!job->subject && (job->depth || job->selection))
    return TRUE;
  job->subject = run_on (work, &stage, &work->keys.subject, error);
  return job->subject != NULL;
}

static gpointer
make_shape_map (gpointer data, GError **error)
{
  return lb_depth_from_shape (((const LbPreparation *)data)->job);
}

/* Only a map can blur what a shape leaves sharp. */
static gboolean
turn_shape_into_map (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_shape_map,
                                 (GDestroyNotify)lb_depth_map_free };
  LbSettings *settings = work->settings;

  if (work->job->depth || settings->focus_shape == LB_FOCUS_SHAPE_NONE ||
      gegl_rectangle_is_empty (&work->mask->blurred))
    return TRUE;
  work->keys.depth = lb_preparation_key (
      work, "%s %d %a %a %a %a %a %a", work->keys.subject,
      settings->focus_shape, settings->focus_x, settings->focus_y,
      settings->focus_angle, settings->focus_size, settings->focus_falloff,
      settings->focus_stretch);
  work->job->depth = lb_preparation_run (work, &stage, work->keys.depth, error);
  settings->focus = settings->focus_range = 0;
  settings->focus_at_point = settings->invert_depth = FALSE;
  return work->job->depth != NULL;
}

static gpointer
make_depth (gpointer data, GError **error)
{
  const LbPreparation *work = data;

  return lb_correct_depth (work->job, work->mask);
}

static gboolean
correct_depth (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_depth,
                                 (GDestroyNotify)lb_depth_map_free };
  const LbSettings *settings = work->settings;

  if (!work->job->depth)
    return TRUE;
  work->keys.depth = lb_preparation_key (
      work, "%s|%s %a %a %d", work->keys.depth, work->keys.subject,
      settings->focus, settings->focus_range, !settings->invert_depth);
  work->job->depth = run_on (work, &stage, &work->keys.depth, error);
  return work->job->depth != NULL;
}

gboolean
lb_preparation_apply_strokes (LbPreparation *work, GError **error)
{
  return !work->scene->strokes ||
         (paint (work, error) && correct_selection (work, error) &&
          correct_subject (work, error) && turn_shape_into_map (work, error) &&
          correct_depth (work, error));
}
