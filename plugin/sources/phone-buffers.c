/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A placed photo's parts as GeglBuffers. */
#include <string.h>

#include "host/drawable.h"
#include "phone-placing.h"
#include "render/render.h"
#include "sources/phone/orientation.h"

#define STRIP_HEIGHT 256
#define PIXELS_FOR_A_THREAD 65536

/* The stored pixels in the order in which an orientation shows them. */
typedef struct
{
  const guint8 *first;
  gssize right;
  gssize down;
  GeglRectangle extent;
} View;

static View
view_of (const GdkPixbuf *picture, int orientation)
{
  const gboolean swaps = lb_orientation_swaps (orientation);
  const int width = gdk_pixbuf_get_width (picture);
  const int height = gdk_pixbuf_get_height (picture);
  const int step = gdk_pixbuf_get_n_channels (picture);
  const int stride = gdk_pixbuf_get_rowstride (picture);
  View view = {
    .first = gdk_pixbuf_read_pixels (picture),
    .right = swaps ? stride : step,
    .down = swaps ? step : stride,
    .extent = { 0, 0, swaps ? height : width, swaps ? width : height },
  };

  if (lb_orientation_mirrors_x (orientation))
    {
      view.first += view.right * (view.extent.width - 1);
      view.right = -view.right;
    }
  if (lb_orientation_mirrors_y (orientation))
    {
      view.first += view.down * (view.extent.height - 1);
      view.down = -view.down;
    }
  return view;
}

/* With `depths` the format is of one float, and else of three bytes. */
static GeglBuffer *
new_buffer (const View *view, const Babl *format, const float *depths)
{
  const int width = view->extent.width;
  GeglBuffer *buffer = gegl_buffer_new (&view->extent, format);
  float *strip = g_new (float, (gsize)width *STRIP_HEIGHT);

  for (int top = 0; top < view->extent.height; top += STRIP_HEIGHT)
    {
      const int height = MIN (STRIP_HEIGHT, view->extent.height - top);
      gsize i = 0;

      for (int y = top; y < top + height; y++)
        for (int x = 0; x < width; x++, i++)
          {
            const guint8 *pixel =
                view->first + y * view->down + x * view->right;

            if (depths)
              strip[i] = depths[*pixel];
            else
              memcpy ((guint8 *)strip + 3 * i, pixel, 3);
          }
      gegl_buffer_set (buffer, GEGL_RECTANGLE (0, top, width, height), 0,
                       format, strip, GEGL_AUTO_ROWSTRIDE);
    }
  g_free (strip);
  return buffer;
}

gboolean
lb_placed_photo_get_depth (const LbPlacedPhoto *placed, LbPlacedMap *source,
                           GError **error)
{
  const Babl *format = babl_format ("Y float");
  const GdkPixbuf *map =
      lb_photo_get_part (placed->photo, LB_PHOTO_PART_DEPTH, error);
  View view;

  if (!map)
    return FALSE;
  view = view_of (map, placed->orientation);
  *source = (LbPlacedMap){
    .buffer = new_buffer (&view, format, lb_photo_get_depths (placed->photo)),
    .extent = view.extent,
    .format = format,
    .placement = placed->placement,
    .is_decoded = TRUE,
  };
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
  const GdkPixbuf *original =
      lb_photo_get_part (placed->photo, LB_PHOTO_PART_ORIGINAL, error);
  g_autoptr (GeglBuffer) picture = NULL;
  g_autoptr (GeglBuffer) below = NULL;
  View view;

  if (!original)
    return NULL;
  view = view_of (original, placed->orientation);
  picture = new_buffer (&view, original_format (placed->photo), NULL);
  below = lb_drawable_get_buffer (drawable);
  return lay_over (below, picture, &placed->placement);
}
