/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps what lb_refine_outlines() makes in GeglBuffers, and lends it to jobs.
 */
#include "outlines.h"

#include "lensblur-matte.h"
#include "outline-blend.h"

/* One of the three as it is rendered; without a buffer, there is none. */
typedef struct
{
  GeglBuffer *buffer;
  LbMixedStore mixed;
} Refined;

struct LbOutlines
{
  gboolean is_refined;
  gboolean is_inverted;
  Refined map;
  Refined selection;
  /* With a map, the subject is part of that. */
  Refined subject;
  /* Borrows the map's buffer. */
  LbDepthMap depth;
  GeglRectangle selected;
};

/* Notes the bounds of a selection as it is written. */
typedef struct
{
  LbWriter writer;
  GMutex mutex;
  GeglRectangle bounds;
} Recorder;

static void
record (void *data, LbRect rect, const float *values)
{
  Recorder *recorder = data;
  int left = rect.width, right = 0, top = rect.height, bottom = 0;

  for (int y = 0; y < rect.height; y++)
    {
      const float *row = values + (ptrdiff_t)y * rect.width;
      int first = 0;
      int end = rect.width;

      while (first < end && !(row[first] > 0))
        first++;
      if (first == end)
        continue;
      while (!(row[end - 1] > 0))
        end--;
      left = MIN (left, first);
      right = MAX (right, end);
      top = MIN (top, y);
      bottom = y + 1;
    }
  if (bottom == 0)
    return;
  recorder->writer.write (recorder->writer.data, rect, values);
  g_mutex_lock (&recorder->mutex);
  gegl_rectangle_bounding_box (
      &recorder->bounds, &recorder->bounds,
      GEGL_RECTANGLE (rect.x + left, rect.y + top, right - left, bottom - top));
  g_mutex_unlock (&recorder->mutex);
}

static LbStatus
refine (LbOutlineJob job, GeglBuffer *given, Refined *refined,
        LbWorkers *workers)
{
  const Babl *format = babl_format ("Y float");
  LbMixedPort port;

  if (!refined->mixed.buffer)
    lb_mixed_store_init (&refined->mixed, job.layer.bounds);
  port = lb_mixed_store_open (&refined->mixed, workers);
  /* A selection ends with the canvas, which is no outline. */
  job.layer.bounds = lb_rect_intersect (
      job.layer.bounds, lb_rect_from_gegl (gegl_buffer_get_abyss (given)));
  if (lb_rect_is_empty (job.layer.bounds))
    return LB_STATUS_DONE;
  job.given = lb_workers_reader (workers, given, format);
  if (!job.result.write)
    job.result = lb_workers_writer (workers, refined->buffer, format);
  job.mixed = (LbMixedWriter){ lb_mixed_port_write, &port };
  job.depth.mixed = (LbMixedReader){ lb_mixed_port_read, &port };
  return lb_refine_outlines (&job);
}

static LbStatus
refine_map (LbOutlines *outlines, const LbDepthMap *depth, LbOutlineJob job,
            LbWorkers *workers)
{
  /* The copy shares the tiles that have no outline. */
  outlines->map.buffer = gegl_buffer_dup (depth->buffer);
  outlines->depth = *depth;
  outlines->depth.buffer = outlines->map.buffer;
  job.kind = LB_OUTLINE_OF_MAP;
  job.is_inverted = outlines->is_inverted;
  job.nearest = job.is_inverted ? depth->greatest : depth->least;
  return job.is_trusted ? LB_STATUS_DONE
                        : refine (job, depth->buffer, &outlines->map, workers);
}

static LbStatus
refine_subject (LbOutlines *outlines, const LbSubject *subject,
                LbOutlineJob job, LbWorkers *workers)
{
  GeglBuffer *map = outlines->map.buffer;

  job.kind = LB_OUTLINE_OF_SUBJECT;
  job.depth.depths = lb_workers_reader (workers, map, babl_format ("Y float"));
  job.depth.least = outlines->depth.least;
  job.depth.greatest = outlines->depth.greatest;
  if (!map)
    outlines->subject.buffer = gegl_buffer_dup (subject->buffer);
  return refine (job, subject->buffer,
                 map ? &outlines->map : &outlines->subject, workers);
}

static LbStatus
refine_selection (LbOutlines *outlines, GeglBuffer *selection, LbOutlineJob job,
                  LbWorkers *workers)
{
  const GeglRectangle bounds = lb_rect_to_gegl (job.layer.bounds);
  Recorder recorder = { 0 };
  LbStatus status;

  outlines->selection.buffer =
      gegl_buffer_new (&bounds, gegl_buffer_get_format (selection));
  recorder.writer = lb_workers_writer (workers, outlines->selection.buffer,
                                       babl_format ("Y float"));
  job.kind = LB_OUTLINE_OF_SELECTION;
  job.result = (LbWriter){ record, &recorder };
  g_mutex_init (&recorder.mutex);
  status = refine (job, selection, &outlines->selection, workers);
  g_mutex_clear (&recorder.mutex);
  outlines->selected = recorder.bounds;
  return status;
}

