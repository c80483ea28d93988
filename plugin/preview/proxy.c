/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps a small scene in step with the real one, and renders frames from it. */
#include "proxy.h"

#include <math.h>

#include "bins.h"
#include "blur-map.h"
#include "render/scene/grid-sample.h"
#include "render/scene/scene-inputs.h"

#define MAX_DRAFT_BINS 400e3
#define FINE_BINS 1.5e6
/* Coarser than a proxy, to be there sooner. */
#define MAX_THUMBNAIL_SIZE 512
#define WARM_UP_SIZE 8

struct LbProxy
{
  /* What the bins were read from: a picture's revision, or else a thumbnail. */
  LbRevision origin;
  GeglBuffer *thumbnail;
  gboolean knows_lost_light;
  int step;
  LbBins *bins;
  /* Its picture has no highlights added, so that all that is prepared from it
   * holds for any. */
  LbScene *small;

  GeglBuffer *boosted;
  double boost;
  double threshold;
};

static double
step_for (const GeglRectangle *bounds, double n_bins)
{
  return sqrt ((double)bounds->width * bounds->height / n_bins);
}

int
lb_proxy_step (const GeglRectangle *bounds)
{
  return ceil (step_for (bounds, MAX_DRAFT_BINS));
}

int
lb_proxy_fine_step (const GeglRectangle *bounds)
{
  return MAX (1, lround (step_for (bounds, FINE_BINS)));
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
  return lb_grid_size (bounds, thumbnail_step (bounds));
}

static GeglBuffer *
mix (const LbBins *bins, double boost, double threshold,
     const float *recoveries)
{
  LbBoost curve;

  lb_boost_init (&curve, boost, threshold);
  return lb_bins_mix (bins, &curve, recoveries);
}

static LbProxy *
proxy_new (LbBins *bins, int step)
{
  LbProxy *proxy = g_new (LbProxy, 1);

  *proxy = (LbProxy){ .step = step,
                      .bins = bins,
                      .small = lb_scene_new (),
                      .boosted = mix (bins, 0, 0, NULL) };
  lb_scene_set_picture (proxy->small, proxy->boosted,
                        gegl_buffer_get_extent (proxy->boosted),
                        LB_NEW_REVISION);
  return proxy;
}

static gboolean
recovers (const LbSettings *settings)
{
  return settings->highlight_recovery > 0 && settings->radius > 0;
}

/* The analysis of the lights alone, which the whole scene then shares. */
static LbPrepared *
find_lights (const LbScene *scene, LbProgressFunc progress,
             gpointer progress_data, GError **error)
{
  g_autoptr (LbScene) plain = lb_scene_copy (scene);
  LbSettings settings;

  lb_scene_set_selection (plain, NULL, NULL, LB_NEW_REVISION);
  lb_scene_set_depth (plain, NULL, LB_NEW_REVISION);
  lb_scene_set_subject (plain, NULL, LB_NEW_REVISION);
  lb_scene_set_strokes (plain, NULL);
  lb_settings_init (&settings);
  settings.highlight_recovery = 1;
  return lb_scene_prepare (plain, &settings, progress, progress_data, error);
}

LbProxy *
lb_proxy_new (const LbScene *scene, int step, const LbSettings *settings,
              LbProgressFunc progress, gpointer progress_data, GError **error)
{
  g_autoptr (LbPrepared) lights = NULL;
  LbProxy *proxy;
  LbBins *bins;

  if (recovers (settings) &&
      !(lights = find_lights (scene, progress, progress_data, error)))
    return NULL;
  bins = lb_bins_new (scene->picture, &scene->bounds, step,
                      lights ? lights->job->analysis : NULL, progress,
                      progress_data);
  if (!lb_status_check (bins ? LB_STATUS_DONE : LB_STATUS_CANCELLED, error))
    return NULL;
  proxy = proxy_new (bins, step);
  proxy->origin = scene->revisions.picture;
  proxy->knows_lost_light = lights != NULL;
  return proxy;
}

