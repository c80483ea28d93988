/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Renders part of a scene, merges it as GIMP would, and scales it for the
 * screen. */
#include "frame.h"

#include <math.h>

#include "blur-map.h"
#include "render/scene/merge.h"

#define FOCUS_TINT 0xff20e040u
/* Discs up to this radius in pixels are marked as in focus. */
#define SHARP_RADIUS 1.0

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

/* An opaque layer gets no alpha here: without its cache, babl searches for over
 * a second for the best way to add one to 8-bit RGB. */
static void
fill_frame (LbFrame *frame, GeglBuffer *result, const Babl *screen_space)
{
  const Babl *format = gegl_buffer_get_format (result);
  const gboolean has_alpha = babl_format_has_alpha (format);
  const Babl *screen_format = babl_format_with_space (
      has_alpha ? "R'G'B'A u8" : "R'G'B' u8", screen_space);
  const size_t n_pixels = (size_t)frame->rect.width * frame->rect.height;
  const size_t n_channels = has_alpha ? 4 : 3;
  g_autofree void *stored =
      g_malloc_n (n_pixels, babl_format_get_bytes_per_pixel (format));
  g_autofree guint8 *shown = g_malloc_n (n_pixels, n_channels);

  gegl_buffer_get (result, &frame->rect, frame->scale, format, stored,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_CLAMP);
  babl_process (babl_fish (format, screen_format), stored, shown,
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
show_depth (LbFrame *frame)
{
  const size_t n_pixels = (size_t)frame->rect.width * frame->rect.height;
  g_autofree float *depths =
      lb_depth_view_new (frame->prepared, &frame->rect, frame->scale);

  for (size_t i = 0; i < n_pixels; i++)
    frame->pixels[i] =
        0xff000000u | 0x010101u * lroundf (255 * CLAMP (depths[i], 0, 1));
}

static void
mark_focus (LbFrame *frame, double radius)
{
  const size_t n_pixels = (size_t)frame->rect.width * frame->rect.height;
  g_autofree float *blurs =
      lb_blur_map_new (frame->prepared, &frame->rect, frame->scale);

  for (size_t i = 0; i < n_pixels; i++)
    if (blurs[i] * MAX (radius, SHARP_RADIUS) <= SHARP_RADIUS)
      frame->pixels[i] = halve_channels (frame->pixels[i]) +
                         halve_channels (FOCUS_TINT) + 0x01000000u;
}

static gboolean
show_result (LbFrame *frame, const LbPreviewSource *source, LbOutput output,
             const Babl *screen_space, GError **error)
{
  g_autoptr (GeglBuffer) result =
      gegl_buffer_new (&output.area, source->format);

  output.destination = result;
  if (!lb_prepared_render (frame->prepared, &output, error))
    return FALSE;
  if (source->alpha_is_locked)
    lb_merge (result, frame->prepared->job->source, NULL, &output.area, TRUE);
  fill_frame (frame, result, screen_space);
  return TRUE;
}

gboolean
lb_frame_request_equal (const LbFrameRequest *a, const LbFrameRequest *b)
{
  g_autofree char *a_text = lb_settings_to_text (&a->settings);
  g_autofree char *b_text = lb_settings_to_text (&b->settings);

  return g_str_equal (a_text, b_text) &&
         gegl_rectangle_equal (&a->area, &b->area) && a->zoom == b->zoom &&
         a->reduction == b->reduction && a->marks_focus == b->marks_focus &&
         a->shows_original == b->shows_original &&
         a->shows_depth == b->shows_depth && a->is_draft == b->is_draft &&
         a->screen_space == b->screen_space;
}

LbSettings
lb_frame_settings (const LbFrameRequest *request)
{
  LbSettings settings = request->settings;

  settings.radius /= MAX (request->reduction, 1);
  if (request->shows_original)
    settings.radius = 0;
  /* Grain is finer than a pixel of a reduced scene. */
  if (request->reduction > 0)
    settings.grain = 0;
  return settings;
}

LbFrame *
lb_frame_render (const LbPreviewSource *source, const LbFrameRequest *request,
                 LbProgressFunc progress, gpointer progress_data,
                 GError **error)
{
  const LbSettings settings = lb_frame_settings (request);
  const LbOutput output = { .area = request->area,
                            .blends = TRUE,
                            .is_draft = request->is_draft,
                            .progress = progress,
                            .progress_data = progress_data };
  LbPrepared *prepared = lb_scene_prepare (source->scene, &settings, progress,
                                           progress_data, error);
  LbFrame *frame;

  if (!prepared)
    return NULL;
  frame = g_new0 (LbFrame, 1);
  frame->prepared = prepared;
  frame->is_draft = request->is_draft;
  frame->scale = MIN (request->zoom, 1);
  frame->rect = lb_scale_outwards (&request->area, frame->scale);
  frame->pixels =
      g_new0 (guint32, (size_t)frame->rect.width * frame->rect.height);
  if (request->shows_depth && frame->prepared->depth)
    show_depth (frame);
  else if (!show_result (frame, source, output, request->screen_space, error))
    {
      lb_frame_free (frame);
      return NULL;
    }
  if (request->marks_focus && frame->prepared->depth)
    mark_focus (frame, request->settings.radius);
  return frame;
}

void
lb_frame_free (LbFrame *frame)
{
  g_clear_pointer (&frame->prepared, lb_prepared_free);
  g_free (frame->pixels);
  g_free (frame);
}
