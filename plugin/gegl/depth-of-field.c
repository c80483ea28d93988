/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* lensblur:depth-of-field.  The slices are laid out from the whole depth map,
 * so the whole of a finite image is rendered at once, and cached. */
#include "i18n.h"
#include "mipmap.h"
#include "operation.h"

/* What a near object hides is guessed from up to this many margins away. */
#define MARGINS_OF_CONTEXT 6

typedef LbOperation LbDepthOfField;
typedef LbOperationClass LbDepthOfFieldClass;

G_DEFINE_TYPE (LbDepthOfField, lb_depth_of_field, LB_TYPE_OPERATION)

static void
attach (GeglOperation *operation)
{
  GParamSpec *aux = g_param_spec_object (
      "aux", _ ("Depth map"), _ ("Black is near and white is far"),
      GEGL_TYPE_BUFFER, G_PARAM_READWRITE | GEGL_PARAM_PAD_INPUT);

  GEGL_OPERATION_CLASS (lb_depth_of_field_parent_class)->attach (operation);
  gegl_operation_create_pad (operation, aux);
  g_param_spec_sink (aux);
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

  if (g_str_equal (pad, "input"))
    lb_operation_input_changed (operation);
  if (!is_endless (operation, "input"))
    gegl_rectangle_bounding_box (&affected, &affected, roi);
  return affected;
}

/* GEGL may ask for a render again and again; once is enough. */
static void
tell_user (LbOperation *self, const char *warning)
{
  if (warning && warning != g_object_get_data (G_OBJECT (self), "map-warning"))
    g_message ("%s: %s", GEGL_OPERATION_GET_CLASS (self)->name, warning);
  g_object_set_data (G_OBJECT (self), "map-warning", (gpointer)warning);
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
find_placement (GeglOperation *operation)
{
  const LbRect input = lb_operation_get_bounds (operation, "input");
  const LbRect map = lb_operation_get_bounds (operation, "aux");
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

/* Sets the source's buffer, extent and placement, and narrows the job's bounds
 * if they are endless.  Returns a reference to the buffer. */
static GeglBuffer *
locate_map (GeglOperation *operation, GeglBuffer *aux, int level,
            LbRenderJob *job, LbPlacedMap *source)
{
  const int factor = 1 << level;
  const GeglRectangle roi = { job->area.x * factor, job->area.y * factor,
                              job->area.width * factor,
                              job->area.height * factor };
  const GeglRectangle extent = get_required_for_output (operation, "aux", &roi);

  job->bounds = at_level (context_of (operation, &roi), level);
  source->extent = lb_mipmap_rect (&extent, level);
  source->placement =
      is_endless (operation, "input") || is_endless (operation, "aux")
          ? source->extent
          : at_level (find_placement (operation), level);
  source->buffer = level > 0 ? lb_mipmap_read (aux, &source->extent, level)
                             : g_object_ref (aux);
  return source->buffer;
}

static gboolean
render (LbOperation *self, GeglOperationContext *context, int level,
        LbRenderJob *job, GError **error)
{
  GeglOperation *operation = GEGL_OPERATION (self);
  GObject *aux = gegl_operation_context_get_object (context, "aux");
  g_autoptr (GeglBuffer) buffer = NULL;
  g_autoptr (LbDepthMap) map = NULL;
  LbPlacedMap source = {
    .encoding = job->settings->depth_encoding,
    .stretch = job->settings->stretch_depth,
    .is_partial =
        is_endless (operation, "input") && is_endless (operation, "aux"),
    .has_endless_layer = is_endless (operation, "input"),
  };

  if (!aux || lb_rect_is_empty (lb_operation_get_bounds (operation, "aux")))
    return lb_render (job, error);

  buffer = locate_map (operation, GEGL_BUFFER (aux), level, job, &source);
  source.format = lb_depth_format (gegl_buffer_get_format (buffer));
  job->depth = map =
      lb_depth_map_new (&source, job->source, &job->bounds, error);
  if (map)
    tell_user (self, map->warning);
  return map && lb_render (job, error);
}

static void
lb_depth_of_field_init (LbDepthOfField *self)
{
}

/* Here the point has a second use, by a setting that lensblur:disc lacks. */
static void
show_focus_point (GObjectClass *class)
{
  static const char *const names[] = { "focus-x", "focus-y" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    gegl_param_spec_set_property_key (
        g_object_class_find_property (class, names[i]), "visible",
        "focus-shape {band, ellipse} | focus-at-point");
}

static void
lb_depth_of_field_class_init (LbDepthOfFieldClass *class)
{
  GeglOperationClass *operation_class = GEGL_OPERATION_CLASS (class);

  lb_operation_class_install_settings (class, LB_SCOPE_BLUR | LB_SCOPE_DEPTH);
  show_focus_point (G_OBJECT_CLASS (class));
  class->render = render;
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
