/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* exporter.h for GIMP 2.10. */
#include <libgimp/gimp.h>

#include "exporter.h"

#define INT(value) GIMP_PDB_INT32, (gint32)(value)
#define FLOAT(value) GIMP_PDB_FLOAT, (double)(value)
#define STRING(value) GIMP_PDB_STRING, (value)
#define COMMON(name)                                                           \
  INT (GIMP_RUN_NONINTERACTIVE), GIMP_PDB_IMAGE, image, GIMP_PDB_DRAWABLE,     \
      layer, STRING (name), STRING (name)

GBytes *
lb_exporter_get_parasite (gint32 image, const char *name)
{
  GimpParasite *parasite = gimp_image_get_parasite (image, name);
  GBytes *bytes = parasite ? g_bytes_new (parasite->data, parasite->size)
                           : g_bytes_new (NULL, 0);

  gimp_parasite_free (parasite);
  return bytes;
}

static void
convert_to_srgb (gint32 image)
{
  g_autoptr (GObject) own = (GObject *)gimp_image_get_color_profile (image);
  g_autoptr (GObject) srgb = (GObject *)gimp_color_profile_new_rgb_srgb ();

  if (own && gimp_image_base_type (image) == GIMP_RGB)
    gimp_image_convert_color_profile (
        image, (GimpColorProfile *)srgb,
        GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, TRUE);
}

static GimpParam *
save_jpeg (gint32 image, const char *path, const LbEncoding *encoding,
           int *n_results)
{
  static const int subsampling[2][2] = { { 2, 3 }, { 1, 0 } };
  g_autoptr (GBytes) parasite =
      lb_exporter_get_parasite (image, "gimp-comment");
  g_autofree char *comment = g_strndup (g_bytes_get_data (parasite, NULL),
                                        g_bytes_get_size (parasite));
  const gint32 layer = gimp_image_flatten (image);

  return gimp_run_procedure ("file-jpeg-save", n_results, COMMON (path),
                             FLOAT (encoding->quality / 100.0), FLOAT (0),
                             INT (TRUE), INT (TRUE),
                             STRING (comment ? comment : ""),
                             INT (subsampling[encoding->subsampling_x - 1]
                                             [encoding->subsampling_y - 1]),
                             INT (TRUE), INT (0), INT (0), GIMP_PDB_END);
}

/* gimp-file-save would give every option 0, the quality too. */
static GimpParam *
save (gint32 image, gint32 layer, const char *path, const LbEncoding *encoding,
      int *n_results)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  switch (encoding->format)
    {
    case LB_FORMAT_JPEG:
      return save_jpeg (image, path, encoding, n_results);
    case LB_FORMAT_WEBP:
      return gimp_run_procedure (
          "file-webp-save", n_results, COMMON (path), INT (0),
          INT (encoding->is_lossless), FLOAT (encoding->quality), FLOAT (100),
          INT (FALSE), INT (FALSE), INT (FALSE), INT (0), INT (TRUE),
          INT (TRUE), INT (TRUE), INT (0), INT (FALSE), GIMP_PDB_END);
    case LB_FORMAT_HEIC:
    case LB_FORMAT_AVIF:
      return gimp_run_procedure (
          encoding->format == LB_FORMAT_HEIC ? "file-heif-save"
                                             : "file-heif-av1-save",
          n_results, COMMON (uri), INT (encoding->quality), INT (FALSE),
          GIMP_PDB_END);
    default:
      return gimp_run_procedure ("gimp-file-save", n_results, COMMON (path),
                                 GIMP_PDB_END);
    }
}

char *
lb_exporter_run (gint32 image, gint32 layer, const char *path,
                 const LbEncoding *encoding)
{
  const LbFileFormat format = encoding->format;
  GimpParam *results;
  char *reason = NULL;
  int n_results;

  /* These exporters take every image's numbers for sRGB. */
  if (format == LB_FORMAT_HEIC || format == LB_FORMAT_AVIF ||
      format == LB_FORMAT_JPEG_XL || format == LB_FORMAT_WITHOUT_PROFILE)
    convert_to_srgb (image);
  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_PLUGIN);
  results = save (image, layer, path, encoding, &n_results);
  if (results[0].data.d_status != GIMP_PDB_SUCCESS)
    reason = g_strdup (gimp_get_pdb_error ());
  gimp_destroy_params (results, n_results);
  gimp_plugin_set_pdb_error_handler (GIMP_PDB_ERROR_HANDLER_INTERNAL);
  return reason;
}
