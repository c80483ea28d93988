/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The filter's settings.  Each one's name, range, default, label and tooltip
 * is written once, in settings-table.inc; procedures, operations and dialogs
 * derive from the GParamSpecs made here. */
#pragma once

#include "settings-values.h"

#define LB_MAX_SETTINGS_TEXT 4096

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
