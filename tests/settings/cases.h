/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tables of cases as GLib tests. */
#pragma once

#include <string.h>

#include "error.h"
#include "settings/settings.h"

#define ADD_CASES(path, cases, function)                                       \
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)                             \
    {                                                                          \
      g_autofree char *name = g_strdup_printf ("%s/%u", path, i);              \
      g_test_add_data_func (name, &(cases)[i], function);                      \
    }

typedef struct
{
  const char *text;
  /* A part of the message. */
  const char *cause;
} Refusal;

static inline void
assert_refused (const GError *error, const char *cause)
{
  g_assert_error (error, LB_ERROR, LB_ERROR_SETTINGS);
  if (!strstr (error->message, cause))
    g_test_fail_printf ("\"%s\" lacks \"%s\"", error->message, cause);
}

static inline LbSettings
default_settings (void)
{
  LbSettings settings;

  lb_settings_init (&settings);
  return settings;
}

static inline void
assert_same_settings (const LbSettings *a, const LbSettings *b)
{
  g_autofree char *a_text = lb_settings_to_text (a);
  g_autofree char *b_text = lb_settings_to_text (b);

  g_assert_cmpstr (a_text, ==, b_text);
}
