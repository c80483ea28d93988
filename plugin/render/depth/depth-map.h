/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Turns a picture of depth, whether grey, coloured or in distances, into one
 * depth for each pixel of a layer. */
#pragma once

#include <gegl.h>

#include "placed-map.h"
#include "render/workers.h"
#include "settings/settings.h"

typedef struct
{
  /* "Y float" over the layer's bounds, finite and within 0..1. */
  GeglBuffer *buffer;
  /* The least and greatest value in the buffer. */
  float least;
  float greatest;
  /* If so, it is a part of a larger map, and has no point to focus at. */
  gboolean is_endless;
  /* White seems to be near, whatever `invert-depth` is. */
  gboolean looks_inverted;
  /* Translated plain text that is never freed: a few words on how the map was
   * read, and what the user must be told of it, or NULL. */
  const char *reading;
  const char *warning;
} LbDepthMap;

/* Members that are not needed stay zero. */
typedef struct
{
  /* The settings `depth-encoding` and `stretch-depth`. */
  LbDepthEncoding encoding;
  gboolean stretch;

  /* Only to cancel: the fraction stays 0. */
  LbProgressFunc progress;
  gpointer progress_data;
} LbFitOptions;

/* The layer's pixels guide the edges of an enlarged map, and holes take nearby
 * depth.  Any thread may call it; it moves tiles on several until it returns.
 * The result holds no reference to either buffer, and its warning begins with
 * the source's note. */
LbDepthMap *lb_depth_map_fit (const LbPlacedMap *source,
                              const LbFitOptions *options, GeglBuffer *layer,
                              const GeglRectangle *bounds, GError **error);

/* The map before it is enlarged: decoded, upright, without holes, and at most
 * as large as the layer.  Fitting it gives what fitting the source does, with
 * the same warning. */
gboolean lb_depth_map_decode (const LbPlacedMap *source,
                              const LbFitOptions *options, GeglBuffer *layer,
                              const GeglRectangle *bounds, LbPlacedMap *decoded,
                              GError **error);

/* For a map from lb_depth_map_fit(), or one filled in after g_new(). */
void lb_depth_map_free (LbDepthMap *map);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LbDepthMap, lb_depth_map_free)

/* The `focus` in force: with `focus-at-point`, that which makes the point
 * sharp.  The map's buffer must extend over the whole layer. */
double lb_depth_map_focus (const LbDepthMap *map, const LbSettings *settings);

/* The format in which a picture's mid-grey, as it is shown, is 0.5.  A PNG that
 * GEGL found tagged with gamma 1 is data, and gets the format below. */
const Babl *lb_depth_format (const Babl *picture_format);

/* The format that gives a picture's stored numbers, with no curve. */
const Babl *lb_depth_stored_format (const Babl *picture_format);
