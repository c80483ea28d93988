/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The filter's settings.  Each one's name, range, default, label and tooltip
 * is written once, in settings-table.inc; procedures, operations and dialogs
 * derive from the GParamSpecs made here. */
#pragma once

#include <gegl.h>

#include "lensblur.h"

#define LB_MAX_PROFILE_TEXT 2048
#define LB_MAX_SETTINGS_TEXT 4096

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

/* For the value of a choice.  Its name is its translated label, as in GEGL's
 * own enums. */
const char *lb_choice_get_nick (const GValue *value);

void lb_settings_init (LbSettings *settings);

/* New, translated GParamSpecs for the settings in scope, in their public
 * order, with GEGL's slider hints.  The array owns a reference to each. */
GPtrArray *lb_settings_new_pspecs (LbScope scope);

/* The same with other defaults, if they are not NULL. */
GPtrArray *lb_settings_new_pspecs_from (LbScope scope,
                                        const LbSettings *defaults);

/* By property name.  The value has the type of that setting's GParamSpec; the
 * getter initialises it if it is G_VALUE_INIT.  The setter also takes a choice
 * by its nick.  It refuses what is out of range, but keeps text that
 * fits without reading it. */
void lb_settings_get_value (const LbSettings *settings, const char *name,
                            GValue *value);
gboolean lb_settings_set_value (LbSettings *settings, const char *name,
                                const GValue *value, GError **error);

/* For an object with a property for each setting in scope, where a choice is an
 * enum or, as in GIMP 3, its nick.  Reading ends with lb_settings_check(); on
 * error, the settings still hold every value that could be stored. */
void lb_settings_to_object (const LbSettings *settings, GObject *object,
                            LbScope scope);
gboolean lb_settings_from_object (LbSettings *settings, GObject *object,
                                  LbScope scope, GError **error);

/* What "automatic=true" stands for in settings text. */
void lb_settings_make_automatic (LbSettings *settings);

/* The text without its "NAME=ID", for a drawable is no member of LbSettings.
 * `id` stays as it is if there is none. */
char *lb_settings_take_drawable (const char *text, const char *name, gint32 *id,
                                 GError **error);

/* Applies text such as "radius=25 rim=0.5".  On error nothing changes. */
gboolean lb_settings_parse (LbSettings *settings, const char *text,
                            GError **error);

/* The same, where "preset=NAME" gets a radius that suits the layer.  Settings
 * beside it win, in any order.  `preset` may be NULL; it gets -1 for none. */
gboolean lb_settings_parse_for_layer (LbSettings *settings, const char *text,
                                      const GeglRectangle *layer, int *preset,
                                      GError **error);

/* Text that lb_settings_parse() reads back exactly. */
char *lb_settings_to_text (const LbSettings *settings);

/* Fails, naming the setting, if one is out of range or unreadable. */
gboolean lb_settings_check (const LbSettings *settings, GError **error);

/* Fails if the profile text is unreadable. */
gboolean lb_settings_get_shape (const LbSettings *settings, LbShape *shape,
                                GError **error);
