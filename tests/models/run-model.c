/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For the tests in this folder: calls the models' interface, and prints JSON.
 *
 *   run-model download ROLE | adopt FILE | available ROLE
 *   run-model ROLE PIXELS FORMAT WIDTH HEIGHT OUT [X Y]
 *
 * PIXELS holds raw pixels of a babl format, and OUT gets the map's floats.  In
 * the environment, PROFILE names the pixels' ICC profile, CANCEL_AT the call of
 * the progress function that cancels, and KEEP a file to spoil between two
 * runs that keep the model loaded. */
#include <glib/gstdio.h>
#include <stdlib.h>

#include "error.h"
#include "sources/model/download.h"
#include "sources/model/model-source.h"

static struct
{
  int n_calls;
  double fraction;
} bar;

static gboolean
on_progress (double fraction, gpointer main_thread)
{
  const char *cancel_at = g_getenv ("CANCEL_AT");

  g_assert_true (g_thread_self () == main_thread);
  g_assert_true (fraction >= bar.fraction && fraction <= 1);
  bar.fraction = fraction;
  bar.n_calls++;
  return !cancel_at || bar.n_calls < strtol (cancel_at, NULL, 10);
}

static int
to_int (const char *text)
{
  return (int)strtol (text, NULL, 10);
}

static LbRole
to_role (const char *name)
{
  return g_str_equal (name, "depth") ? LB_ROLE_DEPTH : LB_ROLE_SUBJECT;
}

static const Babl *
find_space (void)
{
  g_autofree char *profile = NULL;
  const char *complaint;
  gsize size;

  if (!g_getenv ("PROFILE"))
    return NULL;
  g_assert_true (
      g_file_get_contents (g_getenv ("PROFILE"), &profile, &size, NULL));
  return babl_space_from_icc (
      profile, (int)size, BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &complaint);
}

static GeglBuffer *
read_picture (char **arguments)
{
  const Babl *format = babl_format_with_space (arguments[1], find_space ());
  const GeglRectangle extent = { 0, 0, to_int (arguments[2]),
                                 to_int (arguments[3]) };
  GeglBuffer *picture = gegl_buffer_new (&extent, format);
  g_autofree char *pixels = NULL;

  g_assert_true (g_file_get_contents (arguments[0], &pixels, NULL, NULL));
  gegl_buffer_set (picture, &extent, 0, format, pixels, GEGL_AUTO_ROWSTRIDE);
  return picture;
}

static void
write_map (const LbPlacedMap *map, const char *path)
{
  const gsize count = (gsize)map->extent.width * map->extent.height;
  g_autofree float *values = g_new (float, count);

  gegl_buffer_get (map->buffer, &map->extent, 1, map->format, values,
                   GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  g_assert_true (g_file_set_contents_full (
      path, (const char *)values, (gssize)(count * sizeof *values),
      G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  g_print ("\"width\": %d, \"placement\": [%d, %d, %d, %d], ",
           map->extent.width, map->placement.x, map->placement.y,
           map->placement.width, map->placement.height);
}

static void
run (int argc, char **argv, GError **error)
{
  g_autoptr (GeglBuffer) picture = read_picture (argv + 2);
  const LbStrokePoint point = { argc > 7 ? g_ascii_strtod (argv[7], NULL) : 0,
                                argc > 7 ? g_ascii_strtod (argv[8], NULL) : 0 };
  const LbSourceRequest request = { .role = to_role (argv[1]),
                                    .picture = picture,
                                    .point = argc > 7 ? &point : NULL,
                                    .progress = on_progress,
                                    .progress_data = g_thread_self () };
  LbPlacedMap map = { 0 };

  if (g_getenv ("KEEP"))
    {
      lb_models_keep_loaded (TRUE);
      g_assert_true (lb_model_source.load (&request, &map, NULL));
      g_assert_true (g_file_set_contents (g_getenv ("KEEP"), "?", 1, NULL));
      lb_placed_map_clear (&map);
      bar.fraction = 0;
    }
  lb_model_source.load (&request, &map, error);
  if (map.buffer)
    write_map (&map, argv[6]);
  lb_placed_map_clear (&map);
  lb_models_keep_loaded (FALSE);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  const LbModel *adopted;

  g_assert_cmpint (argc, >=, 3);
  gegl_init (NULL, NULL);
  g_object_set (gegl_config (), "swap", "RAM", NULL);
  g_print ("{");
  if (g_str_equal (argv[1], "download"))
    lb_model_download (lb_model_for_role (to_role (argv[2])), on_progress,
                       g_thread_self (), &error);
  else if (g_str_equal (argv[1], "available"))
    lb_model_source.is_available (
        &(LbSourceRequest){ .role = to_role (argv[2]) }, &error);
  else if (!g_str_equal (argv[1], "adopt"))
    run (argc, argv, &error);
  else if ((adopted = lb_model_adopt (argv[2], &error)))
    g_print ("\"adopted\": \"%s\", ", adopted->file_name);
  g_print ("\"calls\": %d, \"fraction\": %f, \"cancelled\": %d}\n", bar.n_calls,
           bar.fraction, g_error_matches (error, LB_ERROR, LB_ERROR_CANCELLED));
  if (error)
    g_fprintf (stderr, "%s\n", error->message);
  return error != NULL;
}
