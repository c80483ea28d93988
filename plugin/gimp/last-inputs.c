/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps them in parasites of GIMP itself: an image's parasite would be
 * duplicated with it. */
#include "last-inputs.h"

#include "apply/procedure.h"

/* No image has this id. */
#define ANY_IMAGE 0

/* The image; the depth as a number; `uses_original`; each role's source,
 * drawable and path; and the strokes. */
#define RECORD_TYPE "(iiba(siay)ay)"

static char *
parasite_name (gint32 image)
{
  return g_strdup_printf (LB_PROCEDURE "-inputs-%d", image);
}

static gint32
image_of (gint32 drawable)
{
  LbDrawableInfo info;

  return lb_drawable_describe (drawable, &info) ? info.image : ANY_IMAGE;
}

static void
store (gint32 image, GVariant *record)
{
  g_autofree char *name = parasite_name (image);
  GimpParasite *parasite = gimp_parasite_new (
      name, 0, g_variant_get_size (record), g_variant_get_data (record));

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

static GVariant *
load (gint32 image)
{
  g_autofree char *name = parasite_name (image);
  GimpParasite *parasite = gimp_get_parasite (name);
  g_autoptr (GBytes) bytes = NULL;

  if (!parasite)
    return NULL;
  bytes = g_bytes_new (parasite->data, parasite->size);
  gimp_parasite_free (parasite);
  return g_variant_ref_sink (
      g_variant_new_from_bytes (G_VARIANT_TYPE (RECORD_TYPE), bytes, FALSE));
}

void
lb_last_inputs_remember (gint32 drawable, const LbBlurCall *call)
{
  const gint32 image = image_of (drawable);
  g_autoptr (GBytes) strokes = lb_strokes_encode (call->strokes);
  g_autoptr (GVariant) record = NULL;
  GVariantBuilder roles;

  g_variant_builder_init (&roles, G_VARIANT_TYPE ("a(siay)"));
  for (const LbInput *input = call->inputs.roles;
       input < call->inputs.roles + LB_N_ROLES; input++)
    g_variant_builder_add (&roles, "(si^ay)",
                           input->source ? input->source->name : "",
                           input->drawable, input->path);
  record = g_variant_ref_sink (g_variant_new (
      "(iiba(siay)@ay)", image, lb_inputs_get_depth_number (&call->inputs),
      call->inputs.uses_original, &roles,
      g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, strokes, TRUE)));
  store (image, record);
  store (ANY_IMAGE, record);
}

static void
read_record (GVariant *record, LbBlurCall *call)
{
  g_autoptr (GVariant) painted = NULL;
  g_autoptr (GVariantIter) roles = NULL;
  g_autoptr (GBytes) strokes = NULL;
  LbInput *input = call->inputs.roles;
  const char *name, *path;

  g_variant_get (record, "(iiba(siay)@ay)", NULL, NULL,
                 &call->inputs.uses_original, &roles, &painted);
  for (;
       input < call->inputs.roles + LB_N_ROLES &&
       g_variant_iter_next (roles, "(&si^&ay)", &name, &input->drawable, &path);
       input++)
    {
      input->source = lb_source_lookup (name);
      g_strlcpy (input->path, path, sizeof input->path);
    }
  strokes = g_variant_get_data_as_bytes (painted);
  lb_strokes_decode (strokes, &call->strokes, NULL);
}

gboolean
lb_last_inputs_recall (gint32 drawable, LbBlurCall *call)
{
  const gint32 image = image_of (drawable);
  g_autoptr (GVariant) own = load (image);
  g_autoptr (GVariant) latest = load (ANY_IMAGE);
  gint32 latest_image = ANY_IMAGE, number = LB_NO_DRAWABLE;

  if (latest)
    g_variant_get (latest, "(iib@*@*)", &latest_image, &number, NULL, NULL,
                   NULL);
  if (own)
    read_record (own, call);
  else
    lb_inputs_set_depth_number (&call->inputs, MIN (number, LB_NO_DRAWABLE));
  return latest_image == image;
}
