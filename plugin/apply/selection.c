/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The selection is written through its shadow, like any drawable.  Saving it to
 * a channel would change the active layer, and round it in 8-bit images. */
#include "selection.h"

GeglBuffer *
lb_selection_copy (const LbDrawableInfo *drawable)
{
  g_autoptr (GeglBuffer) selection =
      lb_drawable_get_buffer (drawable->selection);
  GeglBuffer *copy =
      gegl_buffer_new (&drawable->canvas, gegl_buffer_get_format (selection));

  gegl_buffer_copy (selection, NULL, GEGL_ABYSS_NONE, copy, NULL);
  return copy;
}

/* Dropping the shadow's last reference sends its tiles to GIMP. */
static gboolean
merge (gint32 drawable, GeglBuffer *shadow)
{
  const GeglRectangle area = *gegl_buffer_get_extent (shadow);
  gboolean merged;

  g_object_unref (shadow);
  merged = lb_drawable_merge_shadow (drawable, &area);
  lb_drawable_free_shadow (drawable);
  return merged;
}

gboolean
lb_selection_open (const LbDrawableInfo *drawable, GeglBuffer *mask)
{
  const Babl *format = babl_format ("Y float");
  GeglBuffer *shadow = lb_drawable_get_shadow (drawable->selection);
  GeglRectangle from = drawable->canvas;
  GeglBufferIterator *iter =
      gegl_buffer_iterator_new (shadow, &drawable->canvas, 0, format,
                                GEGL_ACCESS_WRITE, GEGL_ABYSS_NONE, 2);

  from.x -= drawable->placement.x;
  from.y -= drawable->placement.y;
  gegl_buffer_iterator_add (iter, mask, &from, 0, format, GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);
  while (gegl_buffer_iterator_next (iter))
    {
      float *opened = iter->items[0].data;
      const float *selected = iter->items[1].data;

      for (int i = 0; i < iter->length; i++)
        opened[i] = selected[i] > 0;
    }
  return merge (drawable->selection, shadow);
}

gboolean
lb_drawable_replace_pixels (gint32 drawable, GeglBuffer *pixels)
{
  GeglBuffer *shadow = lb_drawable_get_shadow (drawable);

  gegl_buffer_copy (pixels, NULL, GEGL_ABYSS_NONE, shadow, NULL);
  return merge (drawable, shadow);
}

gboolean
lb_selection_clear (const LbDrawableInfo *drawable)
{
  g_autoptr (GeglBuffer) nothing =
      gegl_buffer_new (&drawable->canvas, babl_format ("Y u8"));

  return lb_drawable_replace_pixels (drawable->selection, nothing);
}
