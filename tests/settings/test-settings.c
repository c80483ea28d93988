/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Scripts and XCF files depend on these names, defaults and numbers. */
#include <math.h>

#include "cases.h"

static void
test_defaults (void)
{
  const LbSettings settings = default_settings ();
  g_autofree char *text = lb_settings_to_text (&settings);

  g_assert_cmpstr (
      text, ==,
      "radius=10 quality=7 highlight-boost=0 highlight-threshold=0.8 rim=0 "
      "hole=0 profile=\"\" aspect=1 edges=ignore selection-only=true focus=0 "
      "focus-range=0 invert-depth=false highlight-recovery=0 "
      "crisp-lights=false blades=0 roundness=0 rotation=0 cat-eye=0 fringe=0 "
      "grain=0 focus-shape=none focus-x=0.5 focus-y=0.5 focus-angle=0 "
      "focus-size=0.2 focus-falloff=0.4 focus-stretch=1 refine-edges=false "
      "depth-encoding=auto stretch-depth=false focus-at-point=false "
      "find-subject=false estimate-depth=false auto-focus=false editable=false "
      "invert-selection=false");
}

static void
test_pspecs_agree (void)
{
  g_autoptr (GPtrArray) pspecs = lb_settings_new_pspecs (LB_SCOPE_ALL);
  const LbSettings settings = default_settings ();

  g_assert_cmpuint (pspecs->len, ==, 37);
  for (guint i = 0; i < pspecs->len; i++)
    {
      g_auto (GValue) value = G_VALUE_INIT;

      lb_settings_get_value (&settings,
                             g_param_spec_get_name (pspecs->pdata[i]), &value);
      g_assert_true (g_param_value_defaults (pspecs->pdata[i], &value));
    }
}

static void
test_scopes (void)
{
  g_autoptr (GPtrArray) blur = lb_settings_new_pspecs (LB_SCOPE_BLUR);
  g_autoptr (GPtrArray) depth = lb_settings_new_pspecs (LB_SCOPE_DEPTH);

  g_assert_cmpuint (blur->len, ==, 24);
  g_assert_cmpuint (depth->len, ==, 8);
}

static void
assert_choices (const char *name, const char *nicks_in_order)
{
  g_auto (GStrv) nicks = g_strsplit (nicks_in_order, " ", -1);

  for (int i = 0; nicks[i]; i++)
    {
      g_autofree char *text = g_strdup_printf ("%s=%s", name, nicks[i]);
      LbSettings settings = default_settings ();
      g_auto (GValue) value = G_VALUE_INIT;

      g_assert_true (lb_settings_parse (&settings, text, NULL));
      lb_settings_get_value (&settings, name, &value);
      g_assert_cmpint (g_value_get_enum (&value), ==, i);
      g_assert_cmpstr (lb_choice_get_nick (&value), ==, nicks[i]);
    }
}

static void
test_choices (void)
{
  assert_choices ("edges", "ignore extend wrap transparent");
  assert_choices ("focus-shape", "none band ellipse");
  assert_choices ("depth-encoding", "auto picture linear distance disparity");
}

static void
test_check_refuses_nan (void)
{
  LbSettings settings = default_settings ();
  g_autoptr (GError) error = NULL;

  settings.focus_range = NAN;
  g_assert_false (lb_settings_check (&settings, &error));
  assert_refused (error, "focus-range must be");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/settings/defaults", test_defaults);
  g_test_add_func ("/settings/pspecs-agree", test_pspecs_agree);
  g_test_add_func ("/settings/scopes", test_scopes);
  g_test_add_func ("/settings/choices", test_choices);
  g_test_add_func ("/settings/check-refuses-nan", test_check_refuses_nan);
  return g_test_run ();
}