LbProxy *
lb_proxy_new_from_thumbnail (const LbPreviewSource *source)
{
  const GeglRectangle size = lb_proxy_thumbnail_size (&source->scene->bounds);
  LbProxy *proxy =
      proxy_new (lb_bins_new (source->thumbnail, &size, 1, NULL, NULL, NULL),
                 thumbnail_step (&source->scene->bounds));

  proxy->thumbnail = g_object_ref (source->thumbnail);
  return proxy;
}

void
lb_proxy_free (LbProxy *proxy)
{
  g_clear_object (&proxy->thumbnail);
  g_object_unref (proxy->boosted);
  lb_bins_free (proxy->bins);
  lb_scene_free (proxy->small);
  g_free (proxy);
}

gboolean
lb_proxy_suits (const LbProxy *proxy, const LbPreviewSource *source)
{
  return proxy->thumbnail ? proxy->thumbnail == source->thumbnail
                          : proxy->origin == source->scene->revisions.picture;
}

gboolean
lb_proxy_is_provisional (const LbProxy *proxy, const LbSettings *settings)
{
  return proxy->thumbnail || (recovers (settings) && !proxy->knows_lost_light);
}

static void
follow_selection (LbScene *small, const LbScene *scene, int step)
{
  const Babl *format = babl_format ("Y float");
  const GeglRectangle selected =
      lb_scale_outwards (&scene->selected, 1.0 / step);
  g_autoptr (GeglBuffer) sampled = NULL;
  g_autofree float *samples = NULL;

  if (small->revisions.selection == scene->revisions.selection)
    return;
  if (scene->selection)
    {
      samples = lb_grid_sample (scene->selection, format, &scene->bounds, step);
      sampled = gegl_buffer_new (&small->bounds, format);
      gegl_buffer_set (sampled, NULL, 0, format, samples, GEGL_AUTO_ROWSTRIDE);
    }
  lb_scene_set_selection (small, sampled, &selected,
                          scene->revisions.selection);
}

/* The maps are fitted straight to the small picture, which is many times
 * quicker than fitting them to the layer. */
static void
follow (LbScene *small, const LbScene *scene, int step)
{
  const GeglRectangle region =
      lb_scale_outwards (&scene->focus_region, 1.0 / step);
  LbPlacedMap depth = scene->depth;
  LbPlacedMap subject = scene->subject;

  depth.placement = lb_scale_outwards (&depth.placement, 1.0 / step);
  subject.placement = lb_scale_outwards (&subject.placement, 1.0 / step);
  lb_scene_set_depth (small, &depth, scene->revisions.depth);
  lb_scene_set_subject (small, &subject, scene->revisions.subject);
  lb_scene_set_focus_region (small, &region);
  lb_scene_set_strokes (small, scene->strokes);
  follow_selection (small, scene, step);
}

/* As in the result, what is sharp or unselected gets none. */
static float *
find_recoveries (const LbProxy *proxy, const LbPrepared *prepared,
                 const LbSettings *settings)
{
  const GeglRectangle *bounds = &proxy->small->bounds;
  float *recoveries = lb_blur_map_new (prepared, bounds, 1);

  for (size_t i = 0; i < (size_t)bounds->width * bounds->height; i++)
    if (lb_bins_lost_light (proxy->bins, i))
      recoveries[i] = settings->highlight_recovery *
                      lb_recovery_fade (recoveries[i] * settings->radius);
  return recoveries;
}

static GeglBuffer *
boost (LbProxy *proxy, const LbSettings *settings)
{
  const double stops = settings->radius > 0 ? settings->highlight_boost : 0;

  if (stops != proxy->boost ||
      (stops > 0 && settings->highlight_threshold != proxy->threshold))
    {
      proxy->boost = stops;
      proxy->threshold = settings->highlight_threshold;
      g_object_unref (proxy->boosted);
      proxy->boosted = mix (proxy->bins, stops, proxy->threshold, NULL);
    }
  return g_object_ref (proxy->boosted);
}