LbOutlines *
lb_outlines_find (const LbOutlineSources *sources, const LbSettings *settings,
                  LbWorkers *workers, GError **error)
{
  LbOutlines *outlines = g_new0 (LbOutlines, 1);
  const LbDepthMap *depth = sources->depth;
  const LbSubject *subject = sources->subject;
  const int n_passes =
      (depth && settings->refine_edges) + !!subject + !!sources->selection;
  const LbOutlineJob job = {
    .layer = sources->layer,
    .is_trusted = !settings->refine_edges,
    .is_endless =
        (depth && depth->is_endless) || (subject && subject->is_endless),
    .scheduler = lb_workers_scheduler (workers),
    .share = 1.0 / MAX (n_passes, 1),
  };
  LbStatus status = LB_STATUS_DONE;

  outlines->is_refined = settings->refine_edges;
  outlines->is_inverted = settings->invert_depth;
  outlines->selected = lb_rect_to_gegl (job.layer.bounds);
  if (depth)
    status = refine_map (outlines, depth, job, workers);
  if (subject && status == LB_STATUS_DONE)
    status = refine_subject (outlines, subject, job, workers);
  if (sources->selection && status == LB_STATUS_DONE)
    status = refine_selection (outlines, sources->selection, job, workers);
  if (lb_status_check (status, error))
    return outlines;
  lb_outlines_free (outlines);
  return NULL;
}

static void
clear_refined (Refined *refined)
{
  g_clear_object (&refined->buffer);
  lb_mixed_store_clear (&refined->mixed);
}

void
lb_outlines_free (LbOutlines *outlines)
{
  clear_refined (&outlines->map);
  clear_refined (&outlines->selection);
  clear_refined (&outlines->subject);
  g_free (outlines);
}

gboolean
lb_outlines_suit (const LbOutlines *outlines, const LbSettings *settings)
{
  return !outlines->is_refined == !settings->refine_edges &&
         (!outlines->map.buffer || !outlines->is_refined ||
          !outlines->is_inverted == !settings->invert_depth);
}

const LbDepthMap *
lb_outlines_depth (const LbOutlines *outlines)
{
  return outlines->map.buffer ? &outlines->depth : NULL;
}

GeglBuffer *
lb_outlines_selection (const LbOutlines *outlines)
{
  return outlines->selection.buffer;
}

GeglRectangle
lb_outlines_selected (const LbOutlines *outlines)
{
  return outlines->selected;
}

static LbBlendMask
open_refined (const Refined *refined, LbWorkers *workers)
{
  return (LbBlendMask){
    lb_workers_reader (workers, refined->buffer, babl_format ("Y float")),
    lb_mixed_store_open (&refined->mixed, workers),
  };
}

LbStatus
lb_outlines_blur (const LbOutlines *outlines, const LbJob *given,
                  LbWorkers *workers)
{
  LbBlendMask map = open_refined (&outlines->map, workers);
  LbBlend blend = { .selection = open_refined (&outlines->selection, workers),
                    .subject = open_refined (&outlines->subject, workers) };
  LbJob job = *given;

  if (outlines->map.mixed.buffer)
    {
      job.depth.depths = map.values;
      job.depth.mixed = (LbMixedReader){ lb_mixed_port_read, &map.mixed };
    }
  if (outlines->selection.buffer || outlines->subject.buffer)
    lb_blend_insert (&blend, &job);
  return lb_blur_layer (&job);
}

GeglBuffer *
lb_outlines_subject (const LbOutlines *outlines)
{
  return outlines->subject.buffer;
}

static void
amend (Refined *refined, GeglBuffer *buffer, const LbAmendment *amendment)
{
  const Refined before = *refined;

  if (before.buffer)
    refined->buffer = g_object_ref (buffer);
  if (before.mixed.buffer)
    lb_mixed_store_copy (&refined->mixed, &before.mixed, amendment->replaced,
                         lb_rect_from_gegl (&amendment->area));
}

LbOutlines *
lb_outlines_amend (const LbOutlines *outlines, const LbAmendment *amendment)
{
  LbOutlines *copy = g_new (LbOutlines, 1);

  *copy = *outlines;
  if (copy->map.buffer)
    copy->depth = *amendment->depth;
  amend (&copy->map, copy->depth.buffer, amendment);
  amend (&copy->selection, amendment->selection, amendment);
  amend (&copy->subject, amendment->subject, amendment);
  return copy;
}
