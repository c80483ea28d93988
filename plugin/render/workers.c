/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Runs batches of tasks, and keeps their tile traffic apart from progress
 * calls. */
#include "workers.h"

#include <stdatomic.h>

#include "error.h"
#include "i18n.h"
#include "srgb-bytes.h"

struct LbWorkers
{
  /* Of the readers and writers. */
  GPtrArray *ports;

  GThread *owner;
  LbProgressFunc progress;
  gpointer progress_data;
  double fraction_done;

  /* Tiles move under the read lock.  The turnstile stops new readers while the
   * owner waits to write, or it might wait for ever. */
  GRWLock tiles;
  GMutex turnstile;
};

typedef struct
{
  LbWorkers *workers;
  GeglBuffer *buffer;
  const Babl *format;
} Port;

typedef struct
{
  LbWorkers *workers;
  LbBatch tasks;

  atomic_int next_task;
  atomic_int n_done;
  atomic_bool failed;
  atomic_bool cancelled;
} Batch;

/* These repeat the ordering that GEGL's threads already have, for a race
 * detector, which cannot see GLib's locks.  The counters in a batch are relaxed
 * so that it sees no ordering among tasks. */
static atomic_uint batches_started;
static atomic_uint threads_finished;

static int
count_up (atomic_int *counter)
{
  return atomic_fetch_add_explicit (counter, 1, memory_order_relaxed);
}

LbWorkers *
lb_workers_new (LbProgressFunc progress, gpointer progress_data)
{
  LbWorkers *workers = g_new0 (LbWorkers, 1);

  workers->ports = g_ptr_array_new_with_free_func (g_free);
  workers->owner = g_thread_self ();
  workers->progress = progress;
  workers->progress_data = progress_data;
  g_rw_lock_init (&workers->tiles);
  g_mutex_init (&workers->turnstile);
  return workers;
}

void
lb_workers_free (LbWorkers *workers)
{
  g_rw_lock_clear (&workers->tiles);
  g_mutex_clear (&workers->turnstile);
  g_ptr_array_unref (workers->ports);
  g_free (workers);
}

static void
report_progress (Batch *batch)
{
  LbWorkers *workers = batch->workers;
  double fraction = workers->fraction_done +
                    batch->tasks.share * batch->n_done / batch->tasks.n_tasks;

  if (!workers->progress || g_thread_self () != workers->owner ||
      batch->cancelled)
    return;
  g_mutex_lock (&workers->turnstile);
  g_rw_lock_writer_lock (&workers->tiles);
  if (!workers->progress (MIN (fraction, 1), workers->progress_data))
    batch->cancelled = true;
  g_rw_lock_writer_unlock (&workers->tiles);
  g_mutex_unlock (&workers->turnstile);
}

static void
work (gint thread, gint n_threads, gpointer data)
{
  Batch *batch = data;
  int task;

  (void)atomic_load (&batches_started);
  while (!batch->failed && !batch->cancelled &&
         (task = count_up (&batch->next_task)) < batch->tasks.n_tasks)
    {
      if (!batch->tasks.func (task, thread, batch->tasks.data))
        batch->failed = true;
      count_up (&batch->n_done);
      report_progress (batch);
    }
  atomic_fetch_add_explicit (&threads_finished, 1, memory_order_release);
}

static bool
run_batch (void *data, const LbBatch *tasks)
{
  LbWorkers *workers = data;
  Batch batch = { .workers = workers, .tasks = *tasks };

  if (tasks->n_tasks > 0)
    {
      batches_started++;
      gegl_parallel_distribute (tasks->n_threads, work, &batch);
      (void)atomic_load (&threads_finished);
      report_progress (&batch);
    }
  workers->fraction_done += tasks->share;
  return !batch.cancelled;
}

LbScheduler
lb_workers_scheduler (LbWorkers *workers)
{
  LbScheduler scheduler = { .run = run_batch, .data = workers };

  g_object_get (gegl_config (), "threads", &scheduler.n_threads, NULL);
  return scheduler;
}

