/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Prints a table of what each model that is there costs at 24 megapixels, in
 * processor seconds: by itself, and with all that is done round it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "render/focus/auto-focus.h"
#include "render/matte/subject.h"
#include "sources/model/model-source.h"
#include "sources/model/session.h"

#define N_THREADS 2

static double
seconds (void)
{
  return (double)clock () / CLOCKS_PER_SEC;
}

static double
megabytes (const char *field)
{
  g_autofree char *status = NULL;

  g_assert_true (
      g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  return strtod (strstr (status, field) + strlen (field), NULL) / 1024;
}

static void
forget_peak_memory (void)
{
  FILE *file = fopen ("/proc/self/clear_refs", "w");

  g_assert_true (file && fputs ("5", file) >= 0 && fclose (file) == 0);
}

/* A red ball on grainy green. */
static GeglBuffer *
new_photo (int width, int height)
{
  const Babl *format = babl_format ("R'G'B' u8");
  GeglBuffer *photo =
      gegl_buffer_new (GEGL_RECTANGLE (0, 0, width, height), format);
  g_autofree guint8 *row = g_new (guint8, (gsize)3 * width);
  guint noise = 1;

  for (int y = 0; y < height; y++)
    {
      for (int x = 0; x < width; x++)
        {
          const double across = 2.0 * x / width - 1,
                       down = 2.0 * y / height - 1;
          const int channel = across * across + down * down < 0.4 ? 0 : 1;

          noise = noise * 1664525 + 1013904223;
          for (int c = 0; c < 3; c++)
            row[3 * x + c] = (noise >> 26) + (c == channel) * 150;
        }
      gegl_buffer_set (photo, GEGL_RECTANGLE (0, y, width, 1), 0, format, row,
                       GEGL_AUTO_ROWSTRIDE);
    }
  return photo;
}

/* Loading it, and one run. */
static double
time_model_alone (const char *path, const GeglRectangle *size)
{
  g_autofree float *values =
      g_new0 (float, (gsize)3 * size->width * size->height);
  const LbOrtTensor input = { size->width, size->height, values, 0 };
  const double start = seconds ();
  g_autoptr (LbSession) session = lb_session_new (path, N_THREADS, NULL);
  LbOrtTensor output;

  g_assert_true (session && lb_session_run (session, &input, &output, NULL));
  g_free (output.values);
  return seconds () - start;
}

/* To the layer's size, with automatic focus. */
static double
time_fitting (LbRole role, const LbPlacedMap *map, GeglBuffer *photo)
{
  const GeglRectangle *bounds = gegl_buffer_get_extent (photo);
  const double start = seconds ();
  LbSettings settings = { .auto_focus = TRUE };
  g_autoptr (LbDepthMap) depth = NULL;
  g_autoptr (LbAutoFocus) auto_focus = NULL;

  if (role == LB_ROLE_SUBJECT)
    lb_subject_free (lb_subject_new (map, bounds, NULL, NULL, NULL));
  else
    {
      depth = lb_depth_map_fit (map, &(LbFitOptions){ 0 }, photo, bounds, NULL);
      auto_focus = lb_auto_focus_new (depth, NULL, NULL);
      lb_auto_focus_apply (auto_focus, &settings);
    }
  return seconds () - start;
}

static void
measure (const LbModel *model, const char *path, int width, int height)
{
  g_autoptr (GeglBuffer) photo = new_photo (width, height);
  const LbSourceRequest request = { .role = model->role, .picture = photo };
  const double before = megabytes ("VmRSS:");
  double start, loading, alone, peak, kept, fitting;
  LbPlacedMap map;

  forget_peak_memory ();
  start = seconds ();
  g_assert_true (lb_model_source.load (&request, &map, NULL) && map.buffer);
  loading = seconds () - start;
  peak = megabytes ("VmHWM:") - before;
  kept = megabytes ("VmRSS:") - before;
  alone = time_model_alone (path, &map.extent);
  fitting = time_fitting (model->role, &map, photo);
  printf ("| %s | %d × %d | %.2f s | %.2f s | %.2f s | %.0f MB | %.0f MB |\n",
          model->file_name, width, height, alone, loading, fitting, peak,
          MAX (kept, 0));
  lb_placed_map_clear (&map);
}

int
main (void)
{
  gegl_init (NULL, NULL);
  g_object_set (gegl_config (), "threads", N_THREADS, "swap", "RAM",
                "tile-cache-size", (guint64)4 << 30, NULL);
  puts ("| Model | Picture | Model alone | From picture to map | Enlarging, "
        "focusing | Peak memory | Kept |\n|---|---|---|---|---|---|---|");
  for (LbRole role = 0; role < LB_N_ROLES; role++)
    {
      const LbModel *model = lb_model_for_role (role);
      g_autofree char *path = lb_model_find (model);

      if (path)
        {
          measure (model, path, 6000, 4000);
          measure (model, path, 12000, 2000);
        }
    }
  return 0;
}