/* Bins hide what is clipped, so the lost light goes in here if it is known, and
 * the request then asks the renderer for no more. */
static GeglBuffer *
add_highlights (LbProxy *proxy, LbFrameRequest *request,
                LbProgressFunc progress, gpointer progress_data, GError **error)
{
  const LbSettings wanted = request->settings;
  const gboolean recovers_here =
      proxy->knows_lost_light && recovers (&wanted) && !request->shows_original;
  g_autoptr (LbPrepared) prepared = NULL;
  g_autofree float *recoveries = NULL;
  LbSettings settings;

  if (recovers_here)
    request->settings.highlight_recovery = 0;
  settings = lb_frame_settings (request);
  prepared = lb_scene_prepare (proxy->small, &settings, progress, progress_data,
                               error);
  if (!prepared)
    return NULL;
  if (!recovers_here)
    return boost (proxy, &settings);
  recoveries = find_recoveries (proxy, prepared, &wanted);
  return mix (proxy->bins, wanted.highlight_boost, wanted.highlight_threshold,
              recoveries);
}

/* The point of focus is a pixel of the layer, and may be no bin's middle. */
static void
take_known_focus (const LbScene *scene, LbSettings *settings)
{
  const double radius = settings->radius;
  g_autoptr (LbPrepared) whole = NULL;

  settings->radius = 0;
  whole = scene->picture ? lb_scene_peek (scene, settings) : NULL;
  if (whole)
    *settings = whole->settings;
  settings->radius = radius;
}

LbFrame *
lb_proxy_render (LbProxy *proxy, const LbPreviewSource *source,
                 const LbFrameRequest *request, LbProgressFunc progress,
                 gpointer progress_data, GError **error)
{
  const double scale = 1.0 / proxy->step;
  LbFrameRequest reduced = *request;
  LbPreviewSource small = *source;
  g_autoptr (GeglBuffer) picture = NULL;
  g_autoptr (LbScene) scene = NULL;
  LbFrame *frame;

  follow (proxy->small, source->scene, proxy->step);
  take_known_focus (source->scene, &reduced.settings);
  reduced.reduction = proxy->step;
  reduced.area = lb_scale_outwards (&request->area, scale);
  reduced.zoom = request->is_draft ? 1 : request->zoom / scale;
  picture = add_highlights (proxy, &reduced, progress, progress_data, error);
  if (!picture)
    return NULL;

  small.scene = scene = lb_scene_copy (proxy->small);
  lb_scene_set_picture (scene, picture, &scene->bounds,
                        scene->revisions.picture);
  frame = lb_frame_render (&small, &reduced, progress, progress_data, error);
  if (frame)
    frame->scale *= scale;
  return frame;
}

void
lb_proxy_warm_up (const Babl *format)
{
  const GeglRectangle bounds = { 0, 0, WARM_UP_SIZE, WARM_UP_SIZE };
  g_autoptr (GeglBuffer) picture = gegl_buffer_new (&bounds, format);
  g_autoptr (LbScene) scene = lb_scene_new ();
  const LbPreviewSource source = { .scene = scene, .format = format };
  LbFrameRequest request = { .area = bounds, .zoom = 1 };
  LbProxy *proxy;
  LbFrame *frame;

  lb_scene_set_picture (scene, picture, &bounds, LB_NEW_REVISION);
  lb_settings_init (&request.settings);
  proxy = lb_proxy_new (scene, 1, &request.settings, NULL, NULL, NULL);
  frame = lb_proxy_render (proxy, &source, &request, NULL, NULL, NULL);
  g_clear_pointer (&frame, lb_frame_free);
  lb_proxy_free (proxy);
}
