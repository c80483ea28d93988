/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Files that hold a map as numbers rather than as a picture: OpenEXR with a
 * depth channel, NumPy's .npy and .npz, and PFM.  Any bytes are safe. */
#pragma once

#include "lensblur-map.h"
#include "sources/phone/float-map.h"
#include "sources/phone/span.h"

#define LB_NUMBERS_MAX_MEGAPIXELS 256
#define LB_NUMBERS_MAX_SIDE 65535

typedef struct
{
  LbFloatMap map;
  LbMapKind kind;
  /* Values from 0 to 1 are light, as GIMP would show them, not grey levels. */
  gboolean is_linear_light;
  /* The whole picture, in the map's coordinates.  A render may cover less. */
  LbRect frame;
} LbNumberFile;

static inline void
lb_number_file_clear (LbNumberFile *file)
{
  lb_float_map_clear (&file->map);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbNumberFile, lb_number_file_clear)

/* For the readers: checks the limits, then allocates a map that fills its
 * frame. */
gboolean lb_number_file_allocate (LbNumberFile *file, gint64 width,
                                  gint64 height, GError **error);

/* Each sets the error and returns FALSE.  `cause` is a translated sentence. */
gboolean lb_number_file_refuse (GError **error, const char *cause);
gboolean lb_number_file_refuse_cut_short (GError **error);

float lb_float_from_half (guint bits);
