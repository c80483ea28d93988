/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Renders each drawable into its shadow, then merges them all. */
#include "procedure.h"

#include "error.h"
#include "render/matte/outlines.h"
#include "selection.h"
#include "sources/depth-source.h"
#include "sources/phone-source.h"

/* Refining the edges takes about this much of the time. */
#define OUTLINES_SHARE 0.25

/* One drawable's share of a run. */
typedef struct
{
  gint32 drawable;
  /* Of the progress bar: what is done, and what the present work fills. */
  double done;
  double share;
  /* What its shadow holds; empty if nothing. */
  GeglRectangle area;
  /* The refined selection, through which the shadow is blended already. */
  GeglBuffer *blended;
} Part;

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
  const Part *part = data;

  gimp_progress_update (part->done + fraction * part->share);
  return TRUE;
}

static LbOutlines *
refine_edges (Part *part, LbRenderJob *job, GError **error)
{
  const double share = part->share;
  LbOutlines *outlines;

  part->share = share * OUTLINES_SHARE;
  outlines = lb_outlines_new (job, error);
  part->done += part->share;
  part->share = share - part->share;
  if (outlines && job->selection)
    {
      job->area = lb_outlines_selected (outlines);
      part->blended = g_object_ref (lb_outlines_selection (outlines));
    }
  return outlines;
}

static gboolean
render_target (Part *part, const LbTarget *target, const LbSettings *settings,
               const LbDepthMap *depth, GError **error)
{
  g_autoptr (LbOutlines) outlines = NULL;
  /* Dropping the shadow's last reference sends its tiles to GIMP. */
  g_autoptr (GeglBuffer) shadow = lb_drawable_get_shadow (part->drawable);
  LbDrawableInfo info;
  LbRenderJob job = { .settings = settings,
                      .source = target->buffer,
                      .bounds = target->bounds,
                      .selection = target->selection,
                      .depth = depth,
                      .destination = shadow,
                      .area = target->area,
                      .progress = show_progress,
                      .progress_data = part };

  /* GIMP does not merge a selection through itself. */
  if (settings->refine_edges && lb_drawable_describe (part->drawable, &info) &&
      info.selection == part->drawable)
    job.selection = NULL;
  if (settings->refine_edges && !(outlines = refine_edges (part, &job, error)))
    return FALSE;
  job.outlines = outlines;
  part->area = job.area;
  return lb_render (&job, error);
}

static gboolean
render_shadow (Part *part, const LbSettings *settings, gint32 depth_map,
               GError **error)
{
  g_auto (LbTarget) target = { 0 };
  g_autoptr (LbDepthMap) depth = NULL;

  if (!lb_target_open (&target, part->drawable, error))
    return FALSE;
  if (depth_map == LB_PHOTO_DEPTH_AND_ORIGINAL)
    {
      g_object_unref (target.buffer);
      target.buffer = lb_photo_depth_load_original (part->drawable, error);
      if (!target.buffer)
        return FALSE;
    }
  if (depth_map != LB_NO_DRAWABLE)
    {
      depth = lb_target_load_depth_map (&target, part->drawable, depth_map,
                                        settings, error);
      if (!depth)
        return FALSE;
      lb_depth_map_tell_user (depth);
    }
  if ((settings->radius == 0 && depth_map != LB_PHOTO_DEPTH_AND_ORIGINAL) ||
      gegl_rectangle_is_empty (&target.area))
    return TRUE;

  return render_target (part, &target, settings, depth, error);
}

/* Leaves the selection as it was. */
static gboolean
merge_blended (const Part *part)
{
  g_autoptr (GeglBuffer) original = NULL;
  LbDrawableInfo info;
  gboolean merged;

  if (!lb_drawable_describe (part->drawable, &info) ||
      info.selection == LB_NO_DRAWABLE)
    return FALSE;
  original = lb_selection_copy (&info);
  merged = lb_selection_open (&info, part->blended) &&
           lb_drawable_merge_shadow (part->drawable, &part->area);
  return lb_selection_restore (&info, original) && merged;
}

static gboolean
merge_shadow (const Part *part, GError **error)
{
  g_autofree char *name = NULL;

  if (gegl_rectangle_is_empty (&part->area) ||
      (part->blended ? merge_blended (part)
                     : lb_drawable_merge_shadow (part->drawable, &part->area)))
    return TRUE;
  name = lb_drawable_get_name (part->drawable);
  g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
               _ ("GIMP did not let \"%s\" be changed. Check that it is an "
                  "ordinary, unlocked layer."),
               name ? name : "");
  return FALSE;
}

static gboolean
merge_shadows (const Part *parts, guint count, GError **error)
{
  LbDrawableInfo info;
  const gboolean grouped = (count > 1 || parts[0].blended) &&
                           lb_drawable_describe (parts[0].drawable, &info);
  gboolean merged = TRUE;

  if (grouped)
    lb_image_begin_undo_step (info.image);
  for (guint i = 0; merged && i < count; i++)
    merged = merge_shadow (&parts[i], error);
  if (grouped)
    lb_image_end_undo_step (info.image);
  return merged;
}

gboolean
lb_procedure_blur (const GArray *drawables, const LbSettings *settings,
                   gint32 depth_map, GError **error)
{
  const guint count = drawables->len;
  Part *parts;
  gboolean done = TRUE;

  if (!lb_settings_check (settings, error) ||
      !lb_procedure_check (drawables, error))
    return FALSE;

  parts = g_new0 (Part, count);
  gimp_progress_init (_ ("Lens Blur (disc)"));
  for (guint i = 0; done && i < count; i++)
    {
      parts[i] = (Part){ .drawable = g_array_index (drawables, gint32, i),
                         .done = (double)i / count,
                         .share = 1.0 / count };
      done = render_shadow (&parts[i], settings, depth_map, error);
    }
  /* The user may have locked or deleted one meanwhile. */
  done = done && lb_procedure_check (drawables, error) &&
         merge_shadows (parts, count, error);

  for (guint i = 0; i < count; i++)
    {
      if (!gegl_rectangle_is_empty (&parts[i].area))
        lb_drawable_free_shadow (parts[i].drawable);
      g_clear_object (&parts[i].blended);
    }
  g_free (parts);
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
