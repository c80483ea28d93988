/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Feeds any bytes to the parsers of settings and profiles. */
#include "target.h"

#include "../settings/cases.h"

static void
assert_readable (const GError *error)
{
  g_assert_error (error, LB_ERROR, LB_ERROR_SETTINGS);
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
}

static void
assert_usable (const LbSettings *settings)
{
  g_autofree char *text = lb_settings_to_text (settings);
  LbSettings copy = default_settings ();
  LbShape shape, copied_shape;
  gboolean lit = FALSE;

  g_assert_true (lb_settings_check (settings, NULL));
  g_assert_true (lb_settings_get_shape (settings, &shape, NULL));
  g_assert_true (lb_settings_parse (&copy, text, NULL));
  g_assert_true (lb_settings_get_shape (&copy, &copied_shape, NULL));
  g_assert_cmpint (shape.n_profile_values, ==, copied_shape.n_profile_values);
  for (int i = 0; i < shape.n_profile_values; i++)
    {
      g_assert_true (shape.profile[i] >= 0 && shape.profile[i] <= G_MAXDOUBLE);
      g_assert_cmpfloat (shape.profile[i], ==, copied_shape.profile[i]);
      lit |= shape.profile[i] > 0;
    }
  g_assert_true (shape.n_profile_values == 0 ||
                 (lit && shape.n_profile_values >= 2));
}

static void
try_as_settings (const char *text)
{
  const LbSettings before = default_settings ();
  LbSettings settings = before;
  g_autoptr (GError) error = NULL;

  if (lb_settings_parse (&settings, text, &error))
    assert_usable (&settings);
  else
    {
      assert_readable (error);
      assert_same_settings (&settings, &before);
    }
}

static void
try_as_profile (const char *text)
{
  LbSettings settings = default_settings ();
  g_autoptr (GError) error = NULL;

  g_strlcpy (settings.profile, text, sizeof settings.profile);
  if (lb_settings_check (&settings, &error))
    assert_usable (&settings);
  else
    assert_readable (error);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup ((const char *)data, size);

  try_as_settings (text);
  try_as_profile (text);
  return 0;
}
