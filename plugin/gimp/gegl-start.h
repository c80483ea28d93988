/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How babl and GEGL start in the plug-in's process. */
#pragma once

#include <glib.h>

/* Spares babl and GEGL what takes longer than opening the dialog.  It must come
 * before either starts, and before any thread. */
static inline void
lb_gegl_keep_light (void)
{
  /* Loading the conversions that GIMP has cached can take over a second.  The
   * few that the plug-in needs are found in a fifth of that. */
  g_setenv ("BABL_INHIBIT_CACHE", "1", TRUE);
  /* The plug-in uses no operation.  This is a list of no folders: on Windows an
   * empty value would unset it. */
  g_setenv ("GEGL_PATH", G_SEARCHPATH_SEPARATOR_S, TRUE);
}
