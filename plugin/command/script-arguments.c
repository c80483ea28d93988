/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* For scripts/run: checks settings text, and prints it as the Script-Fu
 * arguments of GIMP 3's procedure or the string that GIMP 2.10's takes. */
#include <locale.h>

#include "i18n.h"
#include "settings/presets.h"

/* Script-Fu cannot read a literal of 1024 bytes. */
#define PIECE_LENGTH 200

/* Neither a checked profile nor settings text has a backslash. */
static void
print_string (const char *text)
{
  g_print ("(string-append \"");
  for (int i = 1; *text; i++, text = g_utf8_next_char (text))
    {
      char character[8] = { 0 };

      g_unichar_to_utf8 (g_utf8_get_char (text), character);
      g_print ("%s%s%s", *text == '"' ? "\\" : "", character,
               i % PIECE_LENGTH ? "" : "\" \"");
    }
  g_print ("\")");
}

static void
print_value (const GValue *value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (G_VALUE_HOLDS_DOUBLE (value))
    g_print ("%s", g_ascii_formatd (digits, sizeof digits, "%.17f",
                                    g_value_get_double (value)));
  else if (G_VALUE_HOLDS_INT (value))
    g_print ("%d", g_value_get_int (value));
  else if (G_VALUE_HOLDS_BOOLEAN (value))
    g_print ("%d", g_value_get_boolean (value));
  else if (G_VALUE_HOLDS_ENUM (value))
    print_string (lb_choice_get_nick (value));
  else
    print_string (g_value_get_string (value));
}

static void
print_named (const LbSettings *settings)
{
  g_autoptr (GPtrArray) pspecs = lb_settings_new_pspecs (LB_SCOPE_ALL);

  for (guint i = 0; i < pspecs->len; i++)
    {
      const char *name = g_param_spec_get_name (pspecs->pdata[i]);
      g_auto (GValue) value = G_VALUE_INIT;

      lb_settings_get_value (settings, name, &value);
      g_print (" #:%s ", name);
      print_value (&value);
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  g_autofree char *preset = NULL;
  LbSettings settings;

  setlocale (LC_ALL, "");
  lb_i18n_bind (NULL);
  lb_settings_init (&settings);
  if (argc != 3)
    {
      g_printerr ("Usage: %s GIMP-MAJOR-VERSION SETTINGS\n", argv[0]);
      return 2;
    }
  if (!lb_settings_parse (&settings, argv[2], &error))
    {
      g_printerr ("%s\n", error->message);
      return 1;
    }

  /* Only GIMP knows the layer, to which a preset's radius is scaled. */
  preset = lb_preset_defer (argv[2]);
  text = preset ? g_strconcat ("preset=", preset, NULL)
                : lb_settings_to_text (&settings);
  if (g_str_equal (argv[1], "2"))
    print_string (text);
  else if (preset)
    {
      g_print (" #:preset ");
      print_string (preset);
    }
  else
    print_named (&settings);
  return 0;
}
