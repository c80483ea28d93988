/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps the last depth maps in parasites of GIMP itself: it cannot save a
 * drawable among the last values, and an image's parasite would be duplicated
 * with it. */
#include "last-map.h"

#include "apply/procedure.h"
#include "sources/phone-source.h"

/* No image has this id. */
#define ANY_IMAGE 0

static char *
parasite_name (gint32 image)
{
  return g_strdup_printf (LB_PROCEDURE "-depth-map-%d", image);
}

static gint32
image_of (gint32 drawable)
{
  LbDrawableInfo info;

  return lb_drawable_describe (drawable, &info) ? info.image : ANY_IMAGE;
}

static void
store (gint32 image, gint32 depth_map)
{
  g_autofree char *name = parasite_name (image);
  GimpParasite *parasite =
      gimp_parasite_new (name, 0, sizeof depth_map, &depth_map);

  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}

static gint32
load (gint32 image, gint32 fallback)
{
  g_autofree char *name = parasite_name (image);
  GimpParasite *parasite = gimp_get_parasite (name);
  gint32 depth_map = fallback;

  if (!parasite)
    return fallback;
  if (parasite->size == sizeof depth_map)
    depth_map = *(const gint32 *)parasite->data;
  gimp_parasite_free (parasite);
  return depth_map;
}

void
lb_last_map_remember (gint32 drawable, gint32 depth_map)
{
  store (image_of (drawable), depth_map);
  store (ANY_IMAGE, lb_is_photo_depth (depth_map) ? depth_map : LB_NO_DRAWABLE);
}

gint32
lb_last_map_recall (gint32 drawable)
{
  return load (image_of (drawable), load (ANY_IMAGE, LB_NO_DRAWABLE));
}
