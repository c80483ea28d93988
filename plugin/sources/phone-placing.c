/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finds the layer that shows the photo, and which way up. */
#include "phone-placing.h"

#include <string.h>

#include "error.h"
#include "host/drawable.h"
#include "host/image.h"
#include "i18n.h"
#include "sources/phone/match.h"

#define STRIP_HEIGHT 64
/* Besides the drawable.  Each one of the photo's shape is read in full. */
#define MAX_LAYERS 4

static LbBrightnessGrid *
read_grid (gint32 drawable, const GeglRectangle *size)
{
  g_autoptr (GeglBuffer) buffer = lb_drawable_get_buffer (drawable);
  const Babl *format =
      babl_format_with_space ("R'G'B' u8", gegl_buffer_get_format (buffer));
  const gsize stride = (gsize)size->width * 3;
  guint8 *strip = g_malloc (stride * STRIP_HEIGHT);
  LbBrightnessGrid *grid = lb_brightness_grid_new (size->width, size->height);

  for (int y = 0; y < size->height; y++)
    {
      if (y % STRIP_HEIGHT == 0)
        gegl_buffer_get (buffer,
                         GEGL_RECTANGLE (0, y, size->width, STRIP_HEIGHT), 1,
                         format, strip, stride, GEGL_ABYSS_NONE);
      lb_brightness_grid_add_row (grid, y, strip + y % STRIP_HEIGHT * stride,
                                  3);
    }
  g_free (strip);
  return grid;
}

/* GIMP resets the image's tag when it turns the picture upright, which a script
 * or the user may have kept it from doing. */
static int
likeliest_orientation (const LbPhotoInfo *info, gint32 image)
{
  g_autofree char *metadata = lb_image_serialize_metadata (image);
  g_autofree char *kept =
      g_strdup_printf ("\"Exif.Image.Orientation\">%d<", info->orientation);

  return metadata && strstr (metadata, kept) ? 1 : info->orientation;
}

/* The drawable comes first.  It may be a mask or a layer of retouching, and
 * then the photo is likely to be near the bottom. */
static GArray *
list_candidates (gint32 drawable, gint32 image)
{
  g_autoptr (GArray) layers = lb_image_list_layers (image);
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (gint32));

  g_array_append_val (candidates, drawable);
  for (guint i = layers->len; i-- > 0 && candidates->len <= MAX_LAYERS;)
    if (g_array_index (layers, gint32, i) != drawable)
      g_array_append_val (candidates, g_array_index (layers, gint32, i));
  return candidates;
}

static LbMatch
find_best_match (LbPlacedPhoto *placed, const LbBrightnessGrid *photo,
                 gint32 drawable, const LbDrawableInfo *target)
{
  g_autoptr (GArray) candidates = list_candidates (drawable, target->image);
  const int likeliest =
      likeliest_orientation (lb_photo_get_info (placed->photo), target->image);
  LbMatch best = LB_MATCH_OTHER_SHAPE;

  for (guint i = 0; i < candidates->len && best > LB_MATCH_MOVED; i++)
    {
      const gint32 candidate = g_array_index (candidates, gint32, i);
      g_autofree LbBrightnessGrid *layer = NULL;
      int orientation = likeliest;
      LbDrawableInfo info;
      LbMatch match;

      if (!lb_drawable_describe (candidate, &info) ||
          !lb_match_shape (photo, info.placement.width, info.placement.height))
        continue;
      layer = read_grid (candidate, &info.placement);
      match = lb_match (photo, layer, &orientation);
      if (match < best)
        {
          best = match;
          placed->orientation = orientation;
          placed->placement = info.placement;
          placed->placement.x -= target->placement.x;
          placed->placement.y -= target->placement.y;
        }
    }
  return best;
}

gboolean
lb_photo_place (LbPlacedPhoto *placed, LbPhoto *photo, gint32 drawable,
                gboolean is_other, GError **error)
{
  g_autoptr (GdkPixbuf) thumbnail =
      lb_photo_read_picture (photo, LB_PHOTO_PART_THUMBNAIL, error);
  g_autofree LbBrightnessGrid *grid = NULL;
  LbDrawableInfo target;
  LbMatch match = LB_MATCH_OTHER_SHAPE;

  if (!thumbnail)
    return FALSE;
  grid = lb_brightness_grid_new_from_pixbuf (thumbnail);
  grid->width = lb_photo_get_info (photo)->width;
  grid->height = lb_photo_get_info (photo)->height;

  *placed = (LbPlacedPhoto){ .photo = photo };
  if (lb_drawable_describe (drawable, &target))
    match = find_best_match (placed, grid, drawable, &target);
  placed->is_doubtful = is_other && match == LB_MATCH_UNLIKE;
  if (match <= LB_MATCH_FEATURELESS || placed->is_doubtful)
    return TRUE;
  g_set_error (error, LB_ERROR, LB_ERROR_DRAWABLE,
               _ ("The photo's depth map cannot be placed, because the image "
                  "has been cropped, turned or painted over. Blur first and "
                  "crop afterwards, or add the depth as a layer before you "
                  "crop."));
  return FALSE;
}
