/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The table of the sources of depth and of subjects, for the dialog, the
 * procedures and the command. */
#pragma once

#include "render/scene/scene.h"
#include "source.h"

#define LB_MAX_PATH 4096

/* Any layer, mask or channel; any file; the photo's own file; a model; what an
 * editable blur carries. */
extern const LbSource lb_drawable_source, lb_file_source, lb_phone_source,
    lb_model_source, lb_stored_source;

/* A source that the user chose, and what it is to read. */
typedef struct
{
  /* NULL for none. */
  const LbSource *source;
  gint32 drawable;
  char path[LB_MAX_PATH];
  /* Whether later automatic sources are tried if this one fails. */
  gboolean is_automatic;
  /* If so, the subject is the thing at this point. */
  gboolean has_point;
  LbStrokePoint point;
} LbInput;

/* Plain data, and none when zero. */
typedef struct
{
  LbInput roles[LB_N_ROLES];
  /* Whether to blur the sharp original in the photo's file instead of the
   * drawable's own pixels. */
  gboolean uses_original;
} LbInputs;

/* NULL if there is none of this name. */
const LbSource *lb_source_lookup (const char *name);

/* None for LB_NO_DRAWABLE. */
LbInput lb_input_for_drawable (gint32 drawable);
LbInput lb_input_for_file (const char *path);
gboolean lb_input_equal (const LbInput *a, const LbInput *b);

/* The depth and `uses_original` as the one number that scripts for GIMP 2.10
 * pass, and that the last values hold: a drawable, LB_NO_DRAWABLE, or below
 * that the photo's own depth.  Other sources are stored as none. */
void lb_inputs_set_depth_number (LbInputs *inputs, gint32 number);
gint32 lb_inputs_get_depth_number (const LbInputs *inputs);

/* Gives each role that has no source, and that `find-subject` or
 * `estimate-depth` asks for, the first automatic source that is available.
 * One such role is enough: `note` then says what the other lacks. */
gboolean lb_inputs_resolve (LbInputs *inputs, const LbSettings *settings,
                            const LbSourceRequest *request, char **note,
                            GError **error);

/* The last step of that: where no depth tells one thing from another, the point
 * of focus chooses the subject. */
void lb_inputs_take_point (LbInputs *inputs, const LbSettings *settings);

/* Loads one role; `request` need not repeat the input.  With no source, or no
 * subject in the picture, the map has no buffer.  Clear it either way. */
gboolean lb_input_load (const LbInput *input, const LbSourceRequest *request,
                        LbPlacedMap *map, GError **error);

/* lb_scene_set_depth() or lb_scene_set_subject(). */
void lb_role_set_map (LbRole role, LbScene *scene, const LbPlacedMap *map,
                      LbRevision revision);

/* Loads both roles, and gives them to the scene. */
gboolean lb_inputs_load_into (const LbInputs *inputs,
                              const LbSourceRequest *request, LbScene *scene,
                              GError **error);
