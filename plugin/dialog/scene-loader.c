/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Copies the selection, which the first blurred draft waits for, and the layer
 * while the main loop idles.  Only then may the depth loader talk to GIMP. */
#include "scene-loader.h"

#include "buffer-copy.h"
#include "depth-loader.h"
#include "host/target.h"
#include "preview/proxy.h"
#include "toolkit.h"

struct LbSceneLoader
{
  void (*on_loaded) (gpointer data);
  gpointer data;

  LbLoaded loaded;
  GeglBuffer *layer;
  GeglBuffer *selection;
  GeglBuffer *thumbnail;
  LbTarget target;
  LbBufferCopy copy;
  LbDepthLoader *depth;
  guint idle;
  GThread *rehearsal;
};

static gboolean
awaits_selection (const LbSceneLoader *loader)
{
  return loader->target.selection && !loader->selection;
}

static void
describe (LbSceneLoader *loader)
{
  const LbLoadedDepth *depth = lb_depth_loader_get (loader->depth);
  GeglBuffer *original = depth ? depth->original : NULL;
  LbScene *scene = &loader->loaded.scene;

  scene->source = original ? original : loader->layer;
  scene->thumbnail = original ? NULL : loader->thumbnail;
  scene->selection = loader->selection;
  scene->selected =
      awaits_selection (loader) ? (GeglRectangle){ 0 } : loader->target.area;
  scene->depth = depth ? depth->map : NULL;
  loader->loaded.error = depth ? depth->error : NULL;
  loader->loaded.awaits_depth = !depth;
}

static gboolean
copy_some (LbSceneLoader *loader, GeglBuffer *from, GeglBuffer **to)
{
  if (!loader->copy.from)
    lb_buffer_copy_start (&loader->copy, from, &loader->target.bounds);
  *to = lb_buffer_copy_step (&loader->copy);
  return *to != NULL;
}

static gboolean
step (gpointer data)
{
  LbSceneLoader *loader = data;
  gboolean has_news;

  if (awaits_selection (loader))
    has_news = copy_some (loader, loader->target.selection, &loader->selection);
  else if (!loader->layer)
    has_news = copy_some (loader, loader->target.buffer, &loader->layer);
  else
    {
      lb_depth_loader_start (loader->depth, loader->layer);
      loader->idle = 0;
      return G_SOURCE_REMOVE;
    }
  if (has_news)
    loader->on_loaded (loader->data);
  return G_SOURCE_CONTINUE;
}

/* GIMP has one in a fraction of the time that the pixels take to arrive.  Those
 * of linear images are too coarse in the shadows. */
static GeglBuffer *
get_thumbnail (gint32 drawable, const LbScene *scene)
{
  const GeglRectangle size = lb_proxy_thumbnail_size (&scene->bounds);
  static const char *const formats[] = { "Y' u8", "Y'A u8", "R'G'B' u8",
                                         "R'G'B'A u8" };
  g_autoptr (GBytes) pixels = NULL;
  const Babl *format;
  gpointer data;
  gsize n_bytes;
  int n_channels;

  if (lb_proxy_step (&scene->bounds) == 1 ||
      babl_get_model_flags (scene->format) & BABL_MODEL_FLAG_LINEAR)
    return NULL;
  pixels = lb_drawable_get_thumbnail (drawable, size.width, size.height,
                                      &n_channels);
  if (!pixels ||
      g_bytes_get_size (pixels) != (gsize)size.width * size.height * n_channels)
    return NULL;
  format = babl_format_with_space (formats[n_channels - 1], scene->format);
  data = g_bytes_unref_to_data (g_steal_pointer (&pixels), &n_bytes);
  return gegl_buffer_linear_new_from_data (data, format, &size,
                                           GEGL_AUTO_ROWSTRIDE, g_free, data);
}

/* While the dialog is being built. */
static gpointer
rehearse (gpointer format)
{
  lb_proxy_rehearse (format);
  return NULL;
}

LbSceneLoader *
lb_scene_loader_new (gint32 drawable, void (*on_loaded) (gpointer data),
                     gpointer data, GError **error)
{
  LbSceneLoader *loader = g_new0 (LbSceneLoader, 1);

  loader->on_loaded = on_loaded;
  loader->data = data;
  loader->depth = lb_depth_loader_new (drawable, on_loaded, data);
  if (!lb_target_open (&loader->target, drawable, error))
    {
      lb_scene_loader_free (loader);
      return NULL;
    }
  loader->loaded.scene = (LbScene){
    .bounds = loader->target.bounds,
    .alpha_is_locked = lb_drawable_alpha_is_locked (drawable),
    .format = gegl_buffer_get_format (loader->target.buffer),
  };
  loader->rehearsal = g_thread_new ("rehearsal", rehearse,
                                    (gpointer)loader->loaded.scene.format);
  loader->thumbnail = get_thumbnail (drawable, &loader->loaded.scene);
  return loader;
}

void
lb_scene_loader_free (LbSceneLoader *loader)
{
  g_clear_handle_id (&loader->idle, g_source_remove);
  g_clear_pointer (&loader->rehearsal, g_thread_join);
  lb_depth_loader_free (loader->depth);
  lb_buffer_copy_clear (&loader->copy);
  lb_target_close (&loader->target);
  g_clear_object (&loader->layer);
  g_clear_object (&loader->selection);
  g_clear_object (&loader->thumbnail);
  g_free (loader);
}

const GeglRectangle *
lb_scene_loader_get_bounds (const LbSceneLoader *loader)
{
  return &loader->target.bounds;
}

const LbLoaded *
lb_scene_loader_request (LbSceneLoader *loader, gint32 depth_map,
                         const LbSettings *settings)
{
  lb_depth_loader_request (loader->depth, depth_map, settings);
  describe (loader);
  if (!loader->idle)
    loader->idle = g_idle_add (step, loader);
  return &loader->loaded;
}
