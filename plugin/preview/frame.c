/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Renders part of a scene, merges it as GIMP would, and scales it for the
 * screen. */
#include "frame.h"

#include <math.h>

#include "learnt.h"
#include "render/matte/outlines.h"

#define FOCUS_TINT 0xff20e040u

GeglRectangle
lb_scale_outwards (const GeglRectangle *rect, double scale)
{
  /* Keeps 49 * (1.0 / 49) and its like on the whole number. */
  const double slack = 1e-9;
  const int x = floor (rect->x * scale + slack);
  const int y = floor (rect->y * scale + slack);

  return (GeglRectangle){ x, y,
                          ceil ((rect->x + rect->width) * scale - slack) - x,
                          ceil ((rect->y + rect->height) * scale - slack) - y };
}

static void
merge_pixel (float *after, const float *before, int alpha, float selected,
             gboolean alpha_is_locked)
{
  const float added = selected * after[alpha];
  const float total = added + (1 - selected) * before[alpha];
  const float share = total > 0 ? added / total : 0;

  for (int c = 0; c < alpha && share < 1; c++)
    after[c] = before[c] + share * (after[c] - before[c]);
  after[alpha] = alpha_is_locked ? before[alpha] : total;
}

/* What GIMP does with a plug-in's result. */
static void
merge (const LbScene *scene, GeglBuffer *selection, GeglBuffer *result,
       const GeglRectangle *area)
{
  const Babl *format = lb_render_format (scene->format);
  const ptrdiff_t n_channels = babl_format_get_n_components (format);
  GeglBufferIterator *iter = gegl_buffer_iterator_new (
      result, area, 0, format, GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 3);

  gegl_buffer_iterator_add (iter, scene->source, area, 0, format,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  if (selection)
    gegl_buffer_iterator_add (iter, selection, area, 0, babl_format ("Y float"),
                              GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iter))
    {
      float *after = iter->items[0].data;
      const float *before = iter->items[1].data;
      const float *selected = selection ? iter->items[2].data : NULL;

      for (int i = 0; i < iter->length; i++)
        merge_pixel (after + i * n_channels, before + i * n_channels,
                     n_channels - 1, selected ? selected[i] : 1,
                     scene->alpha_is_locked);
    }
}

/* An opaque layer gets no alpha here: without its cache, babl searches for over
 * a second for the best way to add one to 8-bit RGB. */
static void
fill_frame (LbFrame *frame, const LbScene *scene, GeglBuffer *result,
            const Babl *screen_space)
{
  const gboolean has_alpha = babl_format_has_alpha (scene->format);
  const Babl *screen_format = babl_format_with_space (
      has_alpha ? "R'G'B'A u8" : "R'G'B' u8", screen_space);
  const size_t n_pixels = (size_t)frame->rect.width * frame->rect.height;
  const size_t n_channels = has_alpha ? 4 : 3;
  g_autofree void *stored =
      g_malloc_n (n_pixels, babl_format_get_bytes_per_pixel (scene->format));
  g_autofree guint8 *shown = g_malloc_n (n_pixels, n_channels);

  gegl_buffer_get (result, &frame->rect, frame->scale, scene->format, stored,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  babl_process (babl_fish (scene->format, screen_format), stored, shown,
                (long)n_pixels);
  for (size_t i = 0; i < n_pixels; i++)
    {
      const guint8 *pixel = shown + i * n_channels;
      const guint32 alpha = has_alpha ? pixel[3] : 255;
      guint32 packed = alpha;

      for (int c = 0; c < 3; c++)
        packed = packed << 8 | (pixel[c] * alpha + 127) / 255;
      frame->pixels[i] = packed;
    }
}

static guint32
halve_channels (guint32 pixel)
{
  return pixel >> 1 & 0x7f7f7f7fu;
}

static void
show_depth (LbFrame *frame, const LbDepthMap *map,
            const LbFrameRequest *request)
{
  const size_t n_pixels = (size_t)frame->rect.width * frame->rect.height;
  g_autofree float *depths = g_new (float, n_pixels);

  gegl_buffer_get (map->buffer, &frame->rect, frame->scale,
                   babl_format ("Y float"), depths, GEGL_AUTO_ROWSTRIDE,
                   GEGL_ABYSS_CLAMP);
  for (size_t i = 0; i < n_pixels; i++)
    {
      const float depth = lb_focus_for_depth (&request->settings, depths[i]);

      if (request->shows_depth)
        frame->pixels[i] =
            0xff000000u | 0x010101u * lroundf (255 * CLAMP (depth, 0, 1));
      if (request->tinted_depths > 0 &&
          fabs (depth - request->settings.focus) <= request->tinted_depths)
        frame->pixels[i] = halve_channels (frame->pixels[i]) +
                           halve_channels (FOCUS_TINT) + 0x01000000u;
    }
}

static gboolean
show_result (LbFrame *frame, const LbScene *scene,
             const LbFrameRequest *request, LbProgressFunc progress,
             gpointer progress_data, GError **error)
{
  g_autoptr (GeglBuffer) result =
      gegl_buffer_new (&request->area, scene->format);
  LbRenderJob job = { .settings = &request->settings,
                      .source = scene->source,
                      .bounds = scene->bounds,
                      .selection = scene->selection,
                      .depth = scene->depth,
                      .analysis = lb_scene_get_analysis (scene),
                      .is_draft = request->is_draft,
                      .destination = result,
                      .progress = progress,
                      .progress_data = progress_data };
  GeglRectangle selected = scene->selected;
  GeglBuffer *selection = scene->selection;

  if (!lb_scene_add_outlines (scene, &job, error))
    return FALSE;
  /* The render itself blends through a refined selection. */
  if (job.outlines && selection)
    {
      selected = lb_outlines_selected (job.outlines);
      selection = NULL;
    }
  gegl_rectangle_intersect (&job.area, &request->area, &selected);
  if (!gegl_rectangle_equal (&job.area, &request->area))
    gegl_buffer_copy (scene->source, &request->area, GEGL_ABYSS_NONE, result,
                      &request->area);
  if (!lb_render (&job, error))
    return FALSE;
  if (!gegl_rectangle_is_empty (&job.area))
    lb_scene_note_analysis (scene, job.settings);
  if ((selection || scene->alpha_is_locked) &&
      !gegl_rectangle_is_empty (&job.area))
    merge (scene, selection, result, &job.area);
  fill_frame (frame, scene, result, request->screen_space);
  return TRUE;
}

LbFrame *
lb_frame_render (const LbScene *scene, const LbFrameRequest *request,
                 LbProgressFunc progress, gpointer progress_data,
                 GError **error)
{
  const gboolean shows_depth = scene->depth && request->shows_depth;
  LbFrame *frame = g_new0 (LbFrame, 1);

  frame->is_draft = request->is_draft;
  frame->scale = MIN (request->zoom, 1);
  frame->rect = lb_scale_outwards (&request->area, frame->scale);
  frame->pixels =
      g_new0 (guint32, (size_t)frame->rect.width * frame->rect.height);
  if (!shows_depth &&
      !show_result (frame, scene, request, progress, progress_data, error))
    {
      lb_frame_free (frame);
      return NULL;
    }
  if (shows_depth || (scene->depth && request->tinted_depths > 0))
    show_depth (frame, scene->depth, request);
  return frame;
}

void
lb_frame_free (LbFrame *frame)
{
  g_free (frame->pixels);
  g_free (frame);
}
