/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The text is a prefix with the version, and a little-endian GVariant in
 * base64.  GLib reads a stranger's GVariant safely. */
#include "stored.h"

#include <string.h>

#include "error.h"
#include "i18n.h"
#include "plane-code.h"
#include "render/matte/subject.h"
#include "render/scene/scene-inputs.h"

#define PREFIX "lens-blur-disc/"
#define VERSION "1:"

/* A plane, and its x, y, width and height over the layer. */
#define MAP_TYPE "(" LB_PLANE_TYPE "(iiii))"
/* The layer's size and fingerprint, the strokes, and the maps. */
#define RECORD_TYPE "(iiayayam" MAP_TYPE ")"

/* Base64 makes that 4.7 MB.  Larger layers get as much for each pixel. */
#define BUDGET 3500000
#define BUDGET_PIXELS 24e6
#define LIMIT ((gsize)(0.749 * LB_MAX_STORED_TEXT))

/* A map may be larger than its layer, but not by more than this. */
#define MAX_EXTRA_PIXELS 64000000
#define MAX_COORDINATE (1 << 24)

/* Their order in the record, in which each leaves the next what it spared. */
enum
{
  SELECTION,
  SUBJECT,
  DEPTH,
  N_MAPS
};

/* The maps that were decoded, by the numbers above. */
typedef struct
{
  LbPlacedMap of[N_MAPS];
} Maps;

static void
maps_clear (Maps *maps)
{
  for (int i = 0; i < N_MAPS; i++)
    lb_placed_map_clear (&maps->of[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Maps, maps_clear)

static gboolean
refuse (GError **error, const char *message)
{
  g_set_error_literal (error, LB_ERROR, LB_ERROR_DRAWABLE, message);
  return FALSE;
}

static gint64
count_pixels (const GeglRectangle *rect)
{
  return (gint64)rect->width * rect->height;
}

/* Takes a reference. */
static LbPlacedMap
decoded_map (GeglBuffer *buffer, const GeglRectangle *extent,
             const GeglRectangle *placement)
{
  return (LbPlacedMap){ .buffer = g_object_ref (buffer),
                        .extent = *extent,
                        .format = babl_format ("Y float"),
                        .placement = *placement,
                        .is_decoded = TRUE };
}

/* A matte that will be enlarged keeps its own size, which takes less room. */
static gboolean
decode_subject (const LbScene *scene, LbPlacedMap *decoded, GError **error)
{
  LbPlacedMap matte = scene->subject;
  const gboolean is_small =
      count_pixels (&matte.extent) < count_pixels (&matte.placement);
  const GeglRectangle *extent = is_small ? &matte.extent : &scene->bounds;
  g_autoptr (LbSubject) subject = NULL;

  if (is_small)
    matte.placement = matte.extent;
  subject = lb_subject_new (&matte, extent, NULL, NULL, error);
  if (subject)
    *decoded = decoded_map (subject->buffer, extent,
                            is_small ? &scene->subject.placement : extent);
  return subject != NULL;
}

static gboolean
decode_depth (const LbScene *scene, const LbSettings *settings,
              LbPlacedMap *decoded, GError **error)
{
  const LbFitOptions options = { .encoding = settings->depth_encoding,
                                 .stretch = settings->stretch_depth };
  g_autoptr (LbDepthMap) fitted = NULL;

  if (count_pixels (&scene->depth.extent) <
      count_pixels (&scene->depth.placement))
    return lb_depth_map_decode (&scene->depth, &options, scene->picture,
                                &scene->bounds, decoded, error);
  fitted = lb_depth_map_fit (&scene->depth, &options, scene->picture,
                             &scene->bounds, error);
  if (fitted)
    *decoded = decoded_map (fitted->buffer, &scene->bounds, &scene->bounds);
  return fitted != NULL;
}

/* NULL if they exceed the limit.  `used` is the size of all else. */
static GVariant *
encode_maps (const Maps *maps, const GeglRectangle *bounds, gsize used)
{
  const gsize budget =
      MIN (BUDGET * MAX (count_pixels (bounds) / BUDGET_PIXELS, 1), LIMIT);
  g_auto (GVariantBuilder) list =
      G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("am" MAP_TYPE));
  int n_left = 0;

  for (int i = 0; i < N_MAPS; i++)
    n_left += maps->of[i].buffer != NULL;
  for (const LbPlacedMap *map = maps->of; map < maps->of + N_MAPS; map++)
    {
      const GeglRectangle *place = &map->placement;
      GVariant *plane = NULL;

      if (map->buffer)
        {
          plane = lb_plane_encode (map->buffer, &map->extent, map->format,
                                   (budget - MIN (used, budget)) / n_left--,
                                   LIMIT - MIN (used, LIMIT));
          if (!plane)
            return NULL;
          used += g_variant_get_size (plane);
        }
      g_variant_builder_add (&list, "m(@" LB_PLANE_TYPE "(iiii))",
                             plane != NULL, plane, place->x, place->y,
                             place->width, place->height);
    }
  return g_variant_builder_end (&list);
}

/* Takes the value, and gives a reference that does not float. */
static GVariant *
swap_if_big_endian (GVariant *value)
{
  g_autoptr (GVariant) held = g_variant_ref_sink (value);

  return G_BYTE_ORDER == G_BIG_ENDIAN ? g_variant_byteswap (held)
                                      : g_steal_pointer (&held);
}

static char *
to_text (const LbScene *scene, GBytes *strokes, GVariant *maps)
{
  g_autoptr (GVariant) record = NULL;
  g_autofree char *base64 = NULL;
  LbFingerprint print;

  lb_fingerprint_init (&print, scene->picture, &scene->bounds);
  record = swap_if_big_endian (g_variant_new (
      "(ii@ay@ay@*)", print.width, print.height,
      g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, print.cells,
                                 sizeof print.cells, 1),
      g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, strokes, TRUE),
      maps));
  base64 = g_base64_encode (g_variant_get_data (record),
                            g_variant_get_size (record));
  return g_strconcat (PREFIX VERSION, base64, NULL);
}