gboolean
lb_status_check (LbStatus status, GError **error)
{
  if (status == LB_STATUS_OUT_OF_MEMORY)
    g_set_error_literal (error, LB_ERROR, LB_ERROR_MEMORY,
                         _ ("There is not enough memory to blur. Close other "
                            "images or programs and try again."));
  else if (status == LB_STATUS_CANCELLED)
    g_set_error_literal (error, LB_ERROR, LB_ERROR_CANCELLED,
                         _ ("The blur was cancelled."));
  return status == LB_STATUS_DONE;
}

static void
begin_moving_tiles (LbWorkers *workers)
{
  g_mutex_lock (&workers->turnstile);
  g_rw_lock_reader_lock (&workers->tiles);
  g_mutex_unlock (&workers->turnstile);
}

static void
read_pixels (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const Port *port = data;
  const GeglRectangle gegl_rect = lb_rect_to_gegl (rect);

  begin_moving_tiles (port->workers);
  gegl_buffer_get (port->buffer, &gegl_rect, 1, port->format, pixels,
                   (int)row_size, GEGL_ABYSS_NONE);
  g_rw_lock_reader_unlock (&port->workers->tiles);
}

/* The port's format is the buffer's own. */
static void
read_srgb_bytes (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const Port *port = data;

  if (row_size == 0)
    row_size = 4 * sizeof (float) * rect.width;
  read_pixels (data, rect, pixels, row_size);
  for (int y = 0; y < rect.height; y++)
    lb_srgb_bytes_expand (port->format, (char *)pixels + y * row_size,
                          rect.width);
}

static void
write_pixels (void *data, LbRect rect, const float *pixels)
{
  const Port *port = data;
  const GeglRectangle gegl_rect = lb_rect_to_gegl (rect);
  const Babl *stored = gegl_buffer_get_format (port->buffer);
  const Babl *fish = babl_fish (port->format, stored);
  const ptrdiff_t n_channels = babl_format_get_n_components (port->format);
  const int stored_size = babl_format_get_bytes_per_pixel (stored);
  GeglBufferIterator *iter;

  /* As gegl_buffer_set(), which gives no chance to prefault new tiles. */
  begin_moving_tiles (port->workers);
  iter = gegl_buffer_iterator_new (port->buffer, &gegl_rect, 0, stored,
                                   GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next (iter))
    {
      const GeglRectangle part = iter->items[0].roi;
      const ptrdiff_t first =
          (ptrdiff_t)(part.y - rect.y) * rect.width + (part.x - rect.x);

      lb_prefault (iter->items[0].data, (size_t)iter->length * stored_size);
      babl_process_rows (fish, pixels + first * n_channels,
                         (int)(rect.width * n_channels * sizeof *pixels),
                         iter->items[0].data, part.width * stored_size,
                         part.width, part.height);
    }
  g_rw_lock_reader_unlock (&port->workers->tiles);
}

static Port *
add_port (LbWorkers *workers, GeglBuffer *buffer, const Babl *format)
{
  Port *port = g_new (Port, 1);

  *port = (Port){ workers, buffer, format };
  g_ptr_array_add (workers->ports, port);
  return port;
}

LbReader
lb_workers_reader (LbWorkers *workers, GeglBuffer *buffer, const Babl *format)
{
  const Babl *stored = buffer ? gegl_buffer_get_format (buffer) : NULL;

  if (lb_srgb_bytes_suit (stored, format))
    return (LbReader){ read_srgb_bytes, add_port (workers, buffer, stored) };
  return (LbReader){ buffer ? read_pixels : NULL,
                     add_port (workers, buffer, format) };
}

LbWriter
lb_workers_writer (LbWorkers *workers, GeglBuffer *buffer, const Babl *format)
{
  return (LbWriter){ buffer ? write_pixels : NULL,
                     add_port (workers, buffer, format) };
}
