/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "photo.h"

void
bench_start (int n_threads)
{
  gegl_init (NULL, NULL);
  g_object_set (gegl_config (), "threads", n_threads, "swap", "RAM",
                "tile-cache-size", (guint64)16 << 30, NULL);
}

double
bench_seconds (void)
{
  return (double)g_get_monotonic_time () / G_USEC_PER_SEC;
}

GeglBuffer *
bench_photo (int width, int height, const Babl *format, float level)
{
  GeglBuffer *photo =
      gegl_buffer_new (GEGL_RECTANGLE (0, 0, width, height), format);
  float *row = g_new (float, (size_t)width * 4);
  guint32 random = 1;

  for (int y = 0; y < height; y++)
    {
      const float across = 0.1f / width;
      const float down = 0.3f * y / height;

      for (ptrdiff_t x = 0; x < width; x++)
        {
          gboolean is_lamp = x % 131 < 5 && y % 109 < 5;

          for (int c = 0; c < 3; c++)
            {
              random = random * 1664525u + 1013904223u;
              row[4 * x + c] = level * (is_lamp ? 1
                                                : c * x * across + down +
                                                      (random >> 8) * 0x1p-27f);
            }
          row[4 * x + 3] = level;
        }
      gegl_buffer_set (photo, GEGL_RECTANGLE (0, y, width, 1), 0,
                       babl_format ("RGBA float"), row, GEGL_AUTO_ROWSTRIDE);
    }
  g_free (row);
  return photo;
}

GeglBuffer *
bench_load_raw (const char *name, const char *format)
{
  g_autoptr (GError) error = NULL;
  g_autofree gint32 *words = NULL;
  GeglBuffer *buffer;

  if (!name)
    return NULL;
  if (!g_file_get_contents (name, (char **)&words, NULL, &error))
    g_error ("%s", error->message);
  buffer = gegl_buffer_new (GEGL_RECTANGLE (0, 0, words[0], words[1]),
                            babl_format (format));
  gegl_buffer_set (buffer, NULL, 0, NULL, words + 2, GEGL_AUTO_ROWSTRIDE);
  return buffer;
}
