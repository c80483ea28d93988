/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "cases.h"

static const char *const spellings[] = {
  "radius=25.5 highlight-boost=2 edges=wrap invert-depth=true",
  "  radius = 25.5\thighlight-boost =2\r\nedges= wrap  invert-depth=1 \n",
  "RADIUS=25.5 Highlight_Boost=2 Edges=WRAP INVERT_DEPTH=Yes",
  "radius=25.5, highlight-boost=2;edges=wrap,invert-depth=on;",
  "radius=25,5 highlight-boost=2,0 edges=wrap invert-depth=TRUE",
  "radius='2.55e1' highlight-boost=+2 edges=\"wrap\" invert-depth=#t",
  "\ufeffradius=25.5\u00a0highlight\u2011boost=2 edges=\u201cwrap\u201d "
  "invert-depth=true",
  "radius=3 radius=25.5 highlight-boost=2 edges=wrap invert-depth=true "
  "quality=7.0",
};

static const char *const profiles[] = {
  "profile=1 0.5 2 radius=3",
  "radius=3 profile=\"1 0.5 2\"",
  "profile = 1, 0.5, 2, radius=3",
  "profile=1;0.5;2;radius=3",
};

static const Refusal refusals[] = {
  { "rim=0.5 radius=-1", "radius must be a number from 0 to 1500, not -1" },
  { "radius=1500.001", "from 0 to 1500" },
  { "radius=nan", "radius must be a number" },
  { "radius=inf", "radius must be a number" },
  { "radius=1e999", "radius must be a number" },
  { "radius=", "radius must be a number" },
  { "radius=5px", "\"5px\"" },
  { "radius=1 000", "\"1 000\"" },
  { "radius=1,500", "ambiguous" },
  { "quality=0", "from 1 to 10" },
  { "quality=11", "from 1 to 10" },
  { "quality=2.5", "whole number" },
  { "quality=1e30", "whole number" },
  { "hole=0.95", "from 0 to 0.9" },
  { "aspect=0", "from 0.25 to 4" },
  { "edges=mirror", "ignore, extend, wrap or transparent" },
  { "selection-only=maybe", "true or false" },
  { "radios=5", "\"radios\". Use one of: preset, automatic, radius, quality" },
  { "=5", "Unknown setting" },
  { "25", "name=value" },
  { "radius 25 rim=1", "name=value" },
  { "profile=0,5 1,0", "decimal comma" },
  { "radius=\xff", "UTF-8" },
};

static void
test_spelling (gconstpointer data)
{
  LbSettings settings = default_settings (), expected = default_settings ();

  expected.radius = 25.5;
  expected.highlight_boost = 2;
  expected.edges = LB_EDGES_WRAP;
  expected.invert_depth = TRUE;
  g_assert_true (
      lb_settings_parse (&settings, *(const char *const *)data, NULL));
  assert_same_settings (&settings, &expected);
}

static void
test_profile_among_others (gconstpointer data)
{
  LbSettings settings = default_settings ();
  LbShape shape;

  g_assert_true (
      lb_settings_parse (&settings, *(const char *const *)data, NULL));
  g_assert_true (lb_settings_get_shape (&settings, &shape, NULL));
  g_assert_cmpfloat (settings.radius, ==, 3);
  g_assert_cmpint (shape.n_profile_values, ==, 3);
  g_assert_cmpfloat (shape.profile[1], ==, 0.5);
}

static void
test_refusal (gconstpointer data)
{
  const Refusal *refusal = data;
  const LbSettings before = default_settings ();
  LbSettings settings = before;
  g_autoptr (GError) error = NULL;

  g_assert_false (lb_settings_parse (&settings, refusal->text, &error));
  assert_refused (error, refusal->cause);
  assert_same_settings (&settings, &before);
}

static void
test_length (void)
{
  g_autofree char *longest = g_strdup_printf ("%4096s", "radius=3");
  g_autofree char *too_long = g_strdup_printf ("%4097s", "radius=3");
  g_autofree char *profile = g_strdup_printf ("profile=1%2048s", "1");
  LbSettings settings = default_settings ();

  g_assert_true (lb_settings_parse (&settings, longest, NULL));
  g_assert_cmpfloat (settings.radius, ==, 3);
  test_refusal (&(Refusal){ too_long, "too long" });
  test_refusal (&(Refusal){ profile, "profile is too long" });
}

static void
test_round_trip (void)
{
  LbSettings settings = default_settings (), copy = default_settings ();
  g_autofree char *text = NULL;

  settings.radius = 100.0 / 3;
  settings.rim = -1e-7;
  settings.selection_only = FALSE;
  strcpy (settings.profile, " 1, 0;");
  text = lb_settings_to_text (&settings);
  g_assert_nonnull (strstr (text, " highlight-threshold=0.8 "));
  g_assert_true (lb_settings_parse (&copy, text, NULL));
  g_assert_cmpfloat (copy.radius, ==, settings.radius);
  g_assert_cmpfloat (copy.rim, ==, settings.rim);
  g_assert_false (copy.selection_only);
  g_assert_cmpstr (copy.profile, ==, settings.profile);
}

static void
assert_means (const char *text, const char *spelt_out)
{
  LbSettings short_form = default_settings (), long_form = short_form;

  g_assert_true (lb_settings_parse (&short_form, text, NULL));
  g_assert_true (lb_settings_parse (&long_form, spelt_out, NULL));
  assert_same_settings (&short_form, &long_form);
}

static void
test_automatic (void)
{
  LbSettings settings = default_settings ();
  g_autoptr (GError) error = NULL;

  assert_means ("Automatic = yes", "find-subject=true estimate-depth=true "
                                   "auto-focus=true refine-edges=true");
  assert_means ("refine-edges=false automatic=true estimate-depth=no",
                "find-subject=true auto-focus=true");
  assert_means ("automatic=true preset=natural automatic=false",
                "preset=natural");
  g_assert_false (lb_settings_parse (&settings, "automatic=maybe", &error));
  assert_refused (error, "automatic must be true or false");
}

static void
test_drawable_in_text (void)
{
  g_autoptr (GError) error = NULL;
  gint32 id = -1;
  g_autofree char *rest = lb_settings_take_drawable (
      "radius=4, Subject_Matte = 12; rim=1", "subject-matte", &id, NULL);

  g_assert_cmpint (id, ==, 12);
  assert_means (rest, "radius=4 rim=1");
  g_assert_null (lb_settings_take_drawable ("subject-matte=a.png",
                                            "subject-matte", &id, &error));
  assert_refused (error, "number of a layer, mask or channel, not \"a.png\"");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ADD_CASES ("/text/spelling", spellings, test_spelling);
  ADD_CASES ("/text/profile", profiles, test_profile_among_others);
  ADD_CASES ("/text/refuses", refusals, test_refusal);
  g_test_add_func ("/text/length", test_length);
  g_test_add_func ("/text/round-trip", test_round_trip);
  g_test_add_func ("/text/automatic", test_automatic);
  g_test_add_func ("/text/drawable", test_drawable_in_text);
  return g_test_run ();
}
