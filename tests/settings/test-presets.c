/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The presets, in the dialog's terms and as text. */
#include <math.h>
#include <string.h>

#include "picture.h"
#include "settings/presets.h"

static const GeglRectangle photo = { 0, 0, 6000, 4000 };

static void
check_preset (int preset)
{
  const GeglRectangle layers[] = { { 0, 0, 1, 1 }, { 0, 0, 500000, 500000 } };
  const char *name = lb_preset_get_name (preset);
  LbSettings settings, half;

  lb_settings_init (&settings);
  lb_settings_parse (&settings,
                     "profile=1 2 edges=wrap focus=0.5 focus-shape=ellipse "
                     "focus-size=1 stretch-depth=true",
                     NULL);
  half = settings;
  lb_preset_apply (preset, &photo, &settings);
  lb_preset_apply (preset, GEGL_RECTANGLE (0, 0, 2000, 3000), &half);

  check (lb_preset_find (&photo, &settings) == preset, "%s is recognised",
         name);
  check (!*settings.profile && settings.edges == LB_EDGES_WRAP &&
             settings.focus == 0.5 &&
             settings.focus_shape == LB_FOCUS_SHAPE_ELLIPSE &&
             settings.focus_size == 1 && settings.stretch_depth,
         "%s replaces the disc, but keeps edges, map and focus", name);
  check_at_most (ABS (half.radius - settings.radius / 2), 0.5,
                 "%s scales with the photo", name);
  for (size_t i = 0; i < G_N_ELEMENTS (layers); i++)
    {
      lb_preset_apply (preset, &layers[i], &settings);
      check (settings.radius > 0 && lb_settings_check (&settings, NULL),
             "%s runs on a layer %d wide", name, layers[i].width);
    }
}

static LbSettings
parse (const char *text, const GeglRectangle *layer)
{
  LbSettings settings;

  lb_settings_init (&settings);
  if (!lb_settings_parse_for_layer (&settings, text, layer, NULL, NULL))
    g_error ("cannot read %s", text);
  return settings;
}

static gboolean
are_same (LbSettings a, LbSettings b)
{
  g_autofree char *first = lb_settings_to_text (&a);
  g_autofree char *second = lb_settings_to_text (&b);

  return g_str_equal (first, second);
}

static void
check_text (void)
{
  const GeglRectangle small = { 0, 0, 3000, 2000 };
  const LbSettings night = parse ("preset=night-lights", &photo);
  LbSettings settings = parse ("grain=0 Preset = Night Lights; rim=1", &small);
  g_autoptr (GError) error = NULL;

  check (night.grain > 0 && settings.grain == 0 && settings.rim == 1 &&
             settings.highlight_recovery == night.highlight_recovery,
         "settings before and after a preset win");
  check_at_most (ABS (settings.radius - night.radius / 2), 0.5,
                 "its radius follows the layer");
  check (are_same (parse ("preset=miniature preset=NIGHT_lights", NULL), night),
         "of two presets only the later counts");
  check (parse ("preset=miniature", NULL).focus_shape == LB_FOCUS_SHAPE_BAND &&
             parse ("focus-shape=none preset=miniature", NULL).focus_shape ==
                 LB_FOCUS_SHAPE_NONE,
         "Miniature brings a band unless told otherwise");
  check (!lb_settings_parse (&settings, "rim=0 preset=", &error) &&
             strstr (error->message, "natural, soft-background") &&
             settings.rim == 1,
         "an unknown name lists the names, and changes nothing");
}

static void
check_argument (void)
{
  const GeglRectangle small = { 0, 0, 900, 600 };
  const char *text = "blades=0 preset=vintage profile=1 2 focus=0.25";
  LbSettings settings = parse ("", NULL);

  check (lb_preset_apply_beneath ("vintage blades=0 profile=1 2 focus=0.25",
                                  &small, &settings, NULL) &&
             are_same (settings, parse (text, &small)),
         "settings after the name win");
  settings = parse ("radius=3 edges=wrap", NULL);
  lb_preset_apply_beneath ("vintage", &small, &settings, NULL);
  check (
      are_same (settings, parse ("preset=vintage radius=3 edges=wrap", NULL)),
      "arguments that are not defaults win");
}

static Picture *
blur_by_preset (const Picture *picture, const char *preset)
{
  const LbSettings settings = parse (preset, GEGL_RECTANGLE (0, 0, 1500, 1000));
  g_autofree char *text = lb_settings_to_text (&settings);

  return blur (picture, "%s", text);
}

/* Its discs are larger, which spreads the same light thinner. */
static void
check_night_lights (float peak)
{
  g_autoptr (Picture) night = picture_new (400, 300, 0);
  g_autoptr (Picture) natural = NULL;
  g_autoptr (Picture) bold = NULL;

  FOR_EACH_PIXEL (night, x, y)
    picture_fill (
        night, (LbRect){ x, y, 1, 1 },
        fminf (0.005f + peak / (1 + powf (hypotf (x - 200, y - 150) / 2, 3)),
               1));
  natural = blur_by_preset (night, "preset=natural grain=0");
  bold = blur_by_preset (night, "preset=night-lights grain=0");
  check (pixel (bold, 208, 150)[0] > 1.1 * pixel (natural, 208, 150)[0],
         "Night lights outshines Natural on a lamp of %g", peak);
  check_at_most (pixel (bold, 250, 150)[0] / pixel (natural, 250, 150)[0], 1.1,
                 "and leaves the dark round it as dark");
}

int
main (void)
{
  LbSettings defaults;

  start_gegl ();
  lb_settings_init (&defaults);
  check (lb_preset_find (&photo, &defaults) == -1,
         "the defaults are no preset");
  for (int preset = 0; preset < lb_presets_count (); preset++)
    check_preset (preset);
  check_text ();
  check_argument ();
  check_night_lights (1.5f);
  check_night_lights (8);
  return check_finish ();
}
