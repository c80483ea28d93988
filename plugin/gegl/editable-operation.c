/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* lensblur:editable: GIMP's non-destructive filter.  That may have no other pad
 * than its input, so it carries its depth, subject and strokes in a string. */
#include "error.h"
#include "i18n.h"
#include "mipmap.h"
#include "properties.h"
#include "render/stored/stored.h"
#include "requests.h"
#include "settings/presets.h"

/* Above the ids of the settings. */
#define MAPS_ID 1000

typedef struct
{
  LbOperation parent_instance;

  char *text;
  /* The text as it was read over this revision of the input, or why not. */
  LbRevision revision;
  LbStored stored;
  GError *error;
} LbEditableOperation;

typedef LbOperationClass LbEditableOperationClass;

G_DEFINE_TYPE (LbEditableOperation, lb_editable_operation, LB_TYPE_OPERATION)

static GObjectSetPropertyFunc set_setting;
static GObjectGetPropertyFunc get_setting;

/* It takes its text only once.  GIMP's dialog would erase it with Reset, and
 * replace it with another photo's from a preset. */
static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  LbEditableOperation *self = (LbEditableOperation *)object;

  if (id != MAPS_ID)
    set_setting (object, id, value, pspec);
  else if (!self->text && g_value_get_string (value) &&
           *g_value_get_string (value))
    {
      self->text = g_value_dup_string (value);
      self->parent_instance.has_maps = TRUE;
      g_object_notify (object, "has-maps");
    }
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const LbEditableOperation *self = (LbEditableOperation *)object;

  if (id == MAPS_ID)
    g_value_set_string (value, self->text ? self->text : "");
  else
    get_setting (object, id, value, pspec);
}

static gboolean
read_maps (LbEditableOperation *self, const LbChunk *chunk, GError **error)
{
  const LbOperation *operation = &self->parent_instance;
  LbFingerprint layer;

  if (self->revision != operation->revisions[LB_PAD_INPUT])
    {
      self->revision = operation->revisions[LB_PAD_INPUT];
      lb_stored_clear (&self->stored);
      g_clear_error (&self->error);
      lb_fingerprint_init (&layer, chunk->source, &chunk->bounds);
      /* Whatever the mipmap level. */
      layer.width = operation->bounds.width;
      layer.height = operation->bounds.height;
      lb_stored_read (&self->stored, self->text, &layer, &self->error);
    }
  if (self->error)
    g_set_error_literal (error, LB_ERROR, LB_ERROR_DRAWABLE,
                         self->error->message);
  return !self->error;
}

static gboolean
add_inputs (LbOperation *operation, LbChunk *chunk, GError **error)
{
  LbEditableOperation *self = (LbEditableOperation *)operation;
  const LbRevision revision = chunk->revisions[LB_PAD_INPUT];
  g_autoptr (GeglBuffer) selection = NULL;
  LbStored maps;

  if (!self->text)
    return TRUE;
  if (!read_maps (self, chunk, error))
    return FALSE;
  maps = self->stored;
  maps.depth.placement = lb_mipmap_rect (&maps.depth.placement, chunk->level);
  maps.subject.placement =
      lb_mipmap_rect (&maps.subject.placement, chunk->level);
  if (maps.selection && chunk->level > 0)
    selection = lb_mipmap_read (maps.selection, &chunk->bounds, chunk->level);
  lb_scene_set_depth (chunk->scene, &maps.depth, revision);
  lb_scene_set_subject (chunk->scene, &maps.subject, revision);
  lb_scene_set_selection (chunk->scene, selection ? selection : maps.selection,
                          &chunk->bounds, revision);
  lb_scene_set_strokes (chunk->scene, maps.strokes);
  return TRUE;
}

static void
finalize (GObject *object)
{
  LbEditableOperation *self = (LbEditableOperation *)object;

  g_free (self->text);
  lb_stored_clear (&self->stored);
  g_clear_error (&self->error);
  G_OBJECT_CLASS (lb_editable_operation_parent_class)->finalize (object);
}

static void
lb_editable_operation_init (LbEditableOperation *self)
{
}

static void
install_properties (LbOperationClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GParamSpec *maps = g_param_spec_string (
      LB_STORED_PROPERTY, LB_STORED_PROPERTY,
      _ ("The depth, subject and strokes, as the plug-in stores them"), "",
      G_PARAM_READWRITE);
  LbSettings defaults;

  lb_editable_defaults (&defaults);
  lb_operation_class_install_settings (class, LB_SCOPE_EDITABLE, &defaults);
  lb_operation_class_show_if (class, "has-maps", "selection-only",
                              "invert-selection", "focus", "focus-range",
                              "invert-depth", "refine-edges", "focus-at-point",
                              "auto-focus", NULL);
  /* The depth is stored as it was read. */
  lb_operation_class_show_if (class, "0", "depth-encoding", "stretch-depth",
                              NULL);

  set_setting = object_class->set_property;
  get_setting = object_class->get_property;
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  /* GIMP makes no widget for a property with this role. */
  gegl_param_spec_set_property_key (maps, "role", "output-extent");
  g_object_class_install_property (object_class, MAPS_ID, maps);
}

static void
lb_editable_operation_class_init (LbEditableOperationClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  install_properties (class);
  lb_operation_class_widen_requests (class);
  class->add_inputs = add_inputs;

  gegl_operation_class_set_keys (
      GEGL_OPERATION_CLASS (class), "name", LB_EDITABLE_OPERATION, "title",
      _ ("Lens Blur (disc)"), "categories", "blur", "description",
      _ ("Blur as a camera lens does: points of light open into round discs"),
      "gimp:menu-path", "<Image>/Filters/Blur", "gimp:menu-label",
      _ ("Lens Blur (disc, non-destructive)..."), NULL);
}
