/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Blurs every drawable, and only then changes them all. */
#include "procedure.h"

#include "call.h"
#include "error.h"
#include "host/target.h"
#include "render/scene/scene-inputs.h"
#include "render/stored/stored.h"
#include "result.h"

/* Of a drawable's progress bar, where they are needed. */
#define LOADING_SHARE 0.3
#define PREPARING_SHARE 0.3

/* Of the whole bar: what is done, what the present step fills, and where the
 * present drawable ends. */
typedef struct
{
  double done;
  double share;
  double end;
} Progress;

gboolean
lb_procedure_check (const GArray *drawables, GError **error)
{
  if (drawables->len == 0)
    {
      g_set_error (
          error, LB_ERROR, LB_ERROR_SETTINGS,
          _ ("There is nothing to blur. Select a layer, mask or channel."));
      return FALSE;
    }
  for (guint i = 0; i < drawables->len; i++)
    {
      g_auto (LbTarget) target = { 0 };

      if (!lb_target_open (&target, g_array_index (drawables, gint32, i),
                           error))
        return FALSE;
    }
  return TRUE;
}

/* GIMP cancels by ending the plug-in, so there is nothing to ask. */
static gboolean
show_progress (double fraction, gpointer data)
{
  const Progress *progress = data;

  gimp_progress_update (progress->done + fraction * progress->share);
  return TRUE;
}

/* It gets a share of what is left. */
static Progress *
begin_step (Progress *progress, double share)
{
  progress->done += progress->share;
  progress->share = share * (progress->end - progress->done);
  return progress;
}

/* Several drawables may share a map, and once is enough. */
static void
tell_user (const LbPrepared *prepared, GHashTable *told)
{
  for (const char *const *text = prepared->warnings; *text; text++)
    if (g_hash_table_add (told, (gpointer)*text))
      gimp_message (*text);
}

static gboolean
render (const LbPrepared *prepared, LbOutput output, Progress *progress,
        GError **error)
{
  output.progress = show_progress;
  output.progress_data = begin_step (progress, 1);
  return lb_prepared_render (prepared, &output, error);
}

static gboolean
render_shadow (LbBlurResult *result, const LbPrepared *prepared,
               Progress *progress, GError **error)
{
  /* Dropping the shadow's last reference sends its tiles to GIMP. */
  g_autoptr (GeglBuffer) shadow = lb_drawable_get_shadow (result->drawable);

  result->area = prepared->area;
  g_set_object (&result->blended, prepared->selection);
  return render (prepared,
                 (LbOutput){ .destination = shadow, .area = prepared->area },
                 progress, error);
}

static gboolean
render_whole (LbBlurResult *result, const LbScene *scene,
              const LbPrepared *prepared, Progress *progress, GError **error)
{
  result->pixels =
      gegl_buffer_new (&scene->bounds, gegl_buffer_get_format (scene->picture));
  return render (prepared,
                 (LbOutput){ .destination = result->pixels,
                             .area = scene->bounds,
                             .blends = TRUE },
                 progress, error);
}

/* The focus is kept as numbers, which GIMP's own dialog can change. */
static gboolean
keep_editable (LbBlurResult *result, const LbBlurCall *call,
               const LbScene *scene, const LbPrepared *prepared, GError **error)
{
  LbSettings *kept = &result->editable.settings;

  *kept = call->settings;
  kept->find_subject = kept->estimate_depth = FALSE;
  kept->auto_focus = kept->focus_at_point = FALSE;
  kept->focus = prepared->settings.focus;
  kept->focus_range = prepared->settings.focus_range;
  if (call->inputs.uses_original)
    result->original = g_object_ref (scene->picture);
  result->editable.maps = lb_stored_write (scene, &call->settings, error);
  return result->editable.maps != NULL;
}

static gboolean
blur (LbBlurResult *result, const LbBlurCall *call, Progress *progress,
      GHashTable *told, GError **error)
{
  const LbSettings *settings = &call->settings;
  const gboolean runs_models =
      !call->scene && (settings->find_subject || settings->estimate_depth);
  g_autoptr (LbScene) scene = NULL;
  g_autoptr (LbPrepared) prepared = NULL;
  gboolean is_idle;

  result->editable.source = result->drawable;
  if (settings->editable && !lb_editable_check (result->drawable, error))
    return FALSE;
  if (settings->editable || call->is_reopened)
    lb_editable_find (result->drawable, &result->editable);
  lb_editable_clear (&result->editable);

  scene = lb_call_load (call, result->editable.source, show_progress,
                        begin_step (progress, runs_models * LOADING_SHARE),
                        &is_idle, error);
  if (!scene || is_idle)
    return scene != NULL;
  prepared = lb_scene_prepare (scene, settings, show_progress,
                               begin_step (progress, PREPARING_SHARE), error);
  if (!prepared)
    return FALSE;
  tell_user (prepared, told);

  if (settings->editable)
    return keep_editable (result, call, scene, prepared, error) &&
           (lb_editable_is_filter ||
            render_whole (result, scene, prepared, progress, error));
  if (call->is_reopened)
    return render_whole (result, scene, prepared, progress, error);
  return (settings->radius == 0 && !call->inputs.uses_original) ||
         gegl_rectangle_is_empty (&prepared->area) ||
         render_shadow (result, prepared, progress, error);
}

static gboolean
commit_all (LbBlurResult *results, guint count, GError **error)
{
  LbDrawableInfo info;
  const gboolean grouped =
      (count > 1 || lb_result_needs_undo_group (results)) &&
      lb_drawable_describe (results->drawable, &info);
  gboolean done = TRUE;

  if (grouped)
    lb_image_begin_undo_step (info.image);
  for (guint i = 0; done && i < count; i++)
    done = lb_result_commit (&results[i], error);
  if (grouped)
    lb_image_end_undo_step (info.image);
  return done;
}

gboolean
lb_procedure_blur (const GArray *drawables, const LbBlurCall *call,
                   GError **error)
{
  const guint count = drawables->len;
  const LbBlurCall others = { call->settings, call->inputs, call->photo,
                              .strokes = call->strokes };
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);
  LbBlurResult *results;
  gboolean done = TRUE;

  if (!lb_settings_check (&call->settings, error) ||
      !lb_procedure_check (drawables, error))
    return FALSE;

  results = g_new0 (LbBlurResult, count);
  gimp_progress_init (_ ("Lens Blur (disc)"));
  for (guint i = 0; done && i < count; i++)
    {
      Progress progress = { (double)i / count, 0, (i + 1.0) / count };

      results[i].drawable = g_array_index (drawables, gint32, i);
      done =
          blur (&results[i], i == 0 ? call : &others, &progress, told, error);
    }
  /* The user may have locked or deleted one meanwhile. */
  done = done && lb_procedure_check (drawables, error) &&
         commit_all (results, count, error);

  for (guint i = 0; i < count; i++)
    lb_result_clear (&results[i]);
  g_free (results);
  gimp_progress_update (1);
  return done;
}

GimpPDBStatusType
lb_procedure_status (const GError *error)
{
  if (!error)
    return GIMP_PDB_SUCCESS;
  return g_error_matches (error, LB_ERROR, LB_ERROR_SETTINGS)
             ? GIMP_PDB_CALLING_ERROR
             : GIMP_PDB_EXECUTION_ERROR;
}
