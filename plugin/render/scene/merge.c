/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* GIMP's Replace mode, in linear light. */
#include "merge.h"

#include "render/render.h"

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

void
lb_merge (GeglBuffer *result, GeglBuffer *original, GeglBuffer *selection,
          const GeglRectangle *area, gboolean alpha_is_locked)
{
  const Babl *format = lb_render_format (gegl_buffer_get_format (original));
  const ptrdiff_t n_channels = babl_format_get_n_components (format);
  GeglBufferIterator *iter = gegl_buffer_iterator_new (
      result, area, 0, format, GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 3);

  gegl_buffer_iterator_add (iter, original, area, 0, format, GEGL_ACCESS_READ,
                            GEGL_ABYSS_NONE);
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
                     alpha_is_locked);
    }
}
