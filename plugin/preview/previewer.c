/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Answers requests for frames on two threads: a quick one and a slow one. */
#include "previewer.h"

#include <stdatomic.h>

#include "held-scene.h"
#include "learnt.h"
#include "proxy.h"

/* Slow renders wait this long, so that a dragged slider does not start them. */
#define PAUSE_MICROSECONDS 150000

/* The work that needs no draft, in pixels written; and in the same unit, the
 * cost of a pixel that is only read and of one with depth. */
#define QUICK_WORK 1.0e6
#define MARGIN_WORK 0.25
#define DEPTH_WORK 8

struct LbPreviewer
{
  LbScene *scene;
  LbFrameFunc func;
  gpointer data;

  /* One thread each, so that a draft never waits for a slow render to notice
   * that it is stale. */
  GThreadPool *quick;
  GThreadPool *slow;
  GMutex proxy_mutex;
  LbProxy *proxy;

  GAsyncQueue *answers;
  atomic_uint latest;
  atomic_bool closing;
};

typedef struct
{
  LbPreviewer *previewer;
  LbScene *scene;
  LbFrameRequest request;
  guint serial;
  gint64 time;
} Job;

typedef struct
{
  guint serial;
  gboolean is_slow;
  LbFrame *frame;
  GError *error;
} Answer;

static void
job_free (Job *job)
{
  lb_held_scene_unref (job->scene);
  g_free (job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Job, job_free)

static void
answer_free (gpointer data)
{
  Answer *answer = data;

  g_clear_pointer (&answer->frame, lb_frame_free);
  g_clear_error (&answer->error);
  g_free (answer);
}

/* A quick answer is shown even if it is no longer the latest, or the picture
 * would stand still for as long as a slider moves. */
static gboolean
deliver (gpointer data)
{
  LbPreviewer *previewer = data;
  Answer *answer = g_async_queue_pop (previewer->answers);
  const gboolean is_latest = answer->serial == previewer->latest;
  LbFrame *frame = answer->frame;

  if (is_latest || (frame && !answer->is_slow))
    {
      answer->frame = NULL;
      previewer->func (frame, answer->error,
                       is_latest && !(frame && frame->is_draft),
                       previewer->data);
    }
  answer_free (answer);
  return G_SOURCE_REMOVE;
}

static void
post (LbPreviewer *previewer, const Answer *answer)
{
  Answer *copy = g_new (Answer, 1);

  *copy = *answer;
  g_async_queue_push (previewer->answers, copy);
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, previewer, NULL);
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
  const LbSettings *settings = &request->settings;
  const GeglRectangle area = request->area;
  const double margin = lb_render_margin (settings);
  const double read = MIN (area.width + 2 * margin, scene->bounds.width) *
                      MIN (area.height + 2 * margin, scene->bounds.height);
  double work = (double)area.width * area.height + MARGIN_WORK * read;

  if (!scene->source)
    return TRUE;
  if (lb_scene_has_more_to_learn (scene, settings))
    work += (double)scene->bounds.width * scene->bounds.height;
  if (settings->radius > 0 &&
      (scene->depth || settings->focus_shape != LB_FOCUS_SHAPE_NONE))
    work *= DEPTH_WORK;
  return work > QUICK_WORK && lb_proxy_step (&scene->bounds) > 1;
}

/* Replaces a makeshift proxy with a true one.  Drafts go on meanwhile.
 */
static void
improve_proxy (LbPreviewer *previewer, Job *job)
{
  const LbScene *scene = job->scene;
  LbProxy *better;
  gboolean is_needed;

  g_mutex_lock (&previewer->proxy_mutex);
  is_needed = previewer->proxy && lb_proxy_suits (previewer->proxy, scene) &&
              lb_proxy_is_makeshift (previewer->proxy, &job->request.settings);
  g_mutex_unlock (&previewer->proxy_mutex);
  better = is_needed
               ? lb_proxy_new (scene, &job->request.settings, is_open, job)
               : NULL;
  if (!better)
    return;
  g_mutex_lock (&previewer->proxy_mutex);
  g_clear_pointer (&previewer->proxy, lb_proxy_free);
  previewer->proxy = better;
  g_mutex_unlock (&previewer->proxy_mutex);
}

