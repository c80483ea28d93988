/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Has babl convert each opaque grey once, and other pixels as they come. */
#include "depth-map-levels.h"

struct LbLevels
{
  LbReader stored;
  LbReader converted;
  const Babl *fish;
  /* Of the stored pixels; a channel has one or two bytes. */
  int channel_size;
  int n_channels;
  /* NULL if they are of another kind. */
  float *table;
};

static inline guint
channel (const void *pixels, ptrdiff_t index, int size)
{
  return size == 1 ? ((const guint8 *)pixels)[index]
                   : ((const guint16 *)pixels)[index];
}

static inline gboolean
is_opaque_gray (const void *row, ptrdiff_t x, int size, int n_channels)
{
  const ptrdiff_t first = x * n_channels;
  const guint level = channel (row, first, size);

  return (n_channels < 3 || (channel (row, first + 1, size) == level &&
                             channel (row, first + 2, size) == level)) &&
         (n_channels % 2 ||
          channel (row, first + n_channels - 1, size) == (1u << 8 * size) - 1);
}

static inline void
convert_row (const LbLevels *levels, const guint8 *row, float *out, int width,
             int size, int n_channels)
{
  const float *table = levels->table;

  for (ptrdiff_t x = 0; x < width;)
    {
      ptrdiff_t first;

      for (; x < width && is_opaque_gray (row, x, size, n_channels); x++)
        out[x] = table[channel (row, x * n_channels, size)];
      first = x;
      while (x < width && !is_opaque_gray (row, x, size, n_channels))
        x++;
      if (x > first)
        babl_process (levels->fish, row + first * n_channels * size,
                      out + first, x - first);
    }
}

static void
read_levels (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const LbLevels *levels = data;
  const int size = levels->channel_size;
  const int n_channels = levels->n_channels;
  const ptrdiff_t stored_size = (ptrdiff_t)rect.width * n_channels * size;
  g_autofree guint8 *stored = g_try_malloc_n (rect.height, stored_size);

  if (!stored)
    {
      levels->converted.read (levels->converted.data, rect, pixels, row_size);
      return;
    }
  levels->stored.read (levels->stored.data, rect, stored, stored_size);
  for (int y = 0; y < rect.height; y++)
    {
      const guint8 *row = stored + y * stored_size;
      float *out = (float *)((char *)pixels + y * row_size);

      /* The commonest maps get a loop of their own. */
      if (size == 1 && n_channels == 1)
        convert_row (levels, row, out, rect.width, 1, 1);
      else
        convert_row (levels, row, out, rect.width, size, n_channels);
    }
}

static float *
tabulate (const LbLevels *levels)
{
  const int n_levels = 1 << 8 * levels->channel_size;
  const int n_channels = levels->n_channels;
  void *grays =
      g_try_malloc_n (n_levels, (gsize)n_channels * levels->channel_size);
  float *table = grays ? g_try_new (float, n_levels) : NULL;

  for (int i = 0; table && i < n_levels * n_channels; i++)
    {
      const gboolean is_alpha =
          n_channels % 2 == 0 && i % n_channels == n_channels - 1;
      const int level = is_alpha ? n_levels - 1 : i / n_channels;

      if (levels->channel_size == 1)
        ((guint8 *)grays)[i] = level;
      else
        ((guint16 *)grays)[i] = level;
    }
  if (table)
    babl_process (levels->fish, grays, table, n_levels);
  g_free (grays);
  return table;
}

LbLevels *
lb_levels_new (LbWorkers *workers, GeglBuffer *buffer, const Babl *format)
{
  const Babl *stored = gegl_buffer_get_format (buffer);
  const Babl *type = babl_format_get_type (stored, 0);
  LbLevels *levels = g_new (LbLevels, 1);

  *levels = (LbLevels){
    .stored = lb_workers_reader (workers, buffer, stored),
    .converted = lb_workers_reader (workers, buffer, format),
    .fish = babl_fish (stored, format),
    .channel_size = type == babl_type ("u8") ? 1 : 2,
    .n_channels = babl_format_get_n_components (stored),
  };
  /* Whatever the channels mean, a pixel found in the table is one that was
   * converted to make it. */
  if (!babl_format_is_palette (stored) && levels->n_channels <= 4 &&
      babl_format_get_bytes_per_pixel (stored) ==
          levels->n_channels * levels->channel_size)
    levels->table = tabulate (levels);
  return levels;
}

void
lb_levels_free (LbLevels *levels)
{
  g_free (levels->table);
  g_free (levels);
}

LbReader
lb_levels_reader (LbLevels *levels)
{
  return levels->table ? (LbReader){ read_levels, levels } : levels->converted;
}
