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
make_shape_map (gpointer data, GError **error)
{
  return lb_depth_from_shape (((const LbPreparation *)data)->job);
}

/* Only a map can blur what a shape leaves sharp.  With no input at all, a map
 * gives the strokes something to correct. */
static gboolean
needs_map (const LbPreparation *work)
{
  const LbRenderJob *job = work->job;

  return !job->depth && (!(job->selection || job->subject) ||
                         (work->settings->focus_shape != LB_FOCUS_SHAPE_NONE &&
                          !gegl_rectangle_is_empty (&work->mask->blurred)));
}

static gboolean
turn_shape_into_map (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_shape_map,
                                 (GDestroyNotify)lb_depth_map_free };
  LbSettings *settings = work->settings;

  work->keys.depth = lb_preparation_key (
      work, "%s %d %a %a %a %a %a %a", work->keys.picture,
      settings->focus_shape, settings->focus_x, settings->focus_y,
      settings->focus_angle, settings->focus_size, settings->focus_falloff,
      settings->focus_stretch);
  work->job->depth = lb_preparation_run (work, &stage, work->keys.depth, error);
  settings->focus = settings->focus_range = 0;
  settings->focus_at_point = settings->invert_depth = FALSE;
  /* It has no outlines to refine. */
  if (!work->job->outlines)
    settings->refine_edges = FALSE;
  return work->job->depth != NULL;
}

static gpointer
make_corrected (gpointer data, GError **error)
{
  const LbPreparation *work = data;

  return lb_corrected_new (work->job, work->mask);
}

gboolean
lb_preparation_apply_strokes (LbPreparation *work, GError **error)
{
  static const LbStage stage = { make_corrected,
                                 (GDestroyNotify)lb_corrected_free };
  const LbSettings *settings = work->settings;
  const LbCorrected *corrected;

  if (!work->scene->strokes)
    return TRUE;
  if (!paint (work, error) ||
      (needs_map (work) && !turn_shape_into_map (work, error)))
    return FALSE;
  corrected = lb_preparation_run (
      work, &stage,
      lb_preparation_key (work, "%s|%s|%s|%s|%a %a %d", work->keys.mask,
                          work->keys.selection, work->keys.subject,
                          work->keys.depth, settings->focus,
                          settings->focus_range, !settings->invert_depth),
      error);
  if (!corrected)
    return FALSE;
  work->job->depth = corrected->depth;
  work->job->selection = corrected->selection;
  work->job->outlines = corrected->outlines;
  gegl_rectangle_bounding_box (&work->area, &work->area, &work->mask->blurred);
  return TRUE;
}
