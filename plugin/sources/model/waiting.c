/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Starts a thread, and reports progress until it ends. */
#include "waiting.h"

#define INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  const LbBlockingWork *work;
  GAsyncQueue *ended;
} Waiting;

static gpointer
run (gpointer data)
{
  Waiting *waiting = data;

  waiting->work->work (waiting->work->data);
  g_async_queue_push (waiting->ended, waiting);
  return NULL;
}

gboolean
lb_wait_for (const LbBlockingWork *work, LbProgressFunc progress,
             gpointer progress_data, GError **error)
{
  g_autoptr (GAsyncQueue) ended = g_async_queue_new ();
  Waiting waiting = { work, ended };
  GThread *thread = g_thread_new ("model", run, &waiting);
  gboolean goes_on;

  do
    goes_on =
        !progress || progress (work->get_fraction (work->data), progress_data);
  while (goes_on && !g_async_queue_timeout_pop (ended, INTERVAL));
  if (!goes_on)
    work->stop (work->data);
  g_thread_join (thread);
  return goes_on || lb_status_check (LB_STATUS_CANCELLED, error);
}
