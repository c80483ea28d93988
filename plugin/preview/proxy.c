/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps a small scene in step with the real one, and renders drafts from it. */
#include "proxy.h"

#include <math.h>

#include "cells.h"
#include "learnt.h"
#include "lensblur-highlights.h"
#include "shape-handles.h"

#define MAX_CELLS 400e3
/* Coarser than a proxy, to be there sooner. */
#define MAX_THUMBNAIL_SIZE 512
#define REHEARSAL_SIZE 8

/* A selection or a depth map, and its value in each cell. */
typedef struct
{
  GeglBuffer *whole;
  GeglBuffer *sampled;
} Mask;

struct LbProxy
{
  /* What the cells were read from. */
  GeglBuffer *origin;
  gboolean is_from_thumbnail;
  gboolean knows_lost_light;
  int step;
  LbCells *cells;

  GeglBuffer *mixed;
  /* Negative if it cannot serve again. */
  double mixed_boost;
  double mixed_threshold;
  Mask selection;
  Mask depth;
};

int
lb_proxy_step (const GeglRectangle *bounds)
{
  return ceil (sqrt ((double)bounds->width * bounds->height / MAX_CELLS));
}

static int
thumbnail_step (const GeglRectangle *bounds)
{
  const double side = MAX (bounds->width, bounds->height);

  return MAX (lb_proxy_step (bounds), (int)ceil (side / MAX_THUMBNAIL_SIZE));
}

GeglRectangle
lb_proxy_thumbnail_size (const GeglRectangle *bounds)
{
  return lb_scale_outwards (bounds, 1.0 / thumbnail_step (bounds));
}

/* Takes each cell's centre: the mean of two depths is a place where nothing
 * stands. */
