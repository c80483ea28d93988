/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What the GEGL operations share: the settings as properties, and a render
 * that falls back to its input, for GEGL has no way to report a failure. */
#pragma once

#include <gegl-plugin.h>

#include "render/scene/scene.h"

#define LB_TYPE_OPERATION (lb_operation_get_type ())
#define LB_TYPE_DISC_OPERATION (lb_disc_operation_get_type ())
#define LB_TYPE_DEPTH_OF_FIELD (lb_depth_of_field_get_type ())
#define LB_TYPE_EDITABLE_OPERATION (lb_editable_operation_get_type ())
#define LB_OPERATION_GET_CLASS(self)                                           \
  ((LbOperationClass *)G_OBJECT_GET_CLASS (self))

typedef enum
{
  LB_PAD_INPUT,
  LB_PAD_DEPTH,
  LB_PAD_SUBJECT,
  LB_N_PADS
} LbPad;

/* GEGL's name for each. */
extern const char *const lb_pad_names[LB_N_PADS];

typedef struct
{
  GeglOperationFilter parent_instance;

  /* By property id, kept as they were given: a half-typed profile must still be
   * there at the next keystroke. */
  GArray *values;
  /* Why they cannot be used, and why the last render failed; or NULL. */
  char *error;
  char *failure;
  /* What it last told the user.  GEGL renders again and again. */
  const char *warnings[LB_MAX_WARNINGS + 1];
  /* Whether it carries maps of its own, which lie over the whole input. */
  gboolean has_maps;

  /* The input's when it was last prepared. */
  GeglRectangle bounds;
  /* It has no inputs, and keeps what its copies work out. */
  LbScene *scene;
  LbRevision revisions[LB_N_PADS];
} LbOperation;

/* One request, in the pixels of its mipmap level. */
typedef struct
{
  GeglOperationContext *context;
  int level;
  GeglBuffer *source;
  GeglRectangle bounds;
  LbOutput output;
  LbScene *scene;
  /* For the scene's setters. */
  const LbRevision *revisions;
} LbChunk;

typedef struct
{
  GeglOperationFilterClass parent_class;

  LbScope scope;

  /* Gives the chunk's scene all but the picture, whose bounds it may narrow.
   * NULL if there is no more. */
  gboolean (*add_inputs) (LbOperation *operation, LbChunk *chunk,
                          GError **error);
  gboolean (*render) (const LbPrepared *prepared, const LbOutput *output,
                      GError **error);
} LbOperationClass;

GType lb_operation_get_type (void);
GType lb_disc_operation_get_type (void);
GType lb_depth_of_field_get_type (void);
GType lb_editable_operation_get_type (void);

/* Unusable settings come back as the defaults with radius 0. */
gboolean lb_operation_read_settings (LbOperation *self, LbSettings *settings,
                                     GError **error);

/* If so, any pixel of the input may affect any of the output. */
gboolean lb_operation_needs_whole_input (GeglOperation *operation);

/* For get_invalidated_by_change(), which is how GEGL announces it. */
void lb_operation_pad_changed (GeglOperation *operation, const char *pad);

/* A pad's bounding box, cut to where sums of coordinates cannot overflow. */
LbRect lb_operation_get_bounds (GeglOperation *operation, const char *pad);

/* Whether a side of lb_operation_get_bounds() was cut. */
gboolean lb_bounds_are_endless (LbRect bounds);

/* The input that an area of output depends on, which is also the output that
 * an area of input affects. */
LbRect lb_operation_spread (GeglOperation *operation, LbRect area, int margin);

/* See lb_render_margin(). */
int lb_operation_get_margin (GeglOperation *operation);
