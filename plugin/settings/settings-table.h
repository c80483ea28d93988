/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What a row of settings-table.inc holds.  For settings*.c only. */
#pragma once

#include "settings-values.h"

typedef enum
{
  LB_KIND_DOUBLE,
  LB_KIND_INT,
  LB_KIND_BOOLEAN,
  LB_KIND_CHOICE,
  LB_KIND_TEXT
} LbKind;

/* A zero `greatest` is the setting's own, and a zero gamma is linear. */
typedef struct
{
  double greatest;
  double gamma;
  double step;
  double page;
  int digits;
  /* The GEGL property keys of these names. */
  const char *unit;
  const char *axis;
} LbSlider;

typedef struct
{
  const char *nick;
  const char *label;
} LbChoice;

typedef struct
{
  const char *name;
  size_t offset;
  LbKind kind;
  LbScope scope;
  const char *label;
  const char *tooltip;
  /* A number's range.  Text is at most `greatest` bytes, and starts empty. */
  double least;
  double greatest;
  double initial;
  LbSlider slider;
  /* In the order of the member's enum, and ending with no nick. */
  const LbChoice *choices;
  /* When GIMP's generic dialog shows it and lets it be changed, as GEGL's keys
   * of these names have it. */
  const char *visible;
  const char *sensitive;
} LbSetting;

/* Ends with a row that has no name. */
extern const LbSetting lb_settings_table[];

/* The type of its values.  A choice's enum is registered on first use. */
GType lb_setting_get_type (const LbSetting *setting);
