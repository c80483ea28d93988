/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a source of depth or of a subject provides.  A new source is one file
 * that defines an LbSource, and one row in sources.c. */
#pragma once

#include "render/depth/depth-map.h"
#include "render/scene/strokes.h"

/* The two things that decide what stays sharp. */
typedef enum
{
  LB_ROLE_DEPTH,
  LB_ROLE_SUBJECT,
  LB_N_ROLES
} LbRole;

/* Members that a source does not need stay zero. */
typedef struct
{
  LbRole role;
  /* The drawable that is to be blurred, and its pixels from 0, 0. */
  gint32 target;
  GeglBuffer *picture;
  /* The file that the image came from, where GIMP does not know it. */
  const char *photo;

  /* What the user chose: see LbInput. */
  gint32 drawable;
  const char *path;
  const LbStrokePoint *point;

  /* Called on the loading thread.  Returning FALSE cancels. */
  LbProgressFunc progress;
  gpointer progress_data;
} LbSourceRequest;

/* Both functions may call libgimp. */
typedef struct
{
  /* Stored with the last values: never rename one. */
  const char *name;
  /* Whether `find-subject` and `estimate-depth` try it, in the table's order.
   */
  gboolean is_automatic;
  /* Quick, and needs no picture.  The error says what is missing. */
  gboolean (*is_available) (const LbSourceRequest *request, GError **error);
  /* The map's buffer may be GIMP's own.  It stays NULL, with no error, if the
   * source looked for a subject and found none. */
  gboolean (*load) (const LbSourceRequest *request, LbPlacedMap *map,
                    GError **error);
} LbSource;
