/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Besides the settings, there are properties that follow from them: why they
 * cannot be used, and flags by which GIMP's dialog hides what does not apply.
 */
#include "properties.h"

#include "i18n.h"

#define ERROR_PROPERTY "error"

/* GIMP starts by showing the error's box, even empty, unless a boolean hides
 * it. */
#define ERROR_FLAG "has-error"
#define BLADES_FLAG "has-blades"
#define MAPS_FLAG "has-maps"

#define MIN_BLADES 3

/* GIMP's dialog shows properties in order, and scrolls.  The error goes before
 * this one, where it is in view with the profile that causes it. */
#define AFTER_THE_ERROR "highlight-recovery"

static GValue *
stored_value (GObject *object, guint id, GParamSpec *pspec)
{
  GArray *values = ((LbOperation *)object)->values;
  GValue *value;

  g_array_set_size (values, MAX (values->len, id + 1));
  value = &g_array_index (values, GValue, id);
  if (!G_IS_VALUE (value))
    g_param_value_set_default (pspec, g_value_init (value, pspec->value_type));
  return value;
}

static void
update_error (LbOperation *self)
{
  g_autoptr (GError) error = NULL;
  LbSettings settings;

  lb_operation_read_settings (self, &settings, &error);
  if (g_strcmp0 (self->error, error ? error->message : NULL) == 0)
    return;
  g_clear_pointer (&self->failure, g_free);
  g_free (self->error);
  self->error = error ? g_strdup (error->message) : NULL;
  g_object_notify (G_OBJECT (self), ERROR_PROPERTY);
  g_object_notify (G_OBJECT (self), ERROR_FLAG);
}

static gboolean
is_derived (const GParamSpec *pspec)
{
  return g_str_equal (pspec->name, ERROR_PROPERTY) ||
         g_str_has_prefix (pspec->name, "has-");
}

/* GIMP wants to write every property.  Only text can be wrong: GObject keeps
 * the others in range. */
static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (is_derived (pspec))
    return;
  g_value_copy (value, stored_value (object, id, pspec));
  if (G_VALUE_HOLDS_STRING (value))
    update_error ((LbOperation *)object);
  if (g_str_equal (pspec->name, "blades"))
    g_object_notify (object, BLADES_FLAG);
}

static gboolean
has_blades (GObject *object)
{
  int blades;

  g_object_get (object, "blades", &blades, NULL);
  return blades >= MIN_BLADES;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  const LbOperation *self = (LbOperation *)object;
  const char *error = self->error ? self->error : self->failure;

  if (g_str_equal (pspec->name, ERROR_PROPERTY))
    g_value_set_string (value, error ? error : "");
  else if (g_str_equal (pspec->name, ERROR_FLAG))
    g_value_set_boolean (value, error != NULL);
  else if (g_str_equal (pspec->name, BLADES_FLAG))
    g_value_set_boolean (value, has_blades (object));
  else if (g_str_equal (pspec->name, MAPS_FLAG))
    g_value_set_boolean (value, self->has_maps);
  else
    g_value_copy (stored_value (object, id, pspec), value);
}

static void
install_flag (GObjectClass *class, guint *id, const char *name)
{
  GParamSpec *flag =
      g_param_spec_boolean (name, name, name, FALSE, G_PARAM_READWRITE);

  gegl_param_spec_set_property_key (flag, "visible", "0");
  g_object_class_install_property (class, (*id)++, flag);
}

static void
install_error (GObjectClass *class, guint *id)
{
  GParamSpec *text = g_param_spec_string (
      ERROR_PROPERTY, _ ("The blur is off"),
      _ ("Why the settings cannot be used; empty if they can"), "",
      G_PARAM_READWRITE);

  gegl_param_spec_set_property_key (text, "error", "true");
  gegl_param_spec_set_property_key (text, "visible", ERROR_FLAG);
  g_object_class_install_property (class, (*id)++, text);
  install_flag (class, id, ERROR_FLAG);
}

void
lb_operation_class_install_settings (LbOperationClass *class, LbScope scope,
                                     const LbSettings *defaults)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  g_autoptr (GPtrArray) pspecs = lb_settings_new_pspecs_from (scope, defaults);
  guint id = 1;

  class->scope = scope;
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  for (guint i = 0; i < pspecs->len; i++)
    {
      GParamSpec *pspec = pspecs->pdata[i];

      if (g_str_equal (pspec->name, AFTER_THE_ERROR))
        install_error (object_class, &id);
      g_object_class_install_property (object_class, id++, pspec);
    }
  install_flag (object_class, &id, BLADES_FLAG);
  if (scope & LB_SCOPE_SELECTION)
    install_flag (object_class, &id, MAPS_FLAG);
  lb_operation_class_show_if (class, BLADES_FLAG, "roundness", "rotation",
                              NULL);
  /* There the point has a second use. */
  if (scope & LB_SCOPE_DEPTH)
    lb_operation_class_show_if (class,
                                "focus-shape {band, ellipse} | focus-at-point",
                                "focus-x", "focus-y", NULL);
}

void
lb_operation_class_show_if (LbOperationClass *class, const char *condition, ...)
{
  va_list names;

  va_start (names, condition);
  for (const char *name; (name = va_arg (names, const char *));)
    gegl_param_spec_set_property_key (
        g_object_class_find_property (G_OBJECT_CLASS (class), name), "visible",
        condition);
  va_end (names);
}
