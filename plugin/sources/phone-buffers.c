/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A placed photo's parts as GeglBuffers. */
#include <string.h>

#include "host/drawable.h"
#include "i18n.h"
#include "phone-placing.h"
#include "render/depth/turning.h"
#include "render/render.h"

#define PIXELS_FOR_A_THREAD 65536

gboolean
lb_placed_photo_get_map (const LbPlacedPhoto *placed, LbPhotoPart part,
                         LbPlacedMap *map, GError **error)
{
  const Babl *format = babl_format ("Y float");
  g_auto (LbFloatMap) stored = { 0 };

  if (!lb_photo_read_map (placed->photo, part, &stored, error))
    return FALSE;
  *map = (LbPlacedMap){
    .buffer = lb_buffer_new_upright (stored.values, format, stored.width,
                                     stored.height, GEGL_AUTO_ROWSTRIDE,
                                     placed->orientation),
    .format = format,
    .placement = placed->placement,
    .is_decoded = TRUE,
  };
  map->extent = *gegl_buffer_get_extent (map->buffer);
  if (placed->is_doubtful)
    map->note = _ ("The image does not look like the photo that the depth "
                   "map comes from. If it has been cropped or turned, the "
                   "map will not line up.");
  else if (part == LB_PHOTO_PART_DEPTH &&
           lb_photo_get_info (placed->photo)->is_depth_stretched)
    map->note = _ ("The photo's depth map has another shape than the photo, "
                   "and was stretched to fit.");
  return TRUE;
}

/* sRGB stands in for a profile that babl cannot follow. */
static const Babl *
original_format (const LbPhoto *photo)
{
  GBytes *profile = lb_photo_get_profile (photo);
  const char *fault = NULL;
  const Babl *space =
      profile
          ? babl_space_from_icc (g_bytes_get_data (profile, NULL),
                                 g_bytes_get_size (profile),
                                 BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &fault)
          : NULL;

  return babl_format_with_space (
      "R'G'B' u8", space && !babl_space_is_cmyk (space) ? space : NULL);
}

typedef struct
{
  GeglBuffer *picture;
  GeglRectangle placement;
  GeglBuffer *result;
} Laying;

static void
read_scaled (const Laying *laying, const GeglRectangle *area,
             const Babl *format, float *pixels)
{
  const GeglRectangle *size = gegl_buffer_get_extent (laying->picture);
  const GeglRectangle *placement = &laying->placement;
  const GeglRectangle part = { area->x - placement->x, area->y - placement->y,
                               area->width, area->height };
  const int n_channels = babl_format_get_n_components (format);
  const double across = (double)size->width / placement->width;
  const double down = (double)size->height / placement->height;
  GeglBufferMatrix2 scale = { { { across, 0 }, { 0, down } } };
  GeglSampler *sampler;

  if (across == 1 && down == 1)
    {
      gegl_buffer_get (laying->picture, &part, 1, format, pixels,
                       GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      return;
    }
  sampler =
      gegl_buffer_sampler_new (laying->picture, format, GEGL_SAMPLER_CUBIC);
  for (int y = part.y; y < part.y + part.height; y++)
    for (int x = part.x; x < part.x + part.width; x++, pixels += n_channels)
      gegl_sampler_get (sampler, (x + 0.5) * across, (y + 0.5) * down, &scale,
                        pixels, GEGL_ABYSS_CLAMP);
  g_object_unref (sampler);
}

/* Replaces the colours, and keeps the alpha. */
static void
lay_area (const GeglRectangle *area, gpointer data)
{
  const Laying *laying = data;
  const Babl *format =
      lb_render_format (gegl_buffer_get_format (laying->result));
  const ptrdiff_t n_channels = babl_format_get_n_components (format);
  GeglBufferIterator *iter =
      gegl_buffer_iterator_new (laying->result, area, 0, format,
                                GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 1);

  while (gegl_buffer_iterator_next (iter))
    {
      float *pixels = iter->items[0].data;
      float *colors = g_new0 (float, (iter->length * n_channels));

      read_scaled (laying, &iter->items[0].roi, format, colors);
      for (ptrdiff_t i = 0; i < iter->length * n_channels; i += n_channels)
        memcpy (pixels + i, colors + i, (n_channels - 1) * sizeof *pixels);
      g_free (colors);
    }
}

/* `picture` scaled to the placement, wherever `below` is not transparent. */
static GeglBuffer *
lay_over (GeglBuffer *below, GeglBuffer *picture,
          const GeglRectangle *placement)
{
  const GeglRectangle *extent = gegl_buffer_get_extent (below);
  Laying laying = { picture, *placement,
                    gegl_buffer_new (extent, gegl_buffer_get_format (below)) };
  GeglRectangle area;

  gegl_buffer_copy (below, extent, GEGL_ABYSS_NONE, laying.result, extent);
  if (gegl_rectangle_intersect (&area, extent, placement))
    gegl_parallel_distribute_area (&area, PIXELS_FOR_A_THREAD,
                                   GEGL_SPLIT_STRATEGY_HORIZONTAL, lay_area,
                                   &laying);
  return laying.result;
}

GeglBuffer *
lb_placed_photo_get_original (const LbPlacedPhoto *placed, gint32 drawable,
                              GError **error)
{
  g_autoptr (GdkPixbuf) original =
      lb_photo_read_picture (placed->photo, LB_PHOTO_PART_ORIGINAL, error);
  const Babl *format = original_format (placed->photo);
  g_autoptr (GeglBuffer) picture = NULL;
  g_autoptr (GeglBuffer) below = NULL;

  if (!original)
    return NULL;
  if (gdk_pixbuf_get_has_alpha (original))
    format = babl_format_with_space ("R'G'B'A u8", format);
  picture = lb_buffer_new_upright (
      gdk_pixbuf_read_pixels (original), format,
      gdk_pixbuf_get_width (original), gdk_pixbuf_get_height (original),
      gdk_pixbuf_get_rowstride (original), placed->orientation);
  below = lb_drawable_get_buffer (drawable);
  return lay_over (below, picture, &placed->placement);
}