static GeglBuffer *
sample_cells (GeglBuffer *buffer, const GeglRectangle *bounds, int step)
{
  const Babl *format = babl_format ("Y float");
  const GeglRectangle cells = lb_scale_outwards (bounds, 1.0 / step);
  GeglBuffer *sampled = gegl_buffer_new (&cells, format);
  float *row = g_new0 (float, bounds->width);

  for (int y = 0; y < cells.height; y++)
    {
      const int centre = MIN (y * step + step / 2, bounds->height - 1);

      gegl_buffer_get (buffer, GEGL_RECTANGLE (0, centre, bounds->width, 1), 1,
                       format, row, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      for (int x = 0; x < cells.width; x++)
        row[x] = row[MIN (x * step + step / 2, bounds->width - 1)];
      gegl_buffer_set (sampled, GEGL_RECTANGLE (0, y, cells.width, 1), 0,
                       format, row, GEGL_AUTO_ROWSTRIDE);
    }
  g_free (row);
  return sampled;
}

static GeglBuffer *
follow (Mask *mask, GeglBuffer *whole, const GeglRectangle *bounds, int step)
{
  if (g_set_object (&mask->whole, whole))
    {
      g_clear_object (&mask->sampled);
      mask->sampled = whole ? sample_cells (whole, bounds, step) : NULL;
    }
  return mask->sampled;
}

static gboolean
recovers (const LbSettings *settings)
{
  return settings->highlight_recovery > 0 && settings->radius > 0;
}

LbProxy *
lb_proxy_new (const LbScene *scene, const LbSettings *settings,
              LbProgressFunc progress, gpointer progress_data)
{
  LbProxy *proxy = g_new0 (LbProxy, 1);
  const LbRenderJob job = { .settings = settings,
                            .source = scene->source,
                            .bounds = scene->bounds,
                            .analysis = lb_scene_get_analysis (scene),
                            .progress = progress,
                            .progress_data = progress_data };
  const LbAnalysis *analysis =
      recovers (settings) ? lb_render_analyze (&job, NULL) : NULL;

  proxy->knows_lost_light = analysis != NULL;
  proxy->origin = g_object_ref (scene->source);
  proxy->step = lb_proxy_step (&scene->bounds);
  proxy->cells =
      lb_cells_new (scene, proxy->step, analysis, progress, progress_data);
  if (!proxy->cells)
    g_clear_pointer (&proxy, lb_proxy_free);
  return proxy;
}

LbProxy *
lb_proxy_new_from_thumbnail (const LbScene *scene)
{
  const LbScene small = { .source = scene->thumbnail,
                          .bounds = lb_proxy_thumbnail_size (&scene->bounds),
                          .format = scene->format };
  LbProxy *proxy = g_new0 (LbProxy, 1);

  proxy->origin = g_object_ref (scene->thumbnail);
  proxy->is_from_thumbnail = TRUE;
  proxy->step = thumbnail_step (&scene->bounds);
  proxy->cells = lb_cells_new (&small, 1, NULL, NULL, NULL);
  return proxy;
}

void
lb_proxy_free (LbProxy *proxy)
{
  g_clear_object (&proxy->origin);
  g_clear_pointer (&proxy->cells, lb_cells_free);
  g_clear_object (&proxy->mixed);
  follow (&proxy->selection, NULL, NULL, 0);
  follow (&proxy->depth, NULL, NULL, 0);
  g_free (proxy);
}

gboolean
lb_proxy_suits (const LbProxy *proxy, const LbScene *scene)
{
  return proxy->origin == scene->source || proxy->origin == scene->thumbnail;
}

gboolean
lb_proxy_is_makeshift (const LbProxy *proxy, const LbSettings *settings)
{
  return proxy->is_from_thumbnail ||
         (recovers (settings) && !proxy->knows_lost_light);
}

static float *
read_cells (GeglBuffer *mask, const GeglRectangle *cells)
{
  float *values =
      mask ? g_new (float, (size_t)cells->width * cells->height) : NULL;

  if (mask)
    gegl_buffer_get (mask, cells, 1, babl_format ("Y float"), values,
                     GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return values;
}

/* As in the result, what is sharp or unselected gets none.  The radius is still
 * the layer's. */
static float *
find_recoveries (const LbProxy *proxy, const LbScene *small,
                 const LbSettings *settings)
{
  const int width = small->bounds.width, height = small->bounds.height;
  g_autofree float *depths = read_cells (proxy->depth.sampled, &small->bounds);
  g_autofree float *selected = read_cells (small->selection, &small->bounds);
  float *recoveries = g_new0 (float, (size_t)width *height);
  LbGuides guides;

  lb_guides_init (&guides, settings, &(LbViewport){ width, height, .zoom = 1 },
                  1);
  for (int y = 0, i = 0; y < height; y++)
    for (int x = 0; x < width; x++, i++)
      {
        double blur = 1;

        if (!lb_cells_lost_light (proxy->cells, i))
          continue;
        if (depths)
          blur = fabs (lb_focus_for_depth (settings, depths[i]) -
                       settings->focus) -
                 settings->focus_range / 2;
        else if (settings->focus_shape != LB_FOCUS_SHAPE_NONE)
          blur = lb_guides_get_blur (&guides, (LbPoint){ x + 0.5, y + 0.5 });
        recoveries[i] = settings->highlight_recovery *
                        (selected ? selected[i] : 1) *
                        lb_recovery_fade (MAX (blur, 0) * settings->radius);
      }
  return recoveries;
}

/* Cells hide what is clipped, so the lost light goes in here if it is known,
 * and `settings` then asks the renderer for no more. */
static GeglBuffer *
mix_source (LbProxy *proxy, const LbScene *small, LbSettings *settings)
{
  const double boost = settings->radius > 0 ? settings->highlight_boost : 0;
  g_autofree float *recoveries = NULL;
  LbBoost curve;

  if (proxy->knows_lost_light && recovers (settings))
    {
      recoveries = find_recoveries (proxy, small, settings);
      settings->highlight_recovery = 0;
    }
  else if (proxy->mixed && boost == proxy->mixed_boost &&
           settings->highlight_threshold == proxy->mixed_threshold)
    return proxy->mixed;

  lb_boost_init (&curve, boost, settings->highlight_threshold);
  g_clear_object (&proxy->mixed);
  proxy->mixed = lb_cells_mix (proxy->cells, &curve, recoveries);
  proxy->mixed_boost = recoveries ? -1 : boost;
  proxy->mixed_threshold = settings->highlight_threshold;
  return proxy->mixed;
}

LbFrame *
lb_proxy_render (LbProxy *proxy, const LbScene *scene,
                 const LbFrameRequest *request, LbProgressFunc progress,
                 gpointer progress_data, GError **error)
{
  const double scale = 1.0 / proxy->step;
  LbDepthMap depth = scene->depth ? *scene->depth : (LbDepthMap){ 0 };
  LbFrameRequest draft = *request;
  LbScene small = *scene;
  LbFrame *frame;

  /* The point is a pixel of the layer, and may be no cell's centre. */
  if (scene->depth)
    draft.settings.focus = lb_depth_map_focus (scene->depth, &draft.settings);
  draft.settings.focus_at_point = FALSE;

  small.bounds = lb_scale_outwards (&scene->bounds, scale);
  small.selected = lb_scale_outwards (&scene->selected, scale);
  small.selection =
      follow (&proxy->selection, scene->selection, &scene->bounds, proxy->step);
  depth.buffer =
      follow (&proxy->depth, depth.buffer, &scene->bounds, proxy->step);
  small.depth = scene->depth ? &depth : NULL;
  small.source = mix_source (proxy, &small, &draft.settings);

  /* Grain is finer than a cell. */
  draft.settings.grain = 0;
  draft.settings.radius *= scale;
  draft.area = lb_scale_outwards (&request->area, scale);
  draft.zoom = 1;
  draft.is_draft = TRUE;
  frame = lb_frame_render (&small, &draft, progress, progress_data, error);
  if (frame)
    frame->scale = scale;
  return frame;
}

void
lb_proxy_rehearse (const Babl *format)
{
  const GeglRectangle bounds = { 0, 0, REHEARSAL_SIZE, REHEARSAL_SIZE };
  g_autoptr (GeglBuffer) source = gegl_buffer_new (&bounds, format);
  const LbScene scene = {
    .source = source, .bounds = bounds, .selected = bounds, .format = format
  };
  LbFrameRequest request = { .area = bounds, .zoom = 1 };
  LbProxy *proxy;
  LbFrame *frame;

  lb_settings_init (&request.settings);
  proxy = lb_proxy_new (&scene, &request.settings, NULL, NULL);
  frame = lb_proxy_render (proxy, &scene, &request, NULL, NULL, NULL);
  g_clear_pointer (&frame, lb_frame_free);
  lb_proxy_free (proxy);
}
