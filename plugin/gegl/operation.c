/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The operations' base class: formats, regions, and the handling of a request.
 */
#include "operation.h"

#include <string.h>

#include "error.h"
#include "mipmap.h"

#define COORDINATE_LIMIT (1 << 28)

G_DEFINE_ABSTRACT_TYPE (LbOperation, lb_operation, GEGL_TYPE_OPERATION_FILTER)

const char *const lb_pad_names[LB_N_PADS] = { "input", "aux", "aux2" };

/* GIMP shows GEGL's messages to the user, and takes its warnings for bugs. */
static void
tell_user (LbOperation *self, GLogLevelFlags level, const char *text)
{
  g_log (level == G_LOG_LEVEL_MESSAGE ? "GEGL" : NULL, level, "%s: %s",
         GEGL_OPERATION_GET_CLASS (self)->name, text);
}

/* GEGL asks again for every chunk; once is enough. */
static void
note_failure (LbOperation *self, const GError *error)
{
  if (g_strcmp0 (self->failure, error ? error->message : NULL) == 0)
    return;
  g_free (self->failure);
  self->failure = error ? g_strdup (error->message) : NULL;
  if (error)
    tell_user (self,
               error->code == LB_ERROR_DRAWABLE ? G_LOG_LEVEL_MESSAGE
                                                : G_LOG_LEVEL_WARNING,
               error->message);
}

static void
note_warnings (LbOperation *self, const LbPrepared *prepared)
{
  for (const char *const *text = prepared->warnings; *text; text++)
    if (!g_strv_contains (self->warnings, *text))
      tell_user (self, G_LOG_LEVEL_MESSAGE, *text);
  memcpy (self->warnings, prepared->warnings, sizeof self->warnings);
}

gboolean
lb_operation_read_settings (LbOperation *self, LbSettings *settings,
                            GError **error)
{
  lb_settings_init (settings);
  if (lb_settings_from_object (settings, G_OBJECT (self),
                               LB_OPERATION_GET_CLASS (self)->scope, error))
    return TRUE;
  lb_settings_init (settings);
  settings->radius = 0;
  return FALSE;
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
lb_operation_needs_whole_input (GeglOperation *operation)
{
  const LbSettings settings = current_settings (operation);

  return settings.radius > 0 && (((LbOperation *)operation)->has_maps ||
                                 lb_render_needs_analysis (&settings));
}

void
lb_operation_pad_changed (GeglOperation *operation, const char *pad)
{
  for (int i = 0; i < LB_N_PADS; i++)
    if (g_str_equal (pad, lb_pad_names[i]))
      ((LbOperation *)operation)->revisions[i] = lb_revision_new ();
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
  lb_operation_pad_changed (operation, "input");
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
render_chunk (LbOperation *self, LbChunk *chunk, const LbSettings *settings,
              GError **error)
{
  const LbOperationClass *class = LB_OPERATION_GET_CLASS (self);
  g_autoptr (LbPrepared) prepared = NULL;

  if (class->add_inputs && !class->add_inputs (self, chunk, error))
    return FALSE;
  lb_scene_set_picture (chunk->scene, chunk->source, &chunk->bounds,
                        chunk->revisions[LB_PAD_INPUT]);
  prepared = lb_scene_prepare (chunk->scene, settings, NULL, NULL, error);
  if (!prepared)
    return FALSE;
  note_warnings (self, prepared);
  return class->render (prepared, &chunk->output, error);
}

/* Renders a reduced copy with a reduced radius, and leaves level 0 and what is
 * known of it alone. */
static gboolean
render_at_level (LbOperation *self, const LbChunk *full, LbSettings settings,
                 GError **error)
{
  static const LbRevision new_revisions[LB_N_PADS] = { LB_NEW_REVISION };
  const int level = full->level;
  const GeglRectangle needed = gegl_operation_get_required_for_output (
      GEGL_OPERATION (self), "input", &full->output.area);
  const GeglRectangle region = lb_mipmap_rect (&needed, level);
  const GeglRectangle area = lb_mipmap_rect (&full->output.area, level);
  g_autoptr (GeglBuffer) source = lb_mipmap_read (full->source, &region, level);
  g_autoptr (GeglBuffer) result = gegl_buffer_new (
      &area, gegl_buffer_get_format (full->output.destination));
  g_autoptr (LbScene) scene = lb_scene_new ();
  LbChunk chunk = { full->context,
                    level,
                    source,
                    lb_mipmap_rect (&full->bounds, level),
                    { .destination = result, .area = area, .blends = TRUE },
                    scene,
                    new_revisions };

  settings.radius /= 1 << level;
  if (!render_chunk (self, &chunk, &settings, error))
    return FALSE;
  lb_mipmap_write (full->output.destination, result, &area, level);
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
  g_autoptr (LbScene) scene = lb_scene_copy (self->scene);
  g_autoptr (GError) error = NULL;
  gboolean is_rendered = FALSE;
  LbSettings settings;
  LbChunk chunk = { context,
                    level,
                    (GeglBuffer *)input,
                    lb_rect_to_gegl (bounds),
                    { .area = lb_rect_to_gegl (area), .blends = TRUE },
                    scene,
                    self->revisions };

  if (read_settings (operation, &settings, &error) && settings.radius > 0 &&
      input && !lb_rect_is_empty (area))
    {
      chunk.output.destination =
          gegl_operation_context_get_target (context, "output");
      is_rendered = level > 0 ? render_at_level (self, &chunk, settings, &error)
                              : render_chunk (self, &chunk, &settings, &error);
    }
  note_failure (self, error);
  if (!is_rendered)
    gegl_operation_context_set_object (context, "output", input);
  return TRUE;
}

static void
finalize (GObject *object)
{
  LbOperation *self = (LbOperation *)object;

  g_array_unref (self->values);
  g_free (self->error);
  g_free (self->failure);
  lb_scene_free (self->scene);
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
  self->scene = lb_scene_new ();
  for (int i = 0; i < LB_N_PADS; i++)
    self->revisions[i] = lb_revision_new ();
}

static void
lb_operation_class_init (LbOperationClass *class)
{
  GeglOperationClass *operation_class = GEGL_OPERATION_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = finalize;
  class->render = lb_prepared_render;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->process = process;
  /* The renderer has its own threads; GEGL's would each read the margins. */
  operation_class->threaded = FALSE;
  operation_class->cache_policy = GEGL_CACHE_POLICY_ALWAYS;
}
