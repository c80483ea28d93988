/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Has the core fit a GeglBuffer to a layer, into another GeglBuffer. */
#include "depth-map.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "depth-map-levels.h"
#include "depth-map-text.h"
#include "i18n.h"

/* The pixels around the point of focus that can outvote it. */
#define FOCUS_REACH 2
#define FOCUS_SIDE (2 * FOCUS_REACH + 1)

/* Of three names, that with the curve in which the picture is stored. */
static const Babl *
with_own_curve (const Babl *format, const char *linear, const char *perceptual,
                const char *nonlinear)
{
  const BablModelFlag flags = babl_get_model_flags (format);

  if (babl_format_is_palette (format))
    return babl_format_with_space (nonlinear, format);
  return babl_format_with_space (flags & BABL_MODEL_FLAG_LINEAR ? linear
                                 : flags & BABL_MODEL_FLAG_PERCEPTUAL
                                     ? perceptual
                                     : nonlinear,
                                 format);
}

const Babl *
lb_depth_stored_format (const Babl *picture_format)
{
  return with_own_curve (picture_format, "Y float", "Y~ float", "Y' float");
}

/* The number that white is stored as, or 0 for floats. */
static double
white_level (const Babl *format)
{
  const Babl *type = babl_format_get_type (format, 0);

  if (type == babl_type ("u8") || babl_format_is_palette (format))
    return G_MAXUINT8;
  if (type == babl_type ("u16"))
    return G_MAXUINT16;
  return type == babl_type ("u32") ? G_MAXUINT32 : 0;
}

/* GEGL makes such a PNG a space with the standard's exact primaries, which an
 * ICC profile's are too coarse to be. */
static gboolean
is_tagged_gamma_1 (const Babl *format)
{
  const Babl *space = babl_format_get_space (format);
  const Babl *curve;
  double red_x;

  babl_space_get (space, NULL, NULL, &red_x, NULL, NULL, NULL, NULL, NULL,
                  &curve, NULL, NULL);
  return white_level (format) > 0 && !babl_space_is_gray (space) &&
         curve == babl_trc ("linear") && fabs (red_x - 0.64) < 1e-9;
}

const Babl *
lb_depth_format (const Babl *picture_format)
{
  return is_tagged_gamma_1 (picture_format)
             ? lb_depth_stored_format (picture_format)
             : babl_format_with_space ("Y~ float", picture_format);
}

static void
read_adding_alpha (void *data, LbRect rect, void *pixels, ptrdiff_t row_size)
{
  const LbReader *rgb = data;

  rgb->read (rgb->data, rect, pixels, row_size);
  for (int y = 0; y < rect.height; y++)
    {
      guint8 *row = (guint8 *)pixels + y * row_size;

      for (ptrdiff_t x = rect.width - 1; x >= 0; x--)
        {
          memmove (row + 4 * x, row + 3 * x, 3);
          row[4 * x + 3] = G_MAXUINT8;
        }
    }
}

/* `format` is "R'G'B'A u8" in some space.  With a cold cache, babl takes over a
 * second to find how to add the alpha.  `inner` must outlive the reader. */
static LbReader
color_reader (LbWorkers *workers, GeglBuffer *buffer, const Babl *format,
              LbReader *inner)
{
  const Babl *opaque = babl_format_with_space ("R'G'B' u8", format);

  if (gegl_buffer_get_format (buffer) != opaque)
    return lb_workers_reader (workers, buffer, format);
  *inner = lb_workers_reader (workers, buffer, opaque);
  return (LbReader){ read_adding_alpha, inner };
}

static LbMapSource
core_source_for (const LbPlacedMap *source, const LbFitOptions *options,
                 LbWorkers *workers, LbLevels *gray, LbLevels *numbers,
                 LbReader *inner)
{
  GeglBuffer *buffer = source->buffer;
  const Babl *format = gegl_buffer_get_format (buffer);
  const Babl *srgb = babl_format ("R'G'B'A u8");
  const Babl *stored =
      with_own_curve (format, "RGBA u8", "R~G~B~A u8", "R'G'B'A u8");
  LbMapSource map = {
    .extent = lb_rect_from_gegl (&source->extent),
    .gray = lb_levels_reader (gray),
    .numbers = lb_levels_reader (numbers),
    .may_exceed_one = white_level (format) == 0,
    .encoding =
        source->is_decoded ? LB_DEPTH_ENCODING_PICTURE : options->encoding,
    .stretch = options->stretch && !source->is_decoded,
    .kind = source->kind,
    .photo_orientation = source->photo_orientation,
    .is_in_place = source->is_decoded || source->has_endless_layer,
    .is_partial = source->is_partial,
  };

  if (babl_format_has_alpha (format))
    map.alpha = lb_workers_reader (
        workers, buffer,
        babl_format_new (babl_model ("RGBA"), babl_type ("float"),
                         babl_component ("A"), NULL));
  if (!(babl_get_model_flags (format) & BABL_MODEL_FLAG_GRAY))
    {
      map.colors[0] = color_reader (workers, buffer, srgb, inner);
      if (stored != srgb)
        map.colors[1] = lb_workers_reader (workers, buffer, stored);
    }
  return map;
}

/* One run of the core. */
typedef struct
{
  const GeglRectangle *bounds;
  gboolean keeps_size;
  GeglBuffer *depths;
  LbMapSummary summary;
  LbMapReading reading;
} Fitting;

