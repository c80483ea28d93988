/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The settings as properties of an object: an operation, or a procedure's
 * configuration. */
#include <gegl-plugin.h>

#include "i18n.h"
#include "settings-table.h"
#include "settings.h"

static GParamSpec *
new_double_pspec (const LbSetting *setting, double initial, GParamFlags flags)
{
  const LbSlider *slider = &setting->slider;
  GParamSpec *pspec = gegl_param_spec_double (
      setting->name, _ (setting->label), _ (setting->tooltip), setting->least,
      setting->greatest, initial, setting->least,
      slider->greatest > 0 ? slider->greatest : setting->greatest,
      slider->gamma > 0 ? slider->gamma : 1, flags);

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (pspec),
                                    slider->step, slider->page);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (pspec),
                                     slider->digits);
  return pspec;
}

static GParamSpec *
new_pspec (const LbSetting *setting, double number)
{
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_CONSTRUCT;
  const char *name = setting->name;
  const char *label = _ (setting->label);
  const char *tooltip = _ (setting->tooltip);
  const int least = setting->least;
  const int greatest = setting->greatest;
  const int initial = number;
  GParamSpec *pspec;

  switch (setting->kind)
    {
    case LB_KIND_DOUBLE:
      return new_double_pspec (setting, number, flags);
    case LB_KIND_INT:
      pspec = gegl_param_spec_int (name, label, tooltip, least, greatest,
                                   initial, least, greatest, 1, flags);
      gegl_param_spec_int_set_steps (GEGL_PARAM_SPEC_INT (pspec), 1, 1);
      return pspec;
    case LB_KIND_BOOLEAN:
      return g_param_spec_boolean (name, label, tooltip, initial, flags);
    case LB_KIND_CHOICE:
      return gegl_param_spec_enum (
          name, label, tooltip, lb_setting_get_type (setting), initial, flags);
    default:
      return g_param_spec_string (name, label, tooltip, "", flags);
    }
}

static GParamSpec *
with_keys (GParamSpec *pspec, const LbSetting *setting)
{
  const char *const keys[][2] = { { "unit", setting->slider.unit },
                                  { "axis", setting->slider.axis },
                                  { "visible", setting->visible },
                                  { "sensitive", setting->sensitive } };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i][1])
      gegl_param_spec_set_property_key (pspec, keys[i][0], keys[i][1]);
  return pspec;
}

static double
get_number (const LbSettings *settings, const LbSetting *setting)
{
  const void *member = (const char *)settings + setting->offset;

  return setting->kind == LB_KIND_DOUBLE ? *(const double *)member
                                         : *(const int *)member;
}

GPtrArray *
lb_settings_new_pspecs_from (LbScope scope, const LbSettings *defaults)
{
  GPtrArray *pspecs =
      g_ptr_array_new_with_free_func ((GDestroyNotify)g_param_spec_unref);

  for (const LbSetting *setting = lb_settings_table; setting->name; setting++)
    if (setting->scope & scope)
      {
        const double initial = defaults && setting->kind != LB_KIND_TEXT
                                   ? get_number (defaults, setting)
                                   : setting->initial;

        g_ptr_array_add (pspecs, g_param_spec_ref_sink (with_keys (
                                     new_pspec (setting, initial), setting)));
      }
  return pspecs;
}

GPtrArray *
lb_settings_new_pspecs (LbScope scope)
{
  return lb_settings_new_pspecs_from (scope, NULL);
}

void
lb_settings_to_object (const LbSettings *settings, GObject *object,
                       LbScope scope)
{
  g_object_freeze_notify (object);
  for (const LbSetting *setting = lb_settings_table; setting->name; setting++)
    if (setting->scope & scope)
      {
        const GParamSpec *pspec = g_object_class_find_property (
            G_OBJECT_GET_CLASS (object), setting->name);
        g_auto (GValue) value = G_VALUE_INIT;

        lb_settings_get_value (settings, setting->name, &value);
        if (setting->choices && pspec->value_type == G_TYPE_STRING)
          g_object_set (object, setting->name, lb_choice_get_nick (&value),
                        NULL);
        else
          g_object_set_property (object, setting->name, &value);
      }
  g_object_thaw_notify (object);
}

gboolean
lb_settings_from_object (LbSettings *settings, GObject *object, LbScope scope,
                         GError **error)
{
  gboolean stored = TRUE;

  for (const LbSetting *setting = lb_settings_table; setting->name; setting++)
    if (setting->scope & scope)
      {
        g_auto (GValue) value = G_VALUE_INIT;

        g_object_get_property (object, setting->name, &value);
        stored &= lb_settings_set_value (settings, setting->name, &value,
                                         stored ? error : NULL);
      }
  return stored && lb_settings_check (settings, error);
}
