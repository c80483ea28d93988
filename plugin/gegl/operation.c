/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The operations' base class: formats, regions, and the handling of a request.
 */
#include "operation.h"

#include "mipmap.h"

#define COORDINATE_LIMIT (1 << 28)

G_DEFINE_ABSTRACT_TYPE (LbOperation, lb_operation, GEGL_TYPE_OPERATION_FILTER)

/* GEGL asks again for every chunk; once is enough. */
static void
warn (LbOperation *self, const GError *error)
{
  if (g_strcmp0 (self->last_warning, error->message) == 0)
    return;
  g_free (self->last_warning);
  self->last_warning = g_strdup (error->message);
  g_warning ("%s: %s", GEGL_OPERATION_GET_CLASS (self)->name, error->message);
}

/* What depends on the whole of the input is off if that has no end. */
static gboolean
read_settings (GeglOperation *operation, LbSettings *settings, GError **error)
{
  if (!lb_operation_read_settings ((LbOperation *)operation, settings, error))
    return FALSE;
  if (lb_bounds_are_endless (lb_operation_get_bounds (operation, "input")))
    {
      settings->highlight_recovery = 0;
      settings->grain = 0;
      settings->focus_shape = LB_FOCUS_SHAPE_NONE;
    }
  return TRUE;
}

static LbSettings
current_settings (GeglOperation *operation)
{
  LbSettings settings;

  read_settings (operation, &settings, NULL);
  return settings;
}

gboolean
lb_operation_needs_analysis (GeglOperation *operation)
{
  const LbSettings settings = current_settings (operation);

  return settings.radius > 0 && lb_render_needs_analysis (&settings);
}

void
lb_operation_input_changed (GeglOperation *operation)
{
  g_clear_pointer (&((LbOperation *)operation)->analysis,
                   lb_analysis_cache_free);
}

/* GIMP registers its own operations in its process only. */
static gboolean
is_inside_gimp (void)
{
  return gegl_has_operation ("gimp:normal");
}

/* Output without alpha is a quarter less for GEGL to allocate and convert.  But
 * GIMP caches a filter's output again, with alpha, and in the same format the
 * two caches share their tiles. */
static const Babl *
output_format (const Babl *source, const LbSettings *settings)
{
  const Babl *format = lb_render_format (source);

  if (settings->radius == 0)
    return source;
  if (babl_format_has_alpha (source) ||
      settings->edges == LB_EDGES_TRANSPARENT || is_inside_gimp ())
    return format;
  return babl_format_with_space (
      babl_format_get_n_components (format) == 2 ? "Y float" : "RGB float",
      format);
}

/* The blur never spills over the input, or merging it would grow the layer. */
static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  const GeglRectangle *box =
      gegl_operation_source_get_bounding_box (operation, "input");

  return box ? *box : (GeglRectangle){ 0 };
}

/* New bounds move the border, the focus shape and the centre of the cat's eyes,
 * yet GEGL keeps what it has cached within the old ones. */
static void
follow_bounds (GeglOperation *operation)
{
  LbOperation *self = (LbOperation *)operation;
  const GeglRectangle before = self->bounds;

  self->bounds = get_bounding_box (operation);
  if (gegl_rectangle_is_empty (&before) ||
      gegl_rectangle_equal (&before, &self->bounds))
    return;
  lb_operation_input_changed (operation);
  gegl_operation_invalidate (operation, &before, FALSE);
}

static void
prepare (GeglOperation *operation)
{
  const Babl *source = gegl_operation_get_source_format (operation, "input");
  const LbSettings settings = current_settings (operation);

  source = source ? source : babl_format ("RGBA float");
  gegl_operation_set_format (operation, "input", lb_render_format (source));
  gegl_operation_set_format (operation, "output",
                             output_format (source, &settings));
  follow_bounds (operation);
}

LbRect
lb_operation_get_bounds (GeglOperation *operation, const char *pad)
{
  const GeglRectangle *box =
      gegl_operation_source_get_bounding_box (operation, pad);
  const LbRect limits =
      lb_rect_grow ((LbRect){ 0 }, COORDINATE_LIMIT, COORDINATE_LIMIT);

  return box ? lb_rect_intersect (lb_rect_from_gegl (box), limits)
             : (LbRect){ 0 };
}

gboolean
lb_bounds_are_endless (LbRect bounds)
{
  return MAX (bounds.width, bounds.height) >= COORDINATE_LIMIT;
}

