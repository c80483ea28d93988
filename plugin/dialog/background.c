/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Runs a GTask, and polls its progress. */
#include "background.h"

#define POLL_MS 100

static void
run (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  const LbBackground *background = data;

  background->work (background->data);
  g_task_return_boolean (task, TRUE);
}

static gboolean
show_progress (gpointer data)
{
  LbBackground *background = data;

  background->on_progress (g_atomic_int_get (&background->thousandths) / 1e3,
                           background->data);
  return G_SOURCE_CONTINUE;
}

static void
finish (GObject *object, GAsyncResult *result, gpointer data)
{
  LbBackground *background = data;
  const gboolean is_stopped = !background->timer;

  g_clear_handle_id (&background->timer, g_source_remove);
  background->is_running = FALSE;
  if (!is_stopped)
    background->on_done (background->data);
}

void
lb_background_start (LbBackground *background)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, finish, background);

  background->is_running = TRUE;
  background->is_cancelled = FALSE;
  background->thousandths = 0;
  background->timer = g_timeout_add (POLL_MS, show_progress, background);
  g_task_set_task_data (task, background, NULL);
  g_task_run_in_thread (task, run);
}

gboolean
lb_background_report (double fraction, gpointer background)
{
  g_atomic_int_set (&((LbBackground *)background)->thousandths,
                    (int)(1e3 * fraction));
  return !lb_background_is_cancelled (background);
}

void
lb_background_cancel (LbBackground *background)
{
  g_atomic_int_set (&background->is_cancelled, TRUE);
}

gboolean
lb_background_is_cancelled (const LbBackground *background)
{
  return g_atomic_int_get (&background->is_cancelled);
}

void
lb_background_stop (LbBackground *background)
{
  lb_background_cancel (background);
  g_clear_handle_id (&background->timer, g_source_remove);
  while (background->is_running)
    g_main_context_iteration (NULL, TRUE);
}
