/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Writes the presets as GIMP writes a filter's saved settings. */
#include "filter-presets-3.h"

#include <libgimp/gimp.h>

#include "settings/presets.h"

typedef struct
{
  /* GIMP's name for the operation's settings. */
  const char *type;
  LbScope scope;
  LbSettings defaults;
} Filter;

/* By which scripts/install --uninstall knows our lines. */
#define MARK " # lens-blur-disc"

static void
append_value (GString *text, const GValue *value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (G_VALUE_HOLDS_ENUM (value))
    g_string_append (text, lb_choice_get_nick (value));
  else if (G_VALUE_HOLDS_DOUBLE (value))
    g_string_append (text, g_ascii_formatd (digits, sizeof digits, "%f",
                                            g_value_get_double (value)));
  else
    gimp_config_serialize_value (value, text, TRUE);
}

/* A time of 0 tells a named preset from a recent use. */
static void
append_settings (GString *text, const Filter *filter, int preset)
{
  g_autoptr (GPtrArray) pspecs =
      lb_settings_new_pspecs_from (filter->scope, &filter->defaults);
  LbSettings settings = filter->defaults;

  lb_preset_apply (preset, NULL, &settings);
  g_string_append (text, " (time 0)");
  for (guint i = 0; i < pspecs->len; i++)
    {
      GParamSpec *pspec = pspecs->pdata[i];
      g_auto (GValue) value = G_VALUE_INIT;

      lb_settings_get_value (&settings, pspec->name, &value);
      if (g_param_value_defaults (pspec, &value))
        continue;
      g_string_append_printf (text, " (%s ", pspec->name);
      append_value (text, &value);
      g_string_append_c (text, ')');
    }
}

/* A line for each preset that the list lacks. */
static GString *
describe_missing (const Filter *filter, const char *list)
{
  GString *text = g_string_new (NULL);

  for (int preset = 0; preset < lb_presets_count (); preset++)
    {
      g_autoptr (GString) start = g_string_new (NULL);

      g_string_printf (start, "(%s ", filter->type);
      gimp_config_string_append_escaped (start, lb_preset_get_name (preset));
      if (strstr (list, start->str))
        continue;
      g_string_append (text, start->str);
      append_settings (text, filter, preset);
      g_string_append (text, ")" MARK "\n");
    }
  return text;
}

/* The presets are a convenience, so a profile that cannot be written is not
 * worth a message at GIMP's start. */
static void
add_presets (const Filter *filter)
{
  g_autofree char *name = g_strconcat (filter->type, ".settings", NULL);
  g_autoptr (GFile) file = gimp_directory_file ("filters", name, NULL);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GFileOutputStream) stream = NULL;
  g_autoptr (GString) missing = NULL;
  g_autofree char *list = NULL;

  if (!g_file_load_contents (file, NULL, &list, NULL, NULL, NULL) &&
      g_file_query_exists (file, NULL))
    return;
  missing = describe_missing (filter, list ? list : "");
  if (missing->len == 0)
    return;
  if (list && *list && !g_str_has_suffix (list, "\n"))
    g_string_prepend_c (missing, '\n');

  g_file_make_directory (folder, NULL, NULL);
  stream = g_file_append_to (file, G_FILE_CREATE_NONE, NULL, NULL);
  if (stream)
    g_output_stream_write_all (G_OUTPUT_STREAM (stream), missing->str,
                               missing->len, NULL, NULL, NULL);
}

void
lb_filter_presets_add (void)
{
  Filter disc = { .type = "GimpGegl-lensblur-disc-config",
                  .scope = LB_SCOPE_BLUR };
  Filter editable = { .type = "GimpGegl-lensblur-editable-config",
                      .scope = LB_SCOPE_EDITABLE };

  lb_settings_init (&disc.defaults);
  lb_editable_defaults (&editable.defaults);
  add_presets (&disc);
  add_presets (&editable);
}