char *
lb_stored_write (const LbScene *scene, const LbSettings *settings,
                 GError **error)
{
  g_autoptr (GBytes) strokes = lb_strokes_encode (scene->strokes);
  g_auto (Maps) maps = { 0 };
  GVariant *encoded;

  if (!scene->depth.buffer && !scene->subject.buffer && !scene->selection &&
      !scene->strokes)
    return g_strdup ("");
  if (scene->selection)
    maps.of[SELECTION] =
        decoded_map (scene->selection, &scene->bounds, &scene->bounds);
  if ((scene->subject.buffer &&
       !decode_subject (scene, &maps.of[SUBJECT], error)) ||
      (scene->depth.buffer &&
       !decode_depth (scene, settings, &maps.of[DEPTH], error)))
    return NULL;
  encoded = encode_maps (&maps, &scene->bounds, g_bytes_get_size (strokes));
  if (encoded)
    return to_text (scene, strokes, encoded);
  refuse (error, _ ("The depth map or matte has too much detail to be kept in "
                    "an editable blur. Scale it down, or turn Editable off."));
  return NULL;
}

static gboolean
refuse_damaged (GError **error)
{
  return refuse (error, _ ("The depth and subject that were saved with this "
                           "blur are damaged. Run Lens Blur (disc) on the "
                           "layer again."));
}

static GVariant *
from_text (const char *text, GError **error)
{
  GVariant *record;
  guchar *bytes;
  gsize size;

  if (!g_str_has_prefix (text, PREFIX) || strlen (text) > LB_MAX_STORED_TEXT)
    {
      refuse_damaged (error);
      return NULL;
    }
  if (!g_str_has_prefix (text, PREFIX VERSION))
    {
      refuse (error, _ ("This blur was saved by a newer version of Lens Blur. "
                        "Update the plug-in."));
      return NULL;
    }
  bytes = g_base64_decode (text + strlen (PREFIX VERSION), &size);
  record = g_variant_ref_sink (g_variant_new_from_data (
      G_VARIANT_TYPE (RECORD_TYPE), bytes, size, FALSE, g_free, bytes));
  if (g_variant_is_normal_form (record))
    {
      g_autoptr (GVariant) checked = record;

      return swap_if_big_endian (checked);
    }
  g_variant_unref (record);
  refuse_damaged (error);
  return NULL;
}