int
lb_operation_get_margin (GeglOperation *operation)
{
  LbSettings settings = current_settings (operation);

  return lb_render_margin (&settings);
}

LbRect
lb_operation_spread (GeglOperation *operation, LbRect area, int margin)
{
  const LbRect bounds = lb_operation_get_bounds (operation, "input");
  const LbRect grown =
      lb_rect_grow (lb_rect_intersect (area, bounds), margin, margin);
  LbRect spread = lb_rect_intersect (grown, bounds);

  if (current_settings (operation).edges != LB_EDGES_WRAP ||
      lb_bounds_are_endless (bounds))
    return spread;
  if (spread.width < grown.width)
    spread = (LbRect){ bounds.x, spread.y, bounds.width, spread.height };
  if (spread.height < grown.height)
    spread = (LbRect){ spread.x, bounds.y, spread.width, bounds.height };
  return spread;
}

static gboolean
render_in_full (LbOperation *self, GeglOperationContext *context,
                LbRenderJob job, GError **error)
{
  if (!self->analysis)
    self->analysis = lb_analysis_cache_new ();
  job.analysis = self->analysis;
  return LB_OPERATION_GET_CLASS (self)->render (self, context, 0, &job, error);
}

/* Renders a reduced copy with a reduced radius, and leaves level 0 alone. */
static gboolean
render_at_level (LbOperation *self, GeglOperationContext *context, int level,
                 const LbRenderJob *full, GError **error)
{
  const GeglRectangle needed = gegl_operation_get_required_for_output (
      GEGL_OPERATION (self), "input", &full->area);
  const GeglRectangle region = lb_mipmap_rect (&needed, level);
  const GeglRectangle area = lb_mipmap_rect (&full->area, level);
  g_autoptr (GeglBuffer) source = lb_mipmap_read (full->source, &region, level);
  g_autoptr (GeglBuffer) result =
      gegl_buffer_new (&area, gegl_buffer_get_format (full->destination));
  LbSettings settings = *full->settings;
  LbRenderJob job = { .settings = &settings,
                      .source = source,
                      .bounds = lb_mipmap_rect (&full->bounds, level),
                      .destination = result,
                      .area = area };

  settings.radius /= 1 << level;
  if (!LB_OPERATION_GET_CLASS (self)->render (self, context, level, &job,
                                              error))
    return FALSE;
  lb_mipmap_write (full->destination, result, &area, level);
  return TRUE;
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context,
         const char *pad, const GeglRectangle *roi, gint level)
{
  LbOperation *self = (LbOperation *)operation;
  GObject *input = gegl_operation_context_get_object (context, "input");
  const LbRect bounds = lb_operation_get_bounds (operation, "input");
  const LbRect area = lb_rect_intersect (lb_rect_from_gegl (roi), bounds);
  g_autoptr (GError) error = NULL;
  LbSettings settings;
  LbRenderJob job = { .settings = &settings,
                      .source = (GeglBuffer *)input,
                      .bounds = lb_rect_to_gegl (bounds),
                      .area = lb_rect_to_gegl (area) };

  if (read_settings (operation, &settings, &error) && settings.radius > 0 &&
      input && !lb_rect_is_empty (area))
    {
      job.destination = gegl_operation_context_get_target (context, "output");
      if (level > 0 ? render_at_level (self, context, level, &job, &error)
                    : render_in_full (self, context, job, &error))
        return TRUE;
    }

  if (error)
    warn (self, error);
  gegl_operation_context_set_object (context, "output", input);
  return TRUE;
}

static void
finalize (GObject *object)
{
  LbOperation *self = (LbOperation *)object;

  g_array_unref (self->values);
  g_free (self->error);
  g_free (self->last_warning);
  g_clear_pointer (&self->analysis, lb_analysis_cache_free);
  G_OBJECT_CLASS (lb_operation_parent_class)->finalize (object);
}

static void
clear_value (gpointer value)
{
  if (G_IS_VALUE (value))
    g_value_unset (value);
}

static void
lb_operation_init (LbOperation *self)
{
  self->values = g_array_new (FALSE, TRUE, sizeof (GValue));
  g_array_set_clear_func (self->values, clear_value);
}

static void
lb_operation_class_init (LbOperationClass *class)
{
  GeglOperationClass *operation_class = GEGL_OPERATION_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->process = process;
  /* The renderer has its own threads; GEGL's would each read the margins. */
  operation_class->threaded = FALSE;
  operation_class->cache_policy = GEGL_CACHE_POLICY_ALWAYS;
}
