/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A value for each setting. */
#pragma once

#include <gegl.h>

#include "lensblur.h"

#define LB_MAX_PROFILE_TEXT 2048

/* Plain data: copy by assignment. */
typedef struct
{
  double radius;
  int quality;
  double highlight_boost;
  double highlight_threshold;
  double rim;
  double hole;
  char profile[LB_MAX_PROFILE_TEXT + 1];
  double aspect;
  LbEdges edges;
  gboolean selection_only;
  double focus;
  double focus_range;
  gboolean invert_depth;
  double highlight_recovery;
  gboolean crisp_lights;
  int blades;
  double roundness;
  double rotation;
  double cat_eye;
  double fringe;
  double grain;
  LbFocusShapeKind focus_shape;
  double focus_x;
  double focus_y;
  double focus_angle;
  double focus_size;
  double focus_falloff;
  double focus_stretch;
  gboolean refine_edges;
  LbDepthEncoding depth_encoding;
  gboolean stretch_depth;
  gboolean focus_at_point;
  gboolean find_subject;
  gboolean estimate_depth;
  gboolean auto_focus;
  gboolean editable;
  gboolean invert_selection;
} LbSettings;

/* Which entry points have a setting. */
typedef enum
{
  LB_SCOPE_BLUR = 1 << 0,      /* all of them */
  LB_SCOPE_SELECTION = 1 << 1, /* the procedures and lensblur:editable */
  LB_SCOPE_DEPTH = 1 << 2,     /* all but lensblur:disc */
  LB_SCOPE_PROCEDURE = 1 << 3, /* the procedures */
  LB_SCOPE_EDITABLE = LB_SCOPE_BLUR | LB_SCOPE_SELECTION | LB_SCOPE_DEPTH,
  LB_SCOPE_ALL = LB_SCOPE_EDITABLE | LB_SCOPE_PROCEDURE
} LbScope;
