/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Moves a drawable's pixels to a file, from one, or through its shadow. */
#include "probe.h"

#include "host/drawable.h"

#define STRIP_HEIGHT 128

static gboolean
copy_through_shadow (gint32 drawable, GeglBuffer *buffer, const Babl *format)
{
  const GeglRectangle *all = gegl_buffer_get_extent (buffer);
  g_autoptr (GeglBuffer) shadow = lb_drawable_get_shadow (drawable);
  void *pixels = g_malloc_n ((gsize)all->width * STRIP_HEIGHT,
                             babl_format_get_bytes_per_pixel (format));

  for (int y = 0; y < all->height; y += STRIP_HEIGHT)
    {
      const GeglRectangle strip = { 0, y, all->width,
                                    MIN (STRIP_HEIGHT, all->height - y) };

      gegl_buffer_get (buffer, &strip, 1, format, pixels, GEGL_AUTO_ROWSTRIDE,
                       GEGL_ABYSS_NONE);
      gegl_buffer_set (shadow, &strip, 0, format, pixels, GEGL_AUTO_ROWSTRIDE);
    }
  g_free (pixels);
  gegl_buffer_flush (shadow);
  return lb_drawable_merge_shadow (drawable, all);
}

static gboolean
transfer (GeglBuffer *buffer, gboolean reading, const Babl *format,
          const char *path)
{
  const GeglRectangle *all = gegl_buffer_get_extent (buffer);
  const gsize size = (gsize)all->width * all->height *
                     babl_format_get_bytes_per_pixel (format);
  char *pixels = NULL;
  gsize length;
  gboolean done;

  if (reading)
    {
      pixels = g_malloc (size);
      gegl_buffer_get (buffer, all, 1, format, pixels, GEGL_AUTO_ROWSTRIDE,
                       GEGL_ABYSS_NONE);
      done = g_file_set_contents_full (path, pixels, size,
                                       G_FILE_SET_CONTENTS_NONE, 0600, NULL);
    }
  else
    {
      done =
          g_file_get_contents (path, &pixels, &length, NULL) && length == size;
      if (done)
        gegl_buffer_set (buffer, all, 0, format, pixels, GEGL_AUTO_ROWSTRIDE);
    }
  g_free (pixels);
  return done;
}

GimpPDBStatusType
probe_run (gint32 drawable, const char *action, const char *format_name,
           const char *path)
{
  g_autoptr (GeglBuffer) buffer = NULL;
  const Babl *format;
  gboolean done;

  /* Loading every operation would take most of the time of a call. */
  if (!g_str_equal (action, "copy"))
    g_setenv ("GEGL_PATH", "/nonexistent", TRUE);
  gegl_init (NULL, NULL);
  buffer = lb_drawable_get_buffer (drawable);
  format =
      babl_format_with_space (format_name, gegl_buffer_get_format (buffer));
  if (g_str_equal (action, "copy"))
    done = copy_through_shadow (drawable, buffer, format);
  else
    done = transfer (buffer, g_str_equal (action, "read"), format, path);
  return done ? GIMP_PDB_SUCCESS : GIMP_PDB_EXECUTION_ERROR;
}
