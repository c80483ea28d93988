/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* exporter.h for GIMP 3. */
#include <libgimp/gimp.h>

#include "exporter.h"
#include "i18n.h"

/* gimp-file-save would leave out the metadata and the colour profile. */
static const char *const procedures[] = {
  [LB_FORMAT_OTHER] = "gimp-file-save",
  [LB_FORMAT_JPEG] = "file-jpeg-export",
  [LB_FORMAT_PNG] = "file-png-export",
  [LB_FORMAT_TIFF] = "file-tiff-export",
  [LB_FORMAT_WEBP] = "file-webp-export",
  [LB_FORMAT_PSD] = "file-psd-export",
  [LB_FORMAT_HEIC] = "file-heif-export",
  [LB_FORMAT_AVIF] = "file-heif-av1-export",
  [LB_FORMAT_JPEG_XL] = "file-jpegxl-export",
  [LB_FORMAT_WITHOUT_PROFILE] = "gimp-file-save",
};

GBytes *
lb_exporter_get_parasite (gint32 image, const char *name)
{
  GimpParasite *parasite =
      gimp_image_get_parasite (gimp_image_get_by_id (image), name);
  GBytes *bytes = parasite ? g_bytes_new (parasite->data, parasite->size)
                           : g_bytes_new (NULL, 0);

  gimp_parasite_free (parasite);
  return bytes;
}

static void
offer (GObject *config, const char *name, gboolean value)
{
  if (g_object_class_find_property (G_OBJECT_GET_CLASS (config), name))
    g_object_set (config, name, value, NULL);
}

static void
set_metadata (GObject *config, gint32 image)
{
  g_autoptr (GBytes) comment = lb_exporter_get_parasite (image, "gimp-comment");

  offer (config, "include-exif", TRUE);
  offer (config, "include-xmp", TRUE);
  offer (config, "include-iptc", TRUE);
  offer (config, "include-color-profile", TRUE);
  offer (config, "include-comment", g_bytes_get_size (comment) > 1);
}

static void
set_encoding (GObject *config, GimpImage *image, const LbEncoding *encoding)
{
  const int bits = gimp_image_get_precision (image) < GIMP_PRECISION_U16_LINEAR
                       ? 8
                       : encoding->deep_bits;
  g_autofree char *subsampling = g_strdup_printf (
      "sub-sampling-%dx%d", encoding->subsampling_x, encoding->subsampling_y);

  if (encoding->format == LB_FORMAT_JPEG)
    g_object_set (config, "quality", encoding->quality / 100.0, "sub-sampling",
                  subsampling, NULL);
  else if (encoding->format == LB_FORMAT_TIFF)
    offer (config, "include-thumbnail", FALSE);
  else if (encoding->format == LB_FORMAT_WEBP)
    g_object_set (config, "quality", (double)encoding->quality, "lossless",
                  encoding->is_lossless, NULL);
  else if (encoding->format == LB_FORMAT_HEIC ||
           encoding->format == LB_FORMAT_AVIF)
    g_object_set (config, "quality", encoding->quality, "save-bit-depth",
                  MIN (bits, 12), NULL);
  else if (encoding->format == LB_FORMAT_JPEG_XL)
    g_object_set (config, "save-bit-depth", bits > 8 ? 16 : 8, NULL);
}

char *
lb_exporter_run (gint32 id, gint32 layer, const char *path,
                 const LbEncoding *encoding)
{
  GimpProcedure *procedure =
      gimp_pdb_lookup_procedure (gimp_get_pdb (), procedures[encoding->format]);
  GimpImage *image = gimp_image_get_by_id (id);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GObject) config = NULL;
  char *reason = NULL;

  if (!procedure)
    return g_strdup (_ ("This GIMP has no encoder for that format."));
  config = G_OBJECT (gimp_procedure_create_config (procedure));
  g_object_set (config, "run-mode", GIMP_RUN_NONINTERACTIVE, "image", image,
                "file", file, NULL);
  set_metadata (config, id);
  set_encoding (config, image, encoding);

  gimp_plug_in_set_pdb_error_handler (gimp_get_plug_in (),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);
  gimp_value_array_unref (
      gimp_procedure_run_config (procedure, GIMP_PROCEDURE_CONFIG (config)));
  if (gimp_pdb_get_last_status (gimp_get_pdb ()) != GIMP_PDB_SUCCESS)
    reason = g_strdup (gimp_pdb_get_last_error (gimp_get_pdb ()));
  gimp_plug_in_set_pdb_error_handler (gimp_get_plug_in (),
                                      GIMP_PDB_ERROR_HANDLER_INTERNAL);
  return reason;
}
