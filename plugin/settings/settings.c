/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Loads, stores and checks any setting by its row in the table. */
#include "settings.h"

#include <string.h>

#include "error.h"
#include "i18n.h"
#include "settings-table.h"

#define MEMBER(member) offsetof (LbSettings, member)
#define FINE_SLIDER                                                            \
  {                                                                            \
    .step = 0.01, .page = 0.1, .digits = 2                                     \
  }
#define ANGLE_SLIDER                                                           \
  {                                                                            \
    .step = 1, .page = 15, .digits = 1, .unit = "degree"                       \
  }
#define CHOICES(...)                                                           \
  .choices = (const LbChoice[])                                                \
  {                                                                            \
    __VA_ARGS__, { 0 }                                                         \
  }

const LbSetting lb_settings_table[] = {
#include "settings-table.inc"
  { 0 }
};

G_STATIC_ASSERT (sizeof (LbEdges) == sizeof (int));

static int
count_choices (const LbSetting *setting)
{
  int count = 0;

  while (setting->choices[count].nick)
    count++;
  return count;
}

/* "LbFocusShape" for "focus-shape". */
static char *
enum_name (const LbSetting *setting)
{
  GString *name = g_string_new ("Lb");

  for (const char *c = setting->name; *c; c++)
    if (*c != '-')
      g_string_append_c (
          name, c == setting->name || c[-1] == '-' ? g_ascii_toupper (*c) : *c);
  return g_string_free (name, FALSE);
}

static GType
register_enum (const LbSetting *setting)
{
  /* GLib keeps them for good. */
  static GEnumValue *all_values[G_N_ELEMENTS (lb_settings_table)];
  g_autofree char *name = enum_name (setting);
  const int count = count_choices (setting);
  /* A process may have the module and another copy: the first to ask wins. */
  const GType known = g_type_from_name (name);
  GEnumValue *values;

  if (known)
    return known;
  values = g_new0 (GEnumValue, count + 1);
  all_values[setting - lb_settings_table] = values;
  for (int i = 0; i < count; i++)
    values[i] = (GEnumValue){ i, _ (setting->choices[i].label),
                              setting->choices[i].nick };
  return g_enum_register_static (name, all_values[setting - lb_settings_table]);
}

GType
lb_setting_get_type (const LbSetting *setting)
{
  static gsize enums[G_N_ELEMENTS (lb_settings_table)];
  gsize *type = &enums[setting - lb_settings_table];
  const GType plain_types[] = { [LB_KIND_DOUBLE] = G_TYPE_DOUBLE,
                                [LB_KIND_INT] = G_TYPE_INT,
                                [LB_KIND_BOOLEAN] = G_TYPE_BOOLEAN,
                                [LB_KIND_TEXT] = G_TYPE_STRING };

  if (setting->kind != LB_KIND_CHOICE)
    return plain_types[setting->kind];
  if (g_once_init_enter (type))
    g_once_init_leave (type, register_enum (setting));
  return *type;
}

const char *
lb_choice_get_nick (const GValue *value)
{
  g_autoptr (GEnumClass) class = g_type_class_ref (G_VALUE_TYPE (value));

  return g_enum_get_value (class, g_value_get_enum (value))->value_nick;
}

static const LbSetting *
find (const char *name)
{
  for (const LbSetting *setting = lb_settings_table; setting->name; setting++)
    if (strcmp (setting->name, name) == 0)
      return setting;
  g_error ("no setting is called %s", name);
}

/* Every kind but LB_KIND_TEXT is held as a number. */
static double
load (const LbSettings *settings, const LbSetting *setting)
{
  const void *member = (const char *)settings + setting->offset;

  return setting->kind == LB_KIND_DOUBLE ? *(const double *)member
                                         : *(const int *)member;
}

static void
store (LbSettings *settings, const LbSetting *setting, double number)
{
  void *member = (char *)settings + setting->offset;

  if (setting->kind == LB_KIND_DOUBLE)
    *(double *)member = number;
  else
    *(int *)member = (int)number;
}