static gboolean
find_turn (GVariant *record, const LbFingerprint *layer, LbTurn *turn,
           GError **error)
{
  g_autoptr (GVariant) cells = NULL;
  LbFingerprint before;

  g_variant_get (record, "(ii@ay@*@*)", &before.width, &before.height, &cells,
                 NULL, NULL);
  if (g_variant_get_size (cells) != sizeof before.cells)
    return refuse_damaged (error);
  g_variant_store (cells, before.cells);
  return lb_fingerprint_match (&before, layer, turn) ||
         refuse (error,
                 _ ("The layer has been cropped, scaled, turned or repainted "
                    "since it was blurred, so the saved depth and subject no "
                    "longer fit. Undo that, or run Lens Blur (disc) on it "
                    "again."));
}

static gboolean
is_sane (const GeglRectangle *rect)
{
  return MIN (rect->x, rect->y) > -MAX_COORDINATE &&
         MAX (rect->x, rect->y) < MAX_COORDINATE &&
         MIN (rect->width, rect->height) > 0 &&
         MAX (rect->width, rect->height) < MAX_COORDINATE;
}

static gboolean
read_map (GVariant *list, int index, LbTurn turn, const GeglRectangle *bounds,
          LbPlacedMap *map)
{
  g_autoptr (GVariant) plane = NULL;
  g_autoptr (GeglBuffer) stored = NULL;
  g_autoptr (GeglBuffer) turned = NULL;
  GeglRectangle place;
  gboolean is_there;

  g_variant_get_child (list, index, "m(@" LB_PLANE_TYPE "(iiii))", &is_there,
                       &plane, &place.x, &place.y, &place.width, &place.height);
  if (!is_there)
    return TRUE;
  if (is_sane (&place))
    stored = lb_plane_decode (plane, count_pixels (bounds) + MAX_EXTRA_PIXELS);
  if (!stored)
    return FALSE;
  turned = lb_turn_plane (turn, stored);
  place = lb_turn_rect (turn, place, bounds->width, bounds->height);
  *map = decoded_map (turned, gegl_buffer_get_extent (turned), &place);
  return index != SELECTION || gegl_rectangle_equal (&map->extent, bounds);
}

gboolean
lb_stored_read (LbStored *stored, const char *text, const LbFingerprint *layer,
                GError **error)
{
  const GeglRectangle bounds = { 0, 0, layer->width, layer->height };
  g_autoptr (GVariant) record = NULL;
  g_autoptr (GVariant) list = NULL;
  g_autoptr (GVariant) painted = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (LbStrokes) strokes = NULL;
  g_auto (Maps) maps = { 0 };
  LbTurn turn;

  *stored = (LbStored){ 0 };
  if (!text || !*text)
    return TRUE;
  record = from_text (text, error);
  if (!record || !find_turn (record, layer, &turn, error))
    return FALSE;
  g_variant_get (record, "(ii@*@*@*)", NULL, NULL, NULL, &painted, &list);
  bytes = g_variant_get_data_as_bytes (painted);
  if (!lb_strokes_decode (bytes, &strokes, error))
    return FALSE;
  for (int i = 0; i < N_MAPS; i++)
    if (g_variant_n_children (list) != N_MAPS ||
        !read_map (list, i, turn, &bounds, &maps.of[i]))
      return refuse_damaged (error);

  *stored = (LbStored){ .depth = maps.of[DEPTH],
                        .subject = maps.of[SUBJECT],
                        .selection = maps.of[SELECTION].buffer,
                        .strokes = lb_turn_strokes (turn, strokes) };
  memset (&maps, 0, sizeof maps);
  return TRUE;
}

void
lb_stored_clear (LbStored *stored)
{
  lb_placed_map_clear (&stored->depth);
  lb_placed_map_clear (&stored->subject);
  g_clear_object (&stored->selection);
  g_clear_pointer (&stored->strokes, lb_strokes_unref);
}
