/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What both GEGL operations share: the settings as properties, and a render
 * that falls back to its input, for GEGL has no way to report a failure. */
#pragma once

#include <gegl-plugin.h>

#include "render/render.h"

#define LB_TYPE_OPERATION (lb_operation_get_type ())
#define LB_TYPE_DISC_OPERATION (lb_disc_operation_get_type ())
#define LB_TYPE_DEPTH_OF_FIELD (lb_depth_of_field_get_type ())
#define LB_OPERATION_GET_CLASS(self)                                           \
  ((LbOperationClass *)G_OBJECT_GET_CLASS (self))

typedef struct
{
  GeglOperationFilter parent_instance;

  /* By property id, kept as they were given: a half-typed profile must still be
   * there at the next keystroke. */
  GArray *values;
  /* Why they cannot be used, or NULL. */
  char *error;
  char *last_warning;

  /* The input's when it was last prepared, and what is known of its pixels. */
  GeglRectangle bounds;
  LbAnalysisCache *analysis;
} LbOperation;

typedef struct
{
  GeglOperationFilterClass parent_class;

  LbScope scope;

  /* Renders the job, whose source is not empty and whose radius is not 0.  It
   * is in the pixels of the mipmap level, as the pads' bounds are not. */
  gboolean (*render) (LbOperation *operation, GeglOperationContext *context,
                      int level, LbRenderJob *job, GError **error);
} LbOperationClass;

GType lb_operation_get_type (void);
GType lb_disc_operation_get_type (void);
GType lb_depth_of_field_get_type (void);

void lb_operation_class_install_settings (LbOperationClass *class,
                                          LbScope scope);

/* Unusable settings come back as the defaults with radius 0. */
gboolean lb_operation_read_settings (LbOperation *self, LbSettings *settings,
                                     GError **error);

/* If so, any pixel of the input may affect any of the output. */
gboolean lb_operation_needs_analysis (GeglOperation *operation);

/* For get_invalidated_by_change(), which is how GEGL announces it. */
void lb_operation_input_changed (GeglOperation *operation);

/* A pad's bounding box, cut to where sums of coordinates cannot overflow. */
LbRect lb_operation_get_bounds (GeglOperation *operation, const char *pad);

/* Whether a side of lb_operation_get_bounds() was cut. */
gboolean lb_bounds_are_endless (LbRect bounds);

/* The input that an area of output depends on, which is also the output that
 * an area of input affects. */
LbRect lb_operation_spread (GeglOperation *operation, LbRect area, int margin);

/* See lb_render_margin(). */
int lb_operation_get_margin (GeglOperation *operation);
