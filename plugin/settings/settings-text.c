/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Settings as text: "radius=25 rim=0.5". */
#include <math.h>

#include "i18n.h"
#include "presets.h"
#include "settings.h"
#include "typed-text.h"

#define SEPARATORS " ,;"

/* Drops separators around the text, then one pair of quotes. */
static char *
trim (char *text)
{
  size_t length = strlen (g_strchug (text));

  while (length > 0 && strchr (SEPARATORS, text[length - 1]))
    text[--length] = '\0';
  if (length < 2 || !strchr ("\"'", text[0]) || text[length - 1] != text[0])
    return text;
  text[length - 1] = '\0';
  return text + 1;
}

/* A lone value may have a decimal comma, unless it could group thousands. */
static gboolean
read_number (const char *name, const char *text, double *number, GError **error)
{
  g_autofree char *pointed = g_strdelimit (g_strdup (text), ",", '.');

  if (g_regex_match_simple ("^[+-]?[1-9][0-9]{0,2},[0-9]{3}$", text, 0, 0))
    return LB_REFUSE_SETTINGS (
        error,
        _ ("%s is ambiguous: \"%s\" may have a decimal comma or a thousands "
           "separator. Write decimals with a point and thousands without a "
           "comma."),
        name, text);
  if (!lb_text_to_number (pointed, number))
    return LB_REFUSE_SETTINGS (error, _ ("%s must be a number, not \"%s\"."),
                               name, text);
  return TRUE;
}

static gboolean
read_boolean (const char *name, const char *text, GValue *value, GError **error)
{
  static const char *const yes[] = { "true", "yes", "on", "1", "#t", NULL };
  static const char *const no[] = { "false", "no", "off", "0", "#f", NULL };

  if (!g_strv_contains (yes, text) && !g_strv_contains (no, text))
    return LB_REFUSE_SETTINGS (
        error, _ ("%s must be true or false, not \"%s\"."), name, text);
  g_value_set_boolean (g_value_init (value, G_TYPE_BOOLEAN),
                       g_strv_contains (yes, text));
  return TRUE;
}

static gboolean
read_value (const GParamSpec *pspec, const char *text, GValue *value,
            GError **error)
{
  g_autofree char *word = g_strstrip (g_ascii_strdown (text, -1));
  const GType type = pspec->value_type;
  double number;

  if (type == G_TYPE_BOOLEAN)
    return read_boolean (pspec->name, word, value, error);
  if (type != G_TYPE_DOUBLE && type != G_TYPE_INT)
    {
      g_value_set_string (g_value_init (value, G_TYPE_STRING),
                          type == G_TYPE_STRING ? text : word);
      return TRUE;
    }

  if (!read_number (pspec->name, word, &number, error))
    return FALSE;
  if (type == G_TYPE_DOUBLE)
    g_value_set_double (g_value_init (value, type), number);
  else if (number == floor (number) && fabs (number) <= G_MAXINT)
    g_value_set_int (g_value_init (value, type), (int)number);
  else
    return LB_REFUSE_SETTINGS (
        error, _ ("%s must be a whole number from %d to %d, not %s."),
        pspec->name, G_PARAM_SPEC_INT (pspec)->minimum,
        G_PARAM_SPEC_INT (pspec)->maximum, word);
  return TRUE;
}

static gboolean
apply (LbSettings *settings, const GPtrArray *pspecs, const char *typed_name,
       const char *text, GError **error)
{
  g_autofree char *name =
      g_strdelimit (g_ascii_strdown (typed_name, -1), "_", '-');
  g_autoptr (GString) known = g_string_new ("preset, automatic");
  g_auto (GValue) value = G_VALUE_INIT;

  for (guint i = 0; i < pspecs->len; i++)
    {
      const GParamSpec *pspec = pspecs->pdata[i];

      if (strcmp (pspec->name, name) == 0)
        return read_value (pspec, text, &value, error) &&
               lb_settings_set_value (settings, name, &value, error);
      g_string_append_printf (known, ", %s", pspec->name);
    }
  return LB_REFUSE_SETTINGS (error,
                             _ ("Unknown setting \"%s\". Use one of: %s."),
                             typed_name, known->str);
}

/* Cuts the last word off a text and returns it. */
static char *
cut_name (char *text)
{
  char *start = text + strlen (g_strchomp (text));
  char *name;

  while (start > text && !strchr (SEPARATORS, start[-1]))
    start--;
  name = g_strdup (start);
  *start = '\0';
  return name;
}

/* The names that stand for several settings. */
typedef struct
{
  int preset;
  gboolean is_automatic;
} Shorthands;

static gboolean
apply_any (LbSettings *settings, Shorthands *shorthands,
           const GPtrArray *pspecs, const char *name, const char *text,
           GError **error)
{
  g_autofree char *word = g_strstrip (g_ascii_strdown (text, -1));
  g_auto (GValue) value = G_VALUE_INIT;

  if (g_ascii_strcasecmp (name, "preset") == 0)
    return (shorthands->preset = lb_preset_lookup (text, error)) >= 0;
  if (g_ascii_strcasecmp (name, "automatic") != 0)
    return apply (settings, pspecs, name, text, error);
  if (!read_boolean ("automatic", word, &value, error))
    return FALSE;
  shorthands->is_automatic = g_value_get_boolean (&value);
  return TRUE;
}

