/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* lensblur:depth-of-field.  The slices are laid out from the whole depth map,
 * so the whole of a finite image is rendered at once, and cached. */
#include "i18n.h"
#include "mipmap.h"
#include "properties.h"

/* What a near object hides is guessed from up to this many margins away. */
#define MARGINS_OF_CONTEXT 6

typedef LbOperation LbDepthOfField;
typedef LbOperationClass LbDepthOfFieldClass;

G_DEFINE_TYPE (LbDepthOfField, lb_depth_of_field, LB_TYPE_OPERATION)

static void
add_pad (GeglOperation *operation, LbPad pad, const char *label,
         const char *tooltip)
{
  GParamSpec *pspec =
      g_param_spec_object (lb_pad_names[pad], label, tooltip, GEGL_TYPE_BUFFER,
                           G_PARAM_READWRITE | GEGL_PARAM_PAD_INPUT);

  gegl_operation_create_pad (operation, pspec);
  g_param_spec_sink (pspec);
}

static void
attach (GeglOperation *operation)
{
  GEGL_OPERATION_CLASS (lb_depth_of_field_parent_class)->attach (operation);
  add_pad (operation, LB_PAD_DEPTH, _ ("Depth map"),
           _ ("Black is near and white is far"));
  add_pad (operation, LB_PAD_SUBJECT, _ ("Subject matte"),
           _ ("White is the subject"));
}

static gboolean
is_endless (GeglOperation *operation, const char *pad)
{
  return lb_bounds_are_endless (lb_operation_get_bounds (operation, pad));
}

/* The part of the input that takes part in rendering an area. */
static LbRect
context_of (GeglOperation *operation, const GeglRectangle *roi)
{
  if (!is_endless (operation, "input"))
    return lb_operation_get_bounds (operation, "input");
  return lb_operation_spread (operation, lb_rect_from_gegl (roi),
                              MARGINS_OF_CONTEXT *
                                  (lb_operation_get_margin (operation) + 10));
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const char *pad,
                         const GeglRectangle *roi)
{
  return lb_rect_to_gegl (is_endless (operation, pad)
                              ? context_of (operation, roi)
                              : lb_operation_get_bounds (operation, pad));
}

static GeglRectangle
get_cached_region (GeglOperation *operation, const GeglRectangle *roi)
{
  return is_endless (operation, "input")
             ? *roi
             : lb_rect_to_gegl (context_of (operation, roi));
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const char *pad,
                           const GeglRectangle *roi)
{
  GeglRectangle affected = gegl_operation_get_bounding_box (operation);

  lb_operation_pad_changed (operation, pad);
  if (!is_endless (operation, "input"))
    gegl_rectangle_bounding_box (&affected, &affected, roi);
  return affected;
}

static gboolean
is_a (GeglNode *node, const char *operation)
{
  return node && g_strcmp0 (gegl_node_get_operation (node), operation) == 0;
}

static gboolean
have_one_size (LbRect a, LbRect b)
{
  return a.width == b.width && a.height == b.height;
}

/* The picture that a finite map is stretched over.  With a selection, GIMP
 * moves and crops the input to it but not the map, and tells the operation
 * nothing; so the layer is looked for upstream. */
static LbRect
find_placement (GeglOperation *operation, const char *pad)
{
  const LbRect input = lb_operation_get_bounds (operation, "input");
  const LbRect map = lb_operation_get_bounds (operation, pad);
  GeglNode *crop = gegl_operation_get_source_node (operation, "input");
  LbRect uncropped;

  if (!is_a (crop, "gegl:crop") || have_one_size (map, input))
    return input;
  uncropped =
      lb_operation_get_bounds (gegl_node_get_gegl_operation (crop), "input");
  if (lb_bounds_are_endless (uncropped) || lb_rect_is_empty (uncropped))
    return input;
  return have_one_size (map, uncropped) ||
                 is_a (gegl_node_get_producer (crop, "input", NULL),
                       "gegl:translate")
             ? uncropped
             : input;
}

static GeglRectangle
at_level (LbRect rect, int level)
{
  const GeglRectangle full = lb_rect_to_gegl (rect);

  return lb_mipmap_rect (&full, level);
}

/* The map has no buffer if the pad has none. */
static LbPlacedMap
locate_map (GeglOperation *operation, const LbChunk *chunk, const char *pad,
            const GeglRectangle *roi)
{
  GObject *buffer = gegl_operation_context_get_object (chunk->context, pad);
  const GeglRectangle extent = get_required_for_output (operation, pad, roi);
  const gboolean has_endless_layer = is_endless (operation, "input");
  LbPlacedMap map = {
    .extent = lb_mipmap_rect (&extent, chunk->level),
    .is_partial = has_endless_layer && is_endless (operation, pad),
    .has_endless_layer = has_endless_layer,
  };

  if (!buffer || lb_rect_is_empty (lb_operation_get_bounds (operation, pad)))
    return (LbPlacedMap){ 0 };
  map.placement =
      has_endless_layer || is_endless (operation, pad)
          ? map.extent
          : at_level (find_placement (operation, pad), chunk->level);
  map.buffer = chunk->level > 0 ? lb_mipmap_read (GEGL_BUFFER (buffer),
                                                  &map.extent, chunk->level)
                                : GEGL_BUFFER (g_object_ref (buffer));
  map.format = lb_depth_format (gegl_buffer_get_format (map.buffer));
  return map;
}

static gboolean
add_inputs (LbOperation *self, LbChunk *chunk, GError **error)
{
  GeglOperation *operation = GEGL_OPERATION (self);
  const GeglRectangle *area = &chunk->output.area;
  const int factor = 1 << chunk->level;
  const GeglRectangle roi = { area->x * factor, area->y * factor,
                              area->width * factor, area->height * factor };
  LbPlacedMap depth =
      locate_map (operation, chunk, lb_pad_names[LB_PAD_DEPTH], &roi);
  LbPlacedMap subject =
      locate_map (operation, chunk, lb_pad_names[LB_PAD_SUBJECT], &roi);

  if (depth.buffer || subject.buffer)
    chunk->bounds = at_level (context_of (operation, &roi), chunk->level);
  lb_scene_set_depth (chunk->scene, &depth, chunk->revisions[LB_PAD_DEPTH]);
  lb_scene_set_subject (chunk->scene, &subject,
                        chunk->revisions[LB_PAD_SUBJECT]);
  lb_placed_map_clear (&depth);
  lb_placed_map_clear (&subject);
  return TRUE;
}

static void
lb_depth_of_field_init (LbDepthOfField *self)
{
}

static void
lb_depth_of_field_class_init (LbDepthOfFieldClass *class)
{
  GeglOperationClass *operation_class = GEGL_OPERATION_CLASS (class);

  lb_operation_class_install_settings (class, LB_SCOPE_BLUR | LB_SCOPE_DEPTH,
                                       NULL);
  class->add_inputs = add_inputs;
  operation_class->attach = attach;
  operation_class->get_cached_region = get_cached_region;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;

  gegl_operation_class_set_keys (
      operation_class, "name", "lensblur:depth-of-field", "title",
      _ ("Lens Blur (depth of field)"), "categories", "blur", "description",
      _ ("Blur each pixel by its distance from the focus, read from a depth "
         "map"),
      NULL);
}
