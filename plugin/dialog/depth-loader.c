/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps a copy of the last map, so that reading it another way does not fetch
 * it again. */
#include "depth-loader.h"

#include <stdatomic.h>

#include "buffer-copy.h"
#include "host/drawable.h"
#include "sources/depth-source.h"
#include "sources/phone-source.h"

typedef struct
{
  gint32 map;
  LbDepthEncoding encoding;
  gboolean stretch;
} Request;

struct LbDepthLoader
{
  gint32 drawable;
  void (*on_rested) (gpointer data);
  gpointer data;

  Request wanted;
  Request answered;
  LbLoadedDepth answer;

  GThread *thread;
  atomic_bool is_stale;
  Request started;
  GeglBuffer *layer;

  /* While there is a thread, it alone uses what follows. */

  /* The map that the source is a copy of. */
  gint32 copied;
  LbPlacedMap source;
  GeglBuffer *original;
  LbLoadedDepth result;
};

static gboolean
is_same (Request a, Request b)
{
  return a.map == b.map && a.encoding == b.encoding && a.stretch == b.stretch;
}

static void
clear_depth (LbLoadedDepth *depth)
{
  g_clear_pointer (&depth->map, lb_depth_map_free);
  g_clear_error (&depth->error);
  g_clear_object (&depth->original);
}

static gboolean
on_thread_done (gpointer data)
{
  LbDepthLoader *loader = data;

  g_thread_join (g_steal_pointer (&loader->thread));
  if (!loader->is_stale)
    {
      clear_depth (&loader->answer);
      loader->answer = loader->result;
      loader->answered = loader->started;
      loader->result = (LbLoadedDepth){ 0 };
    }
  clear_depth (&loader->result);
  loader->on_rested (loader->data);
  return G_SOURCE_REMOVE;
}

static gboolean
is_wanted (double fraction, gpointer data)
{
  const LbDepthLoader *loader = data;

  return !loader->is_stale;
}

/* Fails without an error if the request goes stale. */
static gboolean
copy_source (LbDepthLoader *loader, gint32 map, GError **error)
{
  LbPlacedMap *source = &loader->source;
  g_autoptr (GeglBuffer) whole = NULL;
  LbBufferCopy copy;

  loader->copied = LB_NO_DRAWABLE;
  lb_depth_source_close (source);
  if (!lb_depth_source_open (source, loader->drawable, map, error))
    return FALSE;
  lb_buffer_copy_start (&copy, source->buffer, &source->extent);
  while (!whole && !loader->is_stale)
    whole = lb_buffer_copy_step (&copy);
  lb_buffer_copy_clear (&copy);
  g_set_object (&source->buffer, whole);
  if (whole)
    loader->copied = map;
  return whole != NULL;
}

static void
load (LbDepthLoader *loader, Request request, LbLoadedDepth *result)
{
  const gboolean wants_original = request.map == LB_PHOTO_DEPTH_AND_ORIGINAL;
  GeglBuffer *guide;

  if (wants_original && !loader->original)
    loader->original =
        lb_photo_depth_load_original (loader->drawable, &result->error);
  guide = wants_original ? loader->original : loader->layer;
  if (!guide || (loader->copied != request.map &&
                 !copy_source (loader, request.map, &result->error)))
    return;

  loader->source.encoding = request.encoding;
  loader->source.stretch = request.stretch;
  loader->source.progress = is_wanted;
  loader->source.progress_data = loader;
  result->map = lb_depth_map_new (
      &loader->source, guide, gegl_buffer_get_extent (guide), &result->error);
  if (result->map && wants_original)
    result->original = g_object_ref (guide);
}

static gpointer
work (gpointer data)
{
  LbDepthLoader *loader = data;

  load (loader, loader->started, &loader->result);
  g_idle_add (on_thread_done, loader);
  return NULL;
}

void
lb_depth_loader_start (LbDepthLoader *loader, GeglBuffer *layer)
{
  if (loader->thread || lb_depth_loader_get (loader))
    return;
  loader->layer = layer;
  loader->started = loader->wanted;
  loader->is_stale = false;
  loader->thread = g_thread_new ("depth", work, loader);
}

LbDepthLoader *
lb_depth_loader_new (gint32 drawable, void (*on_rested) (gpointer data),
                     gpointer data)
{
  LbDepthLoader *loader = g_new0 (LbDepthLoader, 1);

  loader->drawable = drawable;
  loader->on_rested = on_rested;
  loader->data = data;
  loader->wanted.map = loader->answered.map = LB_NO_DRAWABLE;
  loader->copied = LB_NO_DRAWABLE;
  return loader;
}

void
lb_depth_loader_free (LbDepthLoader *loader)
{
  loader->is_stale = true;
  if (loader->thread)
    g_thread_join (loader->thread);
  g_idle_remove_by_data (loader);
  lb_depth_source_close (&loader->source);
  clear_depth (&loader->answer);
  clear_depth (&loader->result);
  g_clear_object (&loader->original);
  g_free (loader);
}

void
lb_depth_loader_request (LbDepthLoader *loader, gint32 depth_map,
                         const LbSettings *settings)
{
  loader->wanted =
      (Request){ depth_map, settings->depth_encoding, settings->stretch_depth };
  if (!is_same (loader->wanted, loader->started))
    loader->is_stale = true;
}

const LbLoadedDepth *
lb_depth_loader_get (const LbDepthLoader *loader)
{
  static const LbLoadedDepth none;

  if (loader->wanted.map == LB_NO_DRAWABLE)
    return &none;
  return is_same (loader->wanted, loader->answered) ? &loader->answer : NULL;
}
