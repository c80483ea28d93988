/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps what lb_refine_outlines() makes in GeglBuffers, and lends it to jobs.
 */
#include "outlines.h"

#include "lensblur-matte.h"
#include "outline-blend.h"

struct LbOutlines
{
  LbDepthMap depth;
  gboolean is_inverted;
  gboolean is_refined;
  gboolean has_selection;
  LbMixedStore depth_mixed;
  GeglBuffer *selection;
  LbMixedStore selection_mixed;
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
refine (LbOutlineJob job, GeglBuffer *map, LbMixedStore *store,
        LbWorkers *workers)
{
  LbMixedPort port;

  lb_mixed_store_init (store, job.layer.bounds);
  port = lb_mixed_store_open (store, workers);
  /* A selection ends with the canvas, which is no outline. */
  job.layer.bounds = lb_rect_intersect (
      job.layer.bounds, lb_rect_from_gegl (gegl_buffer_get_abyss (map)));
  if (lb_rect_is_empty (job.layer.bounds))
    return LB_STATUS_DONE;
  job.map = lb_workers_reader (workers, map, babl_format ("Y float"));
  job.mixed = (LbMixedWriter){ lb_mixed_port_write, &port };
  return lb_refine_outlines (&job);
}

static LbStatus
refine_depth (LbOutlines *outlines, const LbDepthMap *depth, LbOutlineJob job,
              LbWorkers *workers)
{
  /* The copy shares the tiles that have no outline. */
  outlines->depth = *depth;
  outlines->depth.buffer = gegl_buffer_dup (depth->buffer);
  job.is_inverted = outlines->is_inverted;
  job.is_endless = depth->is_endless;
  job.least = depth->least;
  job.greatest = depth->greatest;
  job.result = lb_workers_writer (workers, outlines->depth.buffer,
                                  babl_format ("Y float"));
  return refine (job, depth->buffer, &outlines->depth_mixed, workers);
}

static LbStatus
refine_selection (LbOutlines *outlines, GeglBuffer *selection, LbOutlineJob job,
                  LbWorkers *workers)
{
  const GeglRectangle bounds = lb_rect_to_gegl (job.layer.bounds);
  Recorder recorder = { 0 };
  LbStatus status;

  outlines->selection =
      gegl_buffer_new (&bounds, gegl_buffer_get_format (selection));
  recorder.writer =
      lb_workers_writer (workers, outlines->selection, babl_format ("Y float"));
  job.is_selection = true;
  job.greatest = 1;
  job.result = (LbWriter){ record, &recorder };
  g_mutex_init (&recorder.mutex);
  status = refine (job, selection, &outlines->selection_mixed, workers);
  g_mutex_clear (&recorder.mutex);
  outlines->selected = recorder.bounds;
  return status;
}

/* What is selected and is not the subject. */
static GeglBuffer *
surroundings_of (const LbOutlineSources *sources)
{
  const GeglRectangle bounds = lb_rect_to_gegl (sources->layer.bounds);
  const Babl *format = babl_format ("Y float");
  GeglBuffer *rest = gegl_buffer_new (&bounds, format);
  GeglBufferIterator *iter = gegl_buffer_iterator_new (
      rest, &bounds, 0, format, GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 3);

  gegl_buffer_iterator_add (iter, sources->subject->buffer, &bounds, 0, format,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  if (sources->selection)
    gegl_buffer_iterator_add (iter, sources->selection, &bounds, 0, format,
                              GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iter))
    for (int i = 0; i < iter->length; i++)
      ((float *)iter->items[0].data)[i] =
          (1 - ((float *)iter->items[1].data)[i]) *
          (sources->selection ? ((float *)iter->items[2].data)[i] : 1);
  return rest;
}

LbOutlines *
lb_outlines_find (const LbOutlineSources *sources, const LbSettings *settings,
                  LbWorkers *workers, GError **error)
{
  LbOutlines *outlines = g_new0 (LbOutlines, 1);
  g_autoptr (GeglBuffer) rest =
      sources->subject ? surroundings_of (sources) : NULL;
  GeglBuffer *selection = rest ? rest : sources->selection;
  const LbOutlineJob core = {
    .layer = sources->layer,
    .share = sources->depth && selection ? 0.5 : 1,
    .scheduler = lb_workers_scheduler (workers),
  };
  LbStatus status = LB_STATUS_DONE;

  outlines->selected = lb_rect_to_gegl (core.layer.bounds);
  outlines->is_inverted = settings && settings->invert_depth;
  outlines->is_refined = !settings || settings->refine_edges;
  outlines->has_selection = sources->selection != NULL;
  if (sources->depth && outlines->is_refined)
    status = refine_depth (outlines, sources->depth, core, workers);
  if (selection && !outlines->is_refined)
    {
      outlines->selection = g_object_ref (selection);
      lb_mixed_store_init (&outlines->selection_mixed, core.layer.bounds);
    }
  else if (selection && status == LB_STATUS_DONE)
    status = refine_selection (outlines, selection, core, workers);
  if (!outlines->has_selection)
    outlines->selected = lb_rect_to_gegl (core.layer.bounds);
  if (lb_status_check (status, error))
    return outlines;
  lb_outlines_free (outlines);
  return NULL;
}

void
lb_outlines_free (LbOutlines *outlines)
{
  g_clear_object (&outlines->depth.buffer);
  g_clear_object (&outlines->selection);
  lb_mixed_store_clear (&outlines->depth_mixed);
  lb_mixed_store_clear (&outlines->selection_mixed);
  g_free (outlines);
}

gboolean
lb_outlines_suit (const LbOutlines *outlines, const LbSettings *settings)
{
  return !outlines->is_refined == !settings->refine_edges &&
         (!outlines->depth.buffer ||
          !outlines->is_inverted == !settings->invert_depth);
}

const LbDepthMap *
lb_outlines_depth (const LbOutlines *outlines)
{
  return outlines->depth.buffer ? &outlines->depth : NULL;
}

GeglBuffer *
lb_outlines_selection (const LbOutlines *outlines)
{
  return outlines->has_selection ? outlines->selection : NULL;
}

GeglRectangle
lb_outlines_selected (const LbOutlines *outlines)
{
  return outlines->selected;
}

LbStatus
lb_outlines_blur (const LbOutlines *outlines, const LbJob *given,
                  LbWorkers *workers)
{
  const Babl *format = babl_format ("Y float");
  LbMixedPort port = lb_mixed_store_open (&outlines->depth_mixed, workers);
  LbBlend blend = { given->layer,
                    lb_workers_reader (workers, outlines->selection, format),
                    lb_mixed_store_open (&outlines->selection_mixed, workers),
                    given->result };
  LbJob job = *given;

  if (outlines->depth.buffer)
    {
      job.depth.depths =
          lb_workers_reader (workers, outlines->depth.buffer, format);
      job.depth.mixed = (LbMixedReader){ lb_mixed_port_read, &port };
    }
  if (outlines->selection)
    {
      job.selection = blend.selection;
      job.result = (LbWriter){ lb_blend_write, &blend };
      if (job.selection_only)
        job.layer.pixels = (LbReader){ lb_blend_read, &blend };
    }
  return lb_blur_layer (&job);
}