static void
run_slow (gpointer job_data, gpointer data)
{
  LbPreviewer *previewer = data;
  g_autoptr (Job) job = job_data;
  Answer answer = { .serial = job->serial, .is_slow = TRUE };

  while (is_wanted (0, job) &&
         g_get_monotonic_time () < job->time + PAUSE_MICROSECONDS)
    g_usleep (PAUSE_MICROSECONDS / 10);
  if (is_wanted (0, job))
    {
      answer.frame = lb_frame_render (job->scene, &job->request, is_wanted, job,
                                      &answer.error);
      post (previewer, &answer);
    }
  improve_proxy (previewer, job);
}

static LbFrame *
draft (LbPreviewer *previewer, Job *job, GError **error)
{
  const LbScene *scene = job->scene;
  LbFrame *frame = NULL;

  g_mutex_lock (&previewer->proxy_mutex);
  if (previewer->proxy && !lb_proxy_suits (previewer->proxy, scene))
    g_clear_pointer (&previewer->proxy, lb_proxy_free);
  if (!previewer->proxy)
    previewer->proxy =
        scene->thumbnail
            ? lb_proxy_new_from_thumbnail (scene)
            : lb_proxy_new (scene, &job->request.settings, is_open, job);
  if (previewer->proxy)
    frame = lb_proxy_render (previewer->proxy, scene, &job->request, is_open,
                             job, error);
  g_mutex_unlock (&previewer->proxy_mutex);
  return frame;
}

static void
run_quick (gpointer job_data, gpointer data)
{
  LbPreviewer *previewer = data;
  g_autoptr (Job) job = job_data;
  const LbScene *scene = job->scene;
  Answer answer = { .serial = job->serial };
  gboolean is_draft;

  if (!is_wanted (0, job) || !(scene->source || scene->thumbnail))
    return;
  is_draft = needs_draft (scene, &job->request);
  answer.frame = is_draft ? draft (previewer, job, &answer.error)
                          : lb_frame_render (scene, &job->request, is_open, job,
                                             &answer.error);
  post (previewer, &answer);
  if (is_draft && answer.frame && scene->source)
    g_thread_pool_push (previewer->slow, g_steal_pointer (&job), NULL);
}

void
lb_previewer_set_scene (LbPreviewer *previewer, const LbScene *scene)
{
  g_clear_pointer (&previewer->scene, lb_held_scene_unref);
  previewer->scene = lb_held_scene_new (scene);
}

LbPreviewer *
lb_previewer_new (const LbScene *scene, LbFrameFunc func, gpointer data)
{
  LbPreviewer *previewer = g_new0 (LbPreviewer, 1);

  lb_previewer_set_scene (previewer, scene);
  g_mutex_init (&previewer->proxy_mutex);
  previewer->func = func;
  previewer->data = data;
  previewer->answers = g_async_queue_new_full (answer_free);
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
  while (g_idle_remove_by_data (previewer))
    ;
  g_async_queue_unref (previewer->answers);
  g_clear_pointer (&previewer->proxy, lb_proxy_free);
  g_mutex_clear (&previewer->proxy_mutex);
  lb_held_scene_unref (previewer->scene);
  g_free (previewer);
}

void
lb_previewer_request (LbPreviewer *previewer, const LbFrameRequest *request)
{
  Job *job = g_new (Job, 1);

  *job = (Job){ previewer, lb_held_scene_ref (previewer->scene), *request,
                ++previewer->latest, g_get_monotonic_time () };
  g_thread_pool_push (previewer->quick, job, NULL);
}
