/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Runs stages through the scene's cache, on one progress bar. */
#include "preparation.h"

/* Of what is left of the progress bar, for each stage that has to run. */
#define STAGE_SHARE 0.3

static gboolean
report (double fraction, gpointer data)
{
  const LbPreparation *work = data;

  return !work->progress ||
         work->progress (work->done + fraction * STAGE_SHARE * (1 - work->done),
                         work->progress_data);
}

void
lb_preparation_begin (LbPreparation *work)
{
  work->texts = g_ptr_array_new_with_free_func (g_free);
  work->job->progress = report;
  work->job->progress_data = work;
}

void
lb_preparation_end (LbPreparation *work)
{
  g_ptr_array_unref (work->texts);
  work->job->progress = NULL;
  work->job->progress_data = NULL;
}

const char *
lb_preparation_key (LbPreparation *work, const char *format, ...)
{
  va_list args;
  char *key;

  va_start (args, format);
  key = g_strdup_vprintf (format, args);
  va_end (args);
  g_ptr_array_add (work->texts, key);
  return key;
}

const char *
lb_preparation_rect_key (LbPreparation *work, const GeglRectangle *rect)
{
  return lb_preparation_key (work, "%d,%d,%d,%d", rect->x, rect->y, rect->width,
                             rect->height);
}

gpointer
lb_preparation_run (LbPreparation *work, const LbStage *stage, const char *key,
                    GError **error)
{
  LbResultCache *cache = work->scene->results;
  LbResult *result = lb_result_cache_peek (cache, stage, key);

  if (!result && !work->only_peeks)
    {
      result = lb_result_cache_get (cache, stage, key, report, work, error);
      work->done += STAGE_SHARE * (1 - work->done);
    }
  if (!result)
    return NULL;
  g_ptr_array_add (work->results, result);
  return result->value;
}
