/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Any layer, mask or channel of any image, as a source. */
#include <math.h>

#include "error.h"
#include "file/file-source.h"
#include "host/appearance.h"
#include "host/drawable.h"
#include "i18n.h"
#include "sources.h"

/* Whether the map was drawn where it belongs.  One of another size that leaves
 * visible pixels uncovered is taken for a reduced picture of the whole layer,
 * as File > Open as Layers gives. */
static gboolean
lines_up (const LbDrawableInfo *layer, const LbDrawableInfo *map)
{
  GeglRectangle visible;

  if (map->image != layer->image)
    return FALSE;
  if (!gegl_rectangle_intersect (&visible, &layer->placement, &layer->canvas))
    visible = layer->placement;
  return (map->placement.width == layer->placement.width &&
          map->placement.height == layer->placement.height) ||
         gegl_rectangle_contains (&map->placement, &visible) ||
         gegl_rectangle_contains (&map->placement, &layer->canvas);
}

/* As Layer > Crop to Content leaves one.  A reduced copy of the whole layer
 * would have the layer's shape. */
static gboolean
is_cropped_cut_out (const LbDrawableInfo *layer, const LbDrawableInfo *matte,
                    GeglBuffer *pixels)
{
  const double height = (double)matte->placement.width *
                        layer->placement.height / layer->placement.width;

  return matte->image == layer->image &&
         babl_format_has_alpha (gegl_buffer_get_format (pixels)) &&
         fabs (height - matte->placement.height) > 1;
}

/* Grey painted or pasted into a mask or channel is converted like a layer's,
 * whatever the precision, so one format reads them all.  A gamma of 1 marks a
 * PNG as data, unless that PNG is the photo and the map was painted in it. */
static const Babl *
gray_format (gint32 depth_map, const Babl *format, gboolean is_in_photo)
{
  return !is_in_photo && lb_drawable_is_gamma_1_png (depth_map)
             ? lb_depth_stored_format (format)
             : lb_depth_format (format);
}

static gboolean
is_available (const LbSourceRequest *request, GError **error)
{
  LbDrawableInfo info;

  if (lb_drawable_describe (request->drawable, &info))
    return TRUE;
  g_set_error_literal (
      error, LB_ERROR, LB_ERROR_SETTINGS,
      request->role == LB_ROLE_DEPTH
          ? _ ("The depth map has been deleted, or is not part of an image. "
               "Choose another one, or none.")
          : _ ("The subject matte has been deleted, or is not part of an "
               "image. Choose another one, or none."));
  return FALSE;
}

static gboolean
load (const LbSourceRequest *request, LbPlacedMap *placed, GError **error)
{
  LbDrawableInfo layer = { 0 }, map = { 0 };

  if (!is_available (request, error))
    return FALSE;
  lb_drawable_describe (request->target, &layer);
  lb_drawable_describe (request->drawable, &map);
  placed->buffer = lb_drawable_get_shown_buffer (request->drawable);
  if (!placed->buffer)
    {
      g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
                   _ ("GIMP could not apply the map's filters. Merge them, or "
                      "turn them off."));
      return FALSE;
    }
  placed->extent =
      (GeglRectangle){ 0, 0, map.placement.width, map.placement.height };
  placed->format =
      gray_format (request->drawable, gegl_buffer_get_format (placed->buffer),
                   map.image == layer.image);
  placed->placement =
      lines_up (&layer, &map) ||
              (request->role == LB_ROLE_SUBJECT &&
               is_cropped_cut_out (&layer, &map, placed->buffer))
          ? map.placement
          : layer.placement;
  placed->placement.x -= layer.placement.x;
  placed->placement.y -= layer.placement.y;
  return lb_file_source_complete (request, placed, error);
}

const LbSource lb_drawable_source = { .name = "drawable",
                                      .is_available = is_available,
                                      .load = load };
