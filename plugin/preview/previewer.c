/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Answers requests for frames on two threads: a quick one and a slow one. */
#include "previewer.h"

#include <gio/gio.h>
#include <stdatomic.h>

#include "proxy.h"
#include "render/scene/scene-inputs.h"

/* Slow renders wait this long, so that a dragged slider does not start them. */
#define PAUSE_MICROSECONDS 150000

/* The work that needs no draft, in pixels written; and in the same unit, the
 * cost of a pixel that is only read and of one with depth. */
#define QUICK_WORK 1.0e6
#define MARGIN_WORK 0.25
#define DEPTH_WORK 8

struct LbPreviewer
{
  LbFrameFunc func;
  gpointer data;
  /* Those that are not yet delivered. */
  GPtrArray *tasks;

  /* One thread each, so that a draft never waits for a slow render to notice
   * that it is stale. */
  GThreadPool *quick;
  GThreadPool *slow;
  GMutex draft_mutex;
  LbProxy *draft_proxy;
  /* The slow thread's own. */
  LbProxy *fine_proxy;

  atomic_uint latest;
  atomic_bool closing;
};

/* A task's data. */
typedef struct
{
  LbPreviewer *previewer;
  LbPreviewSource source;
  LbFrameRequest request;
  guint serial;
  gint64 time;
  gboolean is_slow;

  LbFrame *frame;
  GError *error;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  lb_scene_free ((LbScene *)job->source.scene);
  g_clear_object (&job->source.thumbnail);
  g_clear_pointer (&job->frame, lb_frame_free);
  g_clear_error (&job->error);
  g_free (job);
}

static gboolean
is_open (double fraction, gpointer data)
{
  const Job *job = data;

  return !job->previewer->closing;
}

static gboolean
is_wanted (double fraction, gpointer data)
{
  const Job *job = data;

  return is_open (fraction, data) && job->serial == job->previewer->latest;
}

static gboolean
needs_draft (const LbScene *scene, const LbFrameRequest *request)
{
  const LbSettings settings = lb_frame_settings (request);
  const GeglRectangle area = request->area;
  const double margin = lb_render_margin (&settings);
  const double read = MIN (area.width + 2 * margin, scene->bounds.width) *
                      MIN (area.height + 2 * margin, scene->bounds.height);
  double work = (double)area.width * area.height + MARGIN_WORK * read;
  g_autoptr (LbPrepared) prepared = NULL;

  if (!scene->picture)
    return TRUE;
  prepared = lb_scene_peek (scene, &settings);
  if (!prepared)
    work += (double)scene->bounds.width * scene->bounds.height;
  if (settings.radius > 0 &&
      (scene->depth.buffer || scene->subject.buffer || scene->strokes ||
       settings.focus_shape != LB_FOCUS_SHAPE_NONE))
    work *= DEPTH_WORK;
  return work > QUICK_WORK && lb_proxy_step (&scene->bounds) > 1;
}

static gboolean
is_true (const LbProxy *proxy, const Job *job)
{
  return proxy && lb_proxy_suits (proxy, &job->source) &&
         !lb_proxy_is_provisional (proxy, &job->request.settings);
}

/* Later requests need it too, so only closing cancels. */
static LbProxy *
proxy_new (Job *job, int step, GError **error)
{
  return lb_proxy_new (job->source.scene, step, &job->request.settings, is_open,
                       job, error);
}

static LbFrame *
render_draft (LbProxy *proxy, Job *job, GError **error)
{
  LbFrameRequest request = job->request;

  request.is_draft = TRUE;
  return lb_proxy_render (proxy, &job->source, &request, is_open, job, error);
}

static void
draft (LbPreviewer *previewer, Job *job)
{
  LbProxy **proxy = &previewer->draft_proxy;

  g_mutex_lock (&previewer->draft_mutex);
  if (*proxy && !lb_proxy_suits (*proxy, &job->source))
    g_clear_pointer (proxy, lb_proxy_free);
  if (!*proxy)
    *proxy = job->source.thumbnail
                 ? lb_proxy_new_from_thumbnail (&job->source)
                 : proxy_new (job, lb_proxy_step (&job->source.scene->bounds),
                              &job->error);
  if (*proxy)
    job->frame = render_draft (*proxy, job, &job->error);
  g_mutex_unlock (&previewer->draft_mutex);
}

