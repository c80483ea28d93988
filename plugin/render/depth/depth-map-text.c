/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Words for what the core found out about a depth map. */
#include "depth-map-text.h"

#include <glib.h>
#include <math.h>

#include "error.h"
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
  g_autofree char *nearest = format_number (reading->range.low * unit);
  g_autofree char *farthest = format_number (reading->range.high * unit);
  g_autofree char *range =
      reading->range.high > ENDLESS_RATIO * reading->range.low
          ? g_strdup_printf (_ ("Distances %s to infinity"), nearest)
          : g_strdup_printf (_ ("Distances %s to %s"), nearest, farthest);

  /* Translators: for example "Distances 2 to 40 (assumed)". */
  return reading->is_assumed ? g_strdup_printf (_ ("%s (assumed)"), range)
                             : g_steal_pointer (&range);
}

static char *
describe_values (const LbMapReading *reading, double unit)
{
  const gboolean is_disparity =
      reading->encoding == LB_DEPTH_ENCODING_DISPARITY;
  const gboolean is_linear =
      reading->encoding != LB_DEPTH_ENCODING_PICTURE && !reading->scale;
  g_autofree char *low =
      format_number (reading->range.low * (is_linear ? unit : 1));
  g_autofree char *high =
      format_number (reading->range.high * (is_linear ? unit : 1));
  g_autofree char *kind =
      /* Translators: %s is the name of a colour scale, such as Turbo. */
      reading->scale        ? g_strdup_printf (_ ("%s colours"), reading->scale)
      : is_disparity        ? g_strdup (_ ("Disparities"))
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

static void
add_placing (GString *text, const LbPlacedMap *source,
             const LbMapReading *reading)
{
  if (reading->layout == LB_MAP_BESIDE_PHOTO)
    add_line (text, _ ("The depth map shows the photo and a map side by side. "
                       "Only the map's half was used."));
  else if (reading->layout == LB_MAP_IN_ALPHA)
    add_line (text, _ ("The depth map's colours are the photo's, so its alpha "
                       "channel was taken for depth."));
  if (reading->is_sideways &&
      reading->orientation == source->photo_orientation &&
      reading->orientation != 1)
    add_line (text, _ ("The depth map lay sideways, as the photo is stored, "
                       "and was turned with it."));
  else if (reading->orientation == 6)
    add_line (text, _ ("The depth map lies sideways. It was turned clockwise "
                       "to match the photo."));
  else if (reading->orientation == 8)
    add_line (text, _ ("The depth map lies sideways. It was turned "
                       "anticlockwise to match the photo."));
  else if (reading->is_sideways)
    add_line (text, _ ("The depth map seems to lie sideways, and was stretched "
                       "to fit. Rotate it by 90° to match the photo."));
}

const char *
lb_depth_map_warn (const LbPlacedMap *source, const LbMapReading *reading,
                   float span)
{
  g_autoptr (GString) text = g_string_new (source->note);

  add_placing (text, source, reading);
  if (reading->is_assumed &&
      (source->kind == LB_MAP_NUMBERS || reading->looks_inverted))
    add_line (text,
              _ ("The depth map's numbers were assumed to be distances. If "
                 "larger is nearer, set Read map as to Disparity "
                 "(depth-encoding=disparity)."));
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

static void
refuse_photo (const char *why, GError **error)
{
  g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS, "%s %s %s",
               _ ("The depth map is the photo itself."),
               why ? why : _ ("It holds no depth."),
               _ ("Have the depth estimated instead (estimate-depth=true), or, "
                  "to blur by brightness, set Read map as to Picture "
                  "(depth-encoding=picture)."));
}

gboolean
lb_depth_map_check (const LbPlacedMap *source, const LbMapReading *reading,
                    const LbMapSummary *summary, GError **error)
{
  if (reading->fault == LB_MAP_IS_PHOTO)
    refuse_photo (source->why_no_depth, error);
  else if (reading->fault == LB_MAP_IS_PACKED)
    g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                 _ ("The depth map's channels look packed: one number is "
                    "spread over red, green and blue. Export it as a 16-bit "
                    "grey PNG, or as OpenEXR."));
  else if (summary->has_holes)
    g_set_error_literal (error, LB_ERROR, LB_ERROR_SETTINGS,
                         reading->encoding == LB_DEPTH_ENCODING_DISTANCE
                             ? _ ("The depth map holds no distances above "
                                  "zero. Choose another depth map.")
                             : _ ("The depth map holds no finite values. "
                                  "Choose another depth map."));
  else
    return TRUE;
  return FALSE;
}