/* A value runs up to the next name, so a profile needs no quotes. */
static gboolean
apply_all (LbSettings *settings, const char *text, Shorthands *shorthands,
           GError **error)
{
  g_autoptr (GPtrArray) pspecs = lb_settings_new_pspecs (LB_SCOPE_ALL);
  g_auto (GStrv) pieces = g_strsplit (text, "=", -1);
  g_autofree char *name = NULL;

  for (char **piece = pieces; *piece; piece++)
    {
      g_autofree char *next_name = piece[1] ? cut_name (*piece) : NULL;
      const char *value = trim (*piece);

      if (!name && *value)
        return LB_REFUSE_SETTINGS (
            error,
            _ ("Cannot read \"%s\". Write each setting as name=value, as in "
               "\"radius=25 rim=0.5\"."),
            value);
      if (name && !apply_any (settings, shorthands, pspecs, name, value, error))
        return FALSE;
      g_free (name);
      name = g_steal_pointer (&next_name);
    }
  return TRUE;
}

static void
make_automatic (LbSettings *settings)
{
  settings->find_subject = settings->estimate_depth = TRUE;
  settings->auto_focus = settings->refine_edges = TRUE;
}

char *
lb_settings_take_drawable (const char *text, const char *name, gint32 *id,
                           GError **error)
{
  g_auto (GStrv) words = g_strsplit (name, "-", -1);
  g_autofree char *any_dash = g_strjoinv ("[-_]", words);
  g_autofree char *pattern =
      g_strdup_printf ("\\b%s\\s*=\\s*([^\\s,;]*)", any_dash);
  g_autoptr (GRegex) regex =
      g_regex_new (pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  text = text ? text : "";
  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    {
      g_autofree char *raw = g_match_info_fetch (match, 1);
      g_autofree char *value = g_utf8_make_valid (raw, -1);
      gint64 number;

      if (!g_ascii_string_to_signed (trim (value), 10, -1, G_MAXINT32, &number,
                                     NULL))
        {
          g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                       _ ("%s must be the number of a layer, mask or channel, "
                          "not \"%s\"."),
                       name, value);
          return NULL;
        }
      *id = (gint32)number;
    }
  return g_regex_replace_literal (regex, text, -1, 0, "", 0, error);
}

gboolean
lb_settings_parse (LbSettings *settings, const char *text, GError **error)
{
  return lb_settings_parse_for_layer (settings, text, NULL, NULL, error);
}

gboolean
lb_settings_parse_for_layer (LbSettings *settings, const char *text,
                             const GeglRectangle *layer, int *preset,
                             GError **error)
{
  LbSettings parsed = *settings;
  Shorthands named = { .preset = -1 };
  g_autofree char *plain = NULL;

  text = text ? text : "";
  for (size_t length = 0; text[length]; length++)
    if (length == LB_MAX_SETTINGS_TEXT)
      return LB_REFUSE_SETTINGS (
          error, _ ("The settings text is too long: keep it within %d bytes."),
          LB_MAX_SETTINGS_TEXT);
  if (!g_utf8_validate (text, -1, NULL))
    return LB_REFUSE_SETTINGS (error, _ ("The settings are not UTF-8 text."));

  plain = lb_text_to_plain (text);
  if (!apply_all (&parsed, plain, &named, error))
    return FALSE;
  /* Again, over the shorthands, so that settings beside them win. */
  parsed = *settings;
  if (named.preset >= 0)
    lb_preset_apply (named.preset, layer, &parsed);
  if (named.is_automatic)
    make_automatic (&parsed);
  apply_all (&parsed, plain, &named, NULL);
  if (!lb_settings_check (&parsed, error))
    return FALSE;
  if (preset)
    *preset = named.preset;
  *settings = parsed;
  return TRUE;
}

static void
append_value (GString *text, const GValue *value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (G_VALUE_HOLDS_DOUBLE (value))
    {
      const double number = g_value_get_double (value);

      /* Not 0.80000000000000004 where 0.8 is exact. */
      g_ascii_formatd (digits, sizeof digits, "%.15g", number);
      if (g_ascii_strtod (digits, NULL) != number)
        g_ascii_dtostr (digits, sizeof digits, number);
      g_string_append (text, digits);
    }
  else if (G_VALUE_HOLDS_INT (value))
    g_string_append_printf (text, "%d", g_value_get_int (value));
  else if (G_VALUE_HOLDS_BOOLEAN (value))
    g_string_append (text, g_value_get_boolean (value) ? "true" : "false");
  else if (G_VALUE_HOLDS_ENUM (value))
    g_string_append (text, lb_choice_get_nick (value));
  else
    g_string_append_printf (text, "\"%s\"", g_value_get_string (value));
}

char *
lb_settings_to_text (const LbSettings *settings)
{
  g_autoptr (GPtrArray) pspecs = lb_settings_new_pspecs (LB_SCOPE_ALL);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < pspecs->len; i++)
    {
      const char *name = g_param_spec_get_name (pspecs->pdata[i]);
      g_auto (GValue) value = G_VALUE_INIT;

      lb_settings_get_value (settings, name, &value);
      g_string_append_printf (text, "%s%s=", i ? " " : "", name);
      append_value (text, &value);
    }
  return g_string_free (text, FALSE);
}