static gboolean
check_range (const LbSetting *setting, double number, GError **error)
{
  const double greatest =
      setting->choices ? count_choices (setting) - 1 : setting->greatest;
  char text[3][G_ASCII_DTOSTR_BUF_SIZE];

  if (setting->kind == LB_KIND_BOOLEAN ||
      (number >= setting->least && number <= greatest))
    return TRUE;
  g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
               _ ("%s must be a number from %s to %s, not %s."), setting->name,
               g_ascii_formatd (text[0], sizeof text[0], "%g", setting->least),
               g_ascii_formatd (text[1], sizeof text[1], "%g", greatest),
               g_ascii_formatd (text[2], sizeof text[2], "%.12g", number));
  return FALSE;
}

void
lb_settings_init (LbSettings *settings)
{
  memset (settings, 0, sizeof *settings);
  for (const LbSetting *setting = lb_settings_table; setting->name; setting++)
    if (setting->kind != LB_KIND_TEXT)
      store (settings, setting, setting->initial);
}

void
lb_settings_get_value (const LbSettings *settings, const char *name,
                       GValue *value)
{
  const LbSetting *setting = find (name);

  if (!G_IS_VALUE (value))
    g_value_init (value, lb_setting_get_type (setting));
  if (setting->kind == LB_KIND_DOUBLE)
    g_value_set_double (value, load (settings, setting));
  else if (setting->kind == LB_KIND_INT)
    g_value_set_int (value, load (settings, setting));
  else if (setting->kind == LB_KIND_BOOLEAN)
    g_value_set_boolean (value, load (settings, setting) != 0);
  else if (setting->kind == LB_KIND_CHOICE)
    g_value_set_enum (value, load (settings, setting));
  else
    g_value_set_string (value, (const char *)settings + setting->offset);
}

static gboolean
set_text (LbSettings *settings, const LbSetting *setting, const char *text,
          GError **error)
{
  const int longest = (int)setting->greatest;

  if (strlen (text) > (size_t)longest)
    {
      g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                   _ ("%s is too long: keep it within %d bytes."),
                   setting->name, longest);
      return FALSE;
    }
  /* Padded with zeros, so that equal settings have equal bytes. */
  strncpy ((char *)settings + setting->offset, text, longest);
  return TRUE;
}

static gboolean
set_by_nick (LbSettings *settings, const LbSetting *setting, const char *nick,
             GError **error)
{
  const int last = count_choices (setting) - 1;
  g_autoptr (GString) others = g_string_new (NULL);

  for (int i = 0; i <= last; i++)
    if (g_str_equal (nick, setting->choices[i].nick))
      {
        store (settings, setting, i);
        return TRUE;
      }
  for (int i = 0; i < last; i++)
    g_string_append_printf (others, "%s%s", i ? ", " : "",
                            setting->choices[i].nick);
  g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
               /* Translators: edges must be ignore, extend or wrap, not "x". */
               _ ("%s must be %s or %s, not \"%s\"."), setting->name,
               others->str, setting->choices[last].nick, nick);
  return FALSE;
}

gboolean
lb_settings_set_value (LbSettings *settings, const char *name,
                       const GValue *value, GError **error)
{
  const LbSetting *setting = find (name);
  double number;

  if (G_VALUE_HOLDS_STRING (value))
    {
      const char *text = g_value_get_string (value);

      return (setting->kind == LB_KIND_TEXT ? set_text : set_by_nick) (
          settings, setting, text ? text : "", error);
    }

  if (setting->kind == LB_KIND_DOUBLE)
    number = g_value_get_double (value);
  else if (setting->kind == LB_KIND_INT)
    number = g_value_get_int (value);
  else if (setting->kind == LB_KIND_BOOLEAN)
    number = g_value_get_boolean (value);
  else
    number = g_value_get_enum (value);
  if (!check_range (setting, number, error))
    return FALSE;
  store (settings, setting, number);
  return TRUE;
}

gboolean
lb_settings_check (const LbSettings *settings, GError **error)
{
  LbShape shape;

  for (const LbSetting *setting = lb_settings_table; setting->name; setting++)
    if (setting->kind != LB_KIND_TEXT &&
        !check_range (setting, load (settings, setting), error))
      return FALSE;
  return lb_settings_get_shape (settings, &shape, error);
}
