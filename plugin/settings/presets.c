/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns a preset's name into settings for a layer, and back. */
#include "presets.h"

#include <math.h>
#include <string.h>

#include "error.h"
#include "i18n.h"
#include "settings-table.h"

/* The diagonal of a 6000 x 4000 photo, for which the radii are written. */
#define REFERENCE_DIAGONAL 7211.0
#define MIN_RADIUS 2
#define MAX_RADIUS 1000

static const struct
{
  const char *name;
  const char *settings;
} presets[] = {
#include "presets.inc"
};

/* What a preset decides, given or not. */
static const char *const look[] = {
  "radius",
  "quality",
  "highlight-boost",
  "highlight-threshold",
  "rim",
  "hole",
  "profile",
  "aspect",
  "crisp-lights",
  "highlight-recovery",
  "blades",
  "roundness",
  "rotation",
  "cat-eye",
  "fringe",
  "grain",
  "refine-edges",
};

int
lb_presets_count (void)
{
  return G_N_ELEMENTS (presets);
}

const char *
lb_preset_get_name (int preset)
{
  return _ (presets[preset].name);
}

static char *
to_nick (const char *name)
{
  return g_strdelimit (g_strstrip (g_ascii_strdown (name, -1)), " _", '-');
}

int
lb_preset_lookup (const char *name, GError **error)
{
  g_autofree char *wanted = to_nick (name);
  g_autoptr (GString) known = g_string_new (NULL);

  for (int preset = 0; preset < lb_presets_count (); preset++)
    {
      g_autofree char *nick = to_nick (presets[preset].name);

      if (g_str_equal (nick, wanted))
        return preset;
      g_string_append_printf (known, "%s%s", preset ? ", " : "", nick);
    }
  g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
               _ ("Unknown preset \"%s\". Use one of: %s."), name, known->str);
  return -1;
}

static void
copy_setting (LbSettings *to, const LbSettings *from, const char *name)
{
  g_auto (GValue) value = G_VALUE_INIT;

  lb_settings_get_value (from, name, &value);
  lb_settings_set_value (to, name, &value, NULL);
}

static gboolean
agree (const LbSettings *a, const LbSettings *b, const char *name)
{
  g_auto (GValue) first = G_VALUE_INIT;
  g_auto (GValue) second = G_VALUE_INIT;

  lb_settings_get_value (a, name, &first);
  lb_settings_get_value (b, name, &second);
  if (G_VALUE_HOLDS_STRING (&first))
    return g_str_equal (g_value_get_string (&first),
                        g_value_get_string (&second));
  if (G_VALUE_HOLDS_DOUBLE (&first))
    /* GIMP may have stored it with fewer digits. */
    return fabs (g_value_get_double (&first) - g_value_get_double (&second)) <
           1e-6;
  if (G_VALUE_HOLDS_BOOLEAN (&first))
    return g_value_get_boolean (&first) == g_value_get_boolean (&second);
  if (G_VALUE_HOLDS_ENUM (&first))
    return g_value_get_enum (&first) == g_value_get_enum (&second);
  return g_value_get_int (&first) == g_value_get_int (&second);
}

/* Parsed once, since the dialog looks for a match after every change. */
static const LbSettings *
get_written (int preset)
{
  static LbSettings *written;
  static gsize is_parsed;

  if (g_once_init_enter (&is_parsed))
    {
      written = g_new (LbSettings, lb_presets_count ());
      for (int i = 0; i < lb_presets_count (); i++)
        {
          lb_settings_init (&written[i]);
          if (!lb_settings_parse (&written[i], presets[i].settings, NULL))
            g_critical ("the preset %s is unreadable", presets[i].name);
        }
      g_once_init_leave (&is_parsed, 1);
    }
  return &written[preset];
}

void
lb_preset_apply (int preset, const GeglRectangle *layer, LbSettings *settings)
{
  const LbSettings *written = get_written (preset);
  const double scale =
      layer ? hypot (layer->width, layer->height) / REFERENCE_DIAGONAL : 1;

  for (size_t i = 0; i < G_N_ELEMENTS (look); i++)
    copy_setting (settings, written, look[i]);
  settings->radius =
      CLAMP (round (written->radius * scale), MIN_RADIUS, MAX_RADIUS);
  if (settings->focus_shape == LB_FOCUS_SHAPE_NONE &&
      written->focus_shape != LB_FOCUS_SHAPE_NONE)
    {
      settings->focus_shape = written->focus_shape;
      settings->focus_size = written->focus_size;
      settings->focus_falloff = written->focus_falloff;
    }
}

gboolean
lb_preset_apply_beneath (const char *name, const GeglRectangle *layer,
                         LbSettings *settings, GError **error)
{
  g_autofree char *text = g_strconcat ("preset=", name, NULL);
  LbSettings defaults, result;

  if (!name || !*name)
    return TRUE;
  lb_settings_init (&defaults);
  result = defaults;
  result.focus_shape = settings->focus_shape;
  if (!lb_settings_parse_for_layer (&result, text, layer, NULL, error))
    return FALSE;
  for (const LbSetting *row = lb_settings_table; row->name; row++)
    if (!agree (settings, &defaults, row->name))
      copy_setting (&result, settings, row->name);
  *settings = result;
  return TRUE;
}

void
lb_editable_defaults (LbSettings *settings)
{
  lb_settings_init (settings);
  lb_preset_apply (LB_PRESET_NATURAL, NULL, settings);
  settings->auto_focus = TRUE;
}

int
lb_preset_find (const GeglRectangle *layer, const LbSettings *settings)
{
  for (int preset = 0; preset < lb_presets_count (); preset++)
    {
      LbSettings applied = *settings;
      gboolean is_same = TRUE;

      lb_preset_apply (preset, layer, &applied);
      for (size_t i = 0; is_same && i < G_N_ELEMENTS (look); i++)
        is_same = agree (settings, &applied, look[i]);
      if (is_same)
        return preset;
    }
  return -1;
}