static void
run_quick (gpointer task, gpointer previewer)
{
  Job *job = g_task_get_task_data (task);

  if (is_wanted (0, job) && needs_draft (job->source.scene, &job->request))
    draft (previewer, job);
  else if (is_wanted (0, job))
    job->frame = lb_frame_render (&job->source, &job->request, is_open, job,
                                  &job->error);
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

/* Replaces a provisional proxy with a true one, prepared by a first draft.
 * Other drafts go on meanwhile. */
static void
improve_drafts (LbPreviewer *previewer, Job *job)
{
  LbProxy *better;
  LbFrame *frame;
  gboolean is_needed;

  g_mutex_lock (&previewer->draft_mutex);
  is_needed = is_wanted (0, job) && !is_true (previewer->draft_proxy, job);
  g_mutex_unlock (&previewer->draft_mutex);
  better =
      is_needed
          ? proxy_new (job, lb_proxy_step (&job->source.scene->bounds), NULL)
          : NULL;
  if (!better)
    return;
  frame = render_draft (better, job, NULL);
  g_clear_pointer (&frame, lb_frame_free);
  g_mutex_lock (&previewer->draft_mutex);
  g_clear_pointer (&previewer->draft_proxy, lb_proxy_free);
  previewer->draft_proxy = better;
  g_mutex_unlock (&previewer->draft_mutex);
}

/* Where a pixel of the screen covers many of the layer's, a reduced scene looks
 * the same.  Only the focus at a point needs the layer itself. */
static LbFrame *
render_final (LbPreviewer *previewer, Job *job, GError **error)
{
  const LbScene *scene = job->source.scene;
  const int step = lb_proxy_fine_step (&scene->bounds);
  LbSettings unblurred = job->request.settings;
  g_autoptr (LbPrepared) focused = NULL;
  LbProxy **proxy = &previewer->fine_proxy;

  if (step == 1 || job->request.zoom * step > 1)
    return lb_frame_render (&job->source, &job->request, is_wanted, job, error);
  unblurred.radius = 0;
  if (scene->depth.buffer && unblurred.focus_at_point)
    {
      focused = lb_scene_prepare (scene, &unblurred, is_wanted, job, error);
      if (!focused)
        return NULL;
    }
  if (!is_true (*proxy, job))
    {
      g_clear_pointer (proxy, lb_proxy_free);
      *proxy = proxy_new (job, step, error);
    }
  return *proxy ? lb_proxy_render (*proxy, &job->source, &job->request,
                                   is_wanted, job, error)
                : NULL;
}

static void
run_slow (gpointer task, gpointer previewer)
{
  Job *job = g_task_get_task_data (task);

  while (is_wanted (0, job) &&
         g_get_monotonic_time () < job->time + PAUSE_MICROSECONDS)
    g_usleep (PAUSE_MICROSECONDS / 10);
  if (is_wanted (0, job))
    job->frame = render_final (previewer, job, &job->error);
  g_task_return_boolean (task, TRUE);
  improve_drafts (previewer, job);
  g_object_unref (task);
}

static void deliver (GObject *unused, GAsyncResult *task, gpointer data);

static void
start (Job model)
{
  LbPreviewer *previewer = model.previewer;
  GTask *task = g_task_new (NULL, NULL, deliver, NULL);
  Job *job = g_new (Job, 1);

  *job = model;
  job->source.scene = lb_scene_copy (model.source.scene);
  if (job->source.thumbnail)
    g_object_ref (job->source.thumbnail);
  g_task_set_task_data (task, job, job_free);
  g_ptr_array_add (previewer->tasks, task);
  g_thread_pool_push (job->is_slow ? previewer->slow : previewer->quick, task,
                      NULL);
}

/* A quick answer is shown even if it is no longer the latest, or the picture
 * would stand still for as long as a slider moves. */
static void
deliver (GObject *unused, GAsyncResult *task, gpointer data)
{
  Job *job = g_task_get_task_data (G_TASK (task));
  LbPreviewer *previewer;
  LbFrame *frame;
  gboolean is_latest;

  if (!job)
    return;
  previewer = job->previewer;
  frame = job->frame;
  is_latest = job->serial == previewer->latest;
  g_ptr_array_remove_fast (previewer->tasks, task);
  if (!is_latest && (!frame || job->is_slow))
    return;
  job->frame = NULL;
  if (is_latest && frame && frame->is_draft && job->source.scene->picture)
    {
      Job slow = *job;

      slow.is_slow = TRUE;
      start (slow);
    }
  previewer->func (frame, job->error, is_latest, previewer->data);
}

LbPreviewer *
lb_previewer_new (LbFrameFunc func, gpointer data)
{
  LbPreviewer *previewer = g_new0 (LbPreviewer, 1);

  g_mutex_init (&previewer->draft_mutex);
  previewer->func = func;
  previewer->data = data;
  previewer->tasks = g_ptr_array_new ();
  previewer->quick = g_thread_pool_new (run_quick, previewer, 1, FALSE, NULL);
  previewer->slow = g_thread_pool_new (run_slow, previewer, 1, FALSE, NULL);
  return previewer;
}

void
lb_previewer_free (LbPreviewer *previewer)
{
  previewer->closing = true;
  g_thread_pool_free (previewer->quick, FALSE, TRUE);
  g_thread_pool_free (previewer->slow, FALSE, TRUE);
  /* The main loop may never run again to free their pictures. */
  for (guint i = 0; i < previewer->tasks->len; i++)
    g_task_set_task_data (previewer->tasks->pdata[i], NULL, NULL);
  g_ptr_array_unref (previewer->tasks);
  g_clear_pointer (&previewer->draft_proxy, lb_proxy_free);
  g_clear_pointer (&previewer->fine_proxy, lb_proxy_free);
  g_mutex_clear (&previewer->draft_mutex);
  g_free (previewer);
}

void
lb_previewer_request (LbPreviewer *previewer, const LbPreviewSource *source,
                      const LbFrameRequest *request)
{
  const guint serial = ++previewer->latest;

  if (source->scene->picture || source->thumbnail)
    start ((Job){ previewer, *source, *request, serial,
                  .time = g_get_monotonic_time () });
}
