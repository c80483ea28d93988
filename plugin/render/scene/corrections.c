/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Mixes each painted pixel towards what its paint stands for. */
#include "corrections.h"

#include <math.h>

#include "background-blur.h"
#include "lensblur-defocus.h"

typedef void (*Correct) (float *value, LbPaint paint, int x, int y,
                         gpointer data);

static void
correct (GeglBuffer *buffer, const LbStrokeMask *mask, Correct func,
         gpointer data)
{
  GeglBufferIterator *iter;

  if (gegl_rectangle_is_empty (&mask->painted))
    return;
  iter = gegl_buffer_iterator_new (buffer, &mask->painted, 0,
                                   babl_format ("Y float"),
                                   GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 2);
  gegl_buffer_iterator_add (iter, mask->buffer, &mask->painted, 0, NULL,
                            GEGL_ACCESS_READ, GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iter))
    {
      const GeglRectangle part = iter->items[0].roi;
      float *values = iter->items[0].data;
      const LbPaint *paints = iter->items[1].data;

      for (int i = 0; i < iter->length; i++)
        if (paints[i].cover)
          func (&values[i], paints[i], part.x + i % part.width,
                part.y + i / part.width, data);
    }
}

static float
mix_paint (float value, LbPaint paint, float sharp, float blurred)
{
  return ((G_MAXUINT8 - paint.cover) * value +
          (paint.cover - paint.blur) * sharp + paint.blur * blurred) /
         G_MAXUINT8;
}

static void
correct_share (float *value, LbPaint paint, int x, int y, gpointer data)
{
  const float sharp = *(const float *)data;

  *value = mix_paint (*value, paint, sharp, 1 - sharp);
}

/* Of a selection, whose value for what is sharp is 0, or of a subject. */
static GeglBuffer *
correct_shares (GeglBuffer *shares, const LbStrokeMask *mask, float sharp)
{
  GeglBuffer *copy = shares ? gegl_buffer_dup (shares) : NULL;

  if (copy)
    correct (copy, mask, correct_share, &sharp);
  return copy;
}

/* In the values of the map, which may be inverted. */
typedef struct
{
  LbDepthMap *map;
  float focus;
  float sharp;
  /* The sign of the way to the distance. */
  float behind;
  LbBackgroundBlur *background;
} Depths;

/* What is blurred already keeps its side of the focus, and never gets sharper.
 * What is sharp goes behind it, unless there is more room in front. */
static float
blurred_value (const Depths *depths, float value, float offset)
{
  const float own = value - depths->focus;
  const float side = fabsf (own) > depths->sharp + offset / 2
                         ? copysignf (1, own)
                         : depths->behind;
  const float wanted = MAX (offset, fabsf (own));
  const float first = CLAMP (depths->focus + side * wanted, 0, 1);
  const float second = CLAMP (depths->focus - side * wanted, 0, 1);

  return 2 * fabsf (first - depths->focus) >= fabsf (second - depths->focus)
             ? first
             : second;
}

static void
correct_value (float *value, LbPaint paint, int x, int y, gpointer data)
{
  const Depths *depths = data;
  const float sharp = CLAMP (*value, depths->focus - depths->sharp,
                             depths->focus + depths->sharp);
  const float blurred =
      paint.blur
          ? blurred_value (depths, *value,
                           lb_background_blur_at (depths->background, x, y))
          : 0;

  *value = mix_paint (*value, paint, sharp, blurred);
  depths->map->least = MIN (depths->map->least, *value);
  depths->map->greatest = MAX (depths->map->greatest, *value);
}

static LbDepthMap *
correct_depth (const LbRenderJob *job, const LbStrokeMask *mask)
{
  const LbSettings *settings = job->settings;
  const float focus =
      settings->invert_depth ? 1 - settings->focus : settings->focus;
  const float sharp = settings->focus_range / 2;
  g_autoptr (LbBackgroundBlur) background =
      lb_background_blur_new (job, mask, focus, sharp);
  LbDepthMap *map = g_new (LbDepthMap, 1);

  *map = *job->depth;
  map->buffer = gegl_buffer_dup (job->depth->buffer);
  correct (map->buffer, mask, correct_value,
           &(Depths){ map, focus, sharp, settings->invert_depth ? -1 : 1,
                      background });
  return map;
}

LbCorrected *
lb_corrected_new (const LbRenderJob *given, const LbStrokeMask *mask)
{
  const LbOutlines *outlines = given->outlines;
  g_autoptr (GeglBuffer) subject = correct_shares (
      outlines ? lb_outlines_subject (outlines) : NULL, mask, 1);
  LbCorrected *self = g_new0 (LbCorrected, 1);
  LbRenderJob job = *given;

  if (outlines && lb_outlines_depth (outlines))
    job.depth = lb_outlines_depth (outlines);
  if (outlines)
    job.selection = lb_outlines_selection (outlines);
  self->depth = job.depth ? correct_depth (&job, mask) : NULL;
  self->selection = correct_shares (job.selection, mask, 0);
  if (outlines)
    self->outlines = lb_outlines_amend (
        outlines, &(LbAmendment){ self->depth, self->selection, subject,
                                  mask->buffer, mask->painted });
  return self;
}

void
lb_corrected_free (LbCorrected *self)
{
  g_clear_pointer (&self->outlines, lb_outlines_free);
  g_clear_pointer (&self->depth, lb_depth_map_free);
  g_clear_object (&self->selection);
  g_free (self);
}

LbDepthMap *
lb_depth_from_shape (const LbRenderJob *job)
{
  const Babl *format = babl_format ("Y float");
  LbOptics optics = lb_render_optics (job->settings);
  LbDepthMap *map = g_new (LbDepthMap, 1);
  GeglBufferIterator *iter;

  optics.radius = 1;
  *map = (LbDepthMap){ .buffer = gegl_buffer_new (&job->bounds, format),
                       .least = 1 };
  if (optics.focus_shape.kind == LB_FOCUS_SHAPE_NONE)
    {
      /* All its tiles are then one. */
      map->greatest = 1;
      gegl_buffer_set_color_from_pixel (map->buffer, &job->bounds,
                                        &map->greatest, format);
      return map;
    }
  iter = gegl_buffer_iterator_new (map->buffer, &job->bounds, 0, format,
                                   GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next (iter))
    {
      float *values = iter->items[0].data;

      lb_blur_radii (&optics, lb_rect_from_gegl (&job->bounds),
                     lb_rect_from_gegl (&iter->items[0].roi), NULL, values);
      for (int i = 0; i < iter->length; i++)
        {
          values[i] = fabsf (values[i]);
          map->least = MIN (map->least, values[i]);
          map->greatest = MAX (map->greatest, values[i]);
        }
    }
  return map;
}
