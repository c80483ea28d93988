/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Words for what the core found out about a depth map. */
#include "depth-map-text.h"

#include <glib.h>
#include <math.h>

#include "i18n.h"

/* Renderers mark the sky with distances such as 1e10. */
#define ENDLESS_RATIO 1e6

/* Depths closer than this differ by rounding alone. */
#define SAME_DEPTH 1e-5f

/* Three digits, but whole millimetres. */
static char *
format_number (double number)
{
  return fabs (number) >= 999.5 && fabs (number) < 1e7
             ? g_strdup_printf ("%.0f", number)
             : g_strdup_printf ("%.3g", number);
}

static char *
describe_distances (const LbMapReading *reading, double unit)
{
  g_autofree char *nearest = format_number (reading->low * unit);
  g_autofree char *farthest = format_number (reading->high * unit);

  if (reading->high > ENDLESS_RATIO * reading->low)
    return g_strdup_printf (_ ("Distances %s to infinity"), nearest);
  return g_strdup_printf (_ ("Distances %s to %s"), nearest, farthest);
}

static char *
describe_values (const LbMapReading *reading, double unit)
{
  const gboolean is_linear = reading->encoding == LB_DEPTH_ENCODING_LINEAR;
  g_autofree char *low = format_number (reading->low * (is_linear ? unit : 1));
  g_autofree char *high =
      format_number (reading->high * (is_linear ? unit : 1));
  g_autofree char *kind =
      /* Translators: %s is the name of a colour scale, such as Turbo. */
      reading->scale        ? g_strdup_printf (_ ("%s colours"), reading->scale)
      : is_linear           ? g_strdup (_ ("Stored numbers"))
      : reading->is_colored ? g_strdup (_ ("Unknown colours, read as grey"))
                            : g_strdup (_ ("Grey picture"));

  if (!reading->is_stretched)
    return g_steal_pointer (&kind);
  /* Translators: for example "Grey picture, 0.4 to 0.65 stretched". */
  return g_strdup_printf (_ ("%s, %s to %s stretched"), kind, low, high);
}

const char *
lb_depth_map_describe (const LbMapReading *reading, double unit)
{
  g_autofree char *text = reading->encoding == LB_DEPTH_ENCODING_DISTANCE
                              ? describe_distances (reading, unit)
                              : describe_values (reading, unit);

  return g_intern_string (text);
}

static void
add_line (GString *text, const char *line)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", line);
}

const char *
lb_depth_map_warn (const char *note, const LbMapReading *reading, float span)
{
  g_autoptr (GString) text = g_string_new (note);

  if (reading->turn > 0)
    add_line (text, _ ("The depth map lies sideways. It was turned clockwise "
                       "to match the photo."));
  else if (reading->turn < 0)
    add_line (text, _ ("The depth map lies sideways. It was turned "
                       "anticlockwise to match the photo."));
  else if (reading->is_sideways)
    add_line (text, _ ("The depth map seems to lie sideways, and was stretched "
                       "to fit. Rotate it by 90° to match the photo."));
  if (reading->is_colored && !reading->scale)
    add_line (text, _ ("The depth map is coloured, but in no known colour "
                       "scale, so its brightness was taken for depth. Use a "
                       "grey map if you can."));
  if (span < SAME_DEPTH)
    add_line (text, _ ("The depth map has only one value, so the whole layer "
                       "is at one depth. If it should hold distances, open it "
                       "as an image of its own, not as a layer."));
  return text->len > 0 ? g_intern_string (text->str) : NULL;
}