static gboolean
fit (const LbPlacedMap *source, const LbFitOptions *options, GeglBuffer *layer,
     Fitting *fitting, GError **error)
{
  g_autoptr (LbWorkers) workers =
      lb_workers_new (options->progress, options->progress_data);
  g_autoptr (LbLevels) gray =
      lb_levels_new (workers, source->buffer, source->format);
  g_autoptr (LbLevels) numbers = lb_levels_new (
      workers, source->buffer,
      lb_depth_stored_format (gegl_buffer_get_format (source->buffer)));
  LbReader inner[2];
  const LbMapJob job = {
    .map = core_source_for (source, options, workers, gray, numbers, &inner[0]),
    .placement = lb_rect_from_gegl (&source->placement),
    .guide = color_reader (
        workers, layer,
        babl_format_with_space ("R'G'B'A u8", gegl_buffer_get_format (layer)),
        &inner[1]),
    .bounds = lb_rect_from_gegl (fitting->bounds),
    .result =
        lb_workers_writer (workers, fitting->depths, babl_format ("Y float")),
    .keeps_size = fitting->keeps_size,
    .scheduler = lb_workers_scheduler (workers),
  };

  return lb_status_check (
             lb_fit_map (&job, &fitting->summary, &fitting->reading), error) &&
         lb_depth_map_check (source, &fitting->reading, &fitting->summary,
                             error);
}

LbDepthMap *
lb_depth_map_fit (const LbPlacedMap *source, const LbFitOptions *options,
                  GeglBuffer *layer, const GeglRectangle *bounds,
                  GError **error)
{
  g_autoptr (GeglBuffer) depths =
      gegl_buffer_new (bounds, babl_format ("Y float"));
  const double white = white_level (gegl_buffer_get_format (source->buffer));
  Fitting fitting = { .bounds = bounds, .depths = depths };
  LbDepthMap *map;

  if (!fit (source, options, layer, &fitting, error))
    return NULL;
  map = g_new (LbDepthMap, 1);
  *map = (LbDepthMap){
    .buffer = g_steal_pointer (&depths),
    /* The slices must be the same for each part of an endless layer. */
    .least = source->has_endless_layer ? 0 : fitting.summary.least,
    .greatest = source->has_endless_layer ? 1 : fitting.summary.greatest,
    .is_endless = source->has_endless_layer,
    /* Otherwise the warning gives the remedy. */
    .looks_inverted =
        fitting.reading.looks_inverted && !fitting.reading.is_assumed,
    .reading =
        source->is_decoded
            ? _ ("Depth from the photo")
            : lb_depth_map_describe (&fitting.reading, white > 0 ? white : 1),
  };
  map->warning =
      lb_depth_map_warn (source, &fitting.reading, map->greatest - map->least);
  return map;
}

gboolean
lb_depth_map_decode (const LbPlacedMap *source, const LbFitOptions *options,
                     GeglBuffer *layer, const GeglRectangle *bounds,
                     LbPlacedMap *decoded, GError **error)
{
  const Babl *format = babl_format ("Y float");
  const GeglRectangle anywhere = gegl_rectangle_infinite_plane ();
  g_autoptr (GeglBuffer) depths = gegl_buffer_new (&anywhere, format);
  Fitting fitting = { .bounds = bounds, .keeps_size = TRUE, .depths = depths };

  if (!fit (source, options, layer, &fitting, error))
    return FALSE;
  *decoded = (LbPlacedMap){
    .buffer = g_steal_pointer (&depths),
    .extent = lb_rect_to_gegl (fitting.reading.extent),
    .format = format,
    .placement = lb_rect_to_gegl (fitting.reading.placement),
    .is_decoded = TRUE,
    /* The next fit tells of a single value. */
    .note = lb_depth_map_warn (source, &fitting.reading, 1),
  };
  gegl_buffer_set_extent (decoded->buffer, &decoded->extent);
  return TRUE;
}

void
lb_depth_map_free (LbDepthMap *map)
{
  if (map)
    g_clear_object (&map->buffer);
  g_free (map);
}

static int
compare_floats (const void *a, const void *b)
{
  return (*(const float *)a > *(const float *)b) -
         (*(const float *)a < *(const float *)b);
}

/* The pixel's own depth, even on a thin wire; but a stray pixel, which next to
 * none around it agree with, gives way to their median. */
static float
depth_at (GeglBuffer *buffer, int x, int y)
{
  float around[FOCUS_SIDE * FOCUS_SIDE];
  const int middle = G_N_ELEMENTS (around) / 2;
  int n_alike = 0;

  gegl_buffer_get (
      buffer,
      GEGL_RECTANGLE (x - FOCUS_REACH, y - FOCUS_REACH, FOCUS_SIDE, FOCUS_SIDE),
      1, babl_format ("Y float"), around, GEGL_AUTO_ROWSTRIDE,
      GEGL_ABYSS_CLAMP);
  for (guint i = 0; i < G_N_ELEMENTS (around); i++)
    n_alike += fabsf (around[i] - around[middle]) < 0.02f;
  if (n_alike < 3)
    qsort (around, G_N_ELEMENTS (around), sizeof *around, compare_floats);
  return around[middle];
}

double
lb_depth_map_focus (const LbDepthMap *map, const LbSettings *settings)
{
  const GeglRectangle *layer = gegl_buffer_get_extent (map->buffer);
  double depth;

  if (!settings->focus_at_point || map->is_endless)
    return settings->focus;
  depth = depth_at (map->buffer,
                    layer->x + MIN ((int)(settings->focus_x * layer->width),
                                    layer->width - 1),
                    layer->y + MIN ((int)(settings->focus_y * layer->height),
                                    layer->height - 1));
  return settings->invert_depth ? 1 - depth : depth;
}
