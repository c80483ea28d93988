/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The depth and the subject that an editable blur carries, as a source.  The
 * request's drawable is the layer that carries it. */
#include "stored-source.h"

#include "error.h"
#include "host/drawable.h"
#include "i18n.h"

gboolean
lb_editable_read_maps (const LbEditable *editable, GeglBuffer *picture,
                       LbStored *stored, GError **error)
{
  LbFingerprint layer;

  lb_fingerprint_init (&layer, picture, gegl_buffer_get_extent (picture));
  return lb_stored_read (stored, editable->maps, &layer, error);
}

static gboolean
find (const LbSourceRequest *request, LbEditable *editable, GError **error)
{
  LbDrawableInfo info;

  if (lb_drawable_describe (request->drawable, &info) &&
      lb_editable_find (request->drawable, editable))
    return TRUE;
  g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
               _ ("The layer no longer has an editable blur."));
  return FALSE;
}

static gboolean
is_available (const LbSourceRequest *request, GError **error)
{
  g_auto (LbEditable) editable = { 0 };

  return find (request, &editable, error);
}

static gboolean
load (const LbSourceRequest *request, LbPlacedMap *map, GError **error)
{
  g_auto (LbEditable) editable = { 0 };
  g_auto (LbStored) stored = { 0 };
  LbPlacedMap *wanted =
      request->role == LB_ROLE_DEPTH ? &stored.depth : &stored.subject;

  if (!find (request, &editable, error) ||
      !lb_editable_read_maps (&editable, request->picture, &stored, error))
    return FALSE;
  *map = *wanted;
  wanted->buffer = NULL;
  return TRUE;
}

const LbSource lb_stored_source = { .name = "stored",
                                    .is_available = is_available,
                                    .load = load };
