/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Loads OpenEXRCore. */
#include "libopenexr.h"

#include <gmodule.h>

#include "error.h"
#include "i18n.h"

#define FIND(name)                                                             \
  g_module_symbol (module, "exr_" #name, (gpointer *)&exr->name)

/* Version 3.N has the number 29 + N, and most builds put 3_N in its name too.
 */
#define FIRST_MINOR 1
#define LAST_MINOR 9
#define NUMBER_OF_3_0 29

static GModule *
open_version (int minor, gboolean has_suffix)
{
  g_autofree char *stem = has_suffix
                              ? g_strdup_printf ("libOpenEXRCore-3_%d", minor)
                              : g_strdup ("libOpenEXRCore");
#if defined(G_OS_WIN32)
  g_autofree char *name = g_strconcat (stem, ".dll", NULL);
#elif defined(__APPLE__)
  g_autofree char *name =
      g_strdup_printf ("@rpath/lib/%s.%d.dylib", stem, NUMBER_OF_3_0 + minor);
#else
  g_autofree char *name =
      g_strdup_printf ("%s.so.%d", stem, NUMBER_OF_3_0 + minor);
#endif

  return g_module_open (name, G_MODULE_BIND_LOCAL);
}

static GModule *
open_module (void)
{
  const char *chosen = g_getenv ("LENS_BLUR_OPENEXR");
  GModule *module = NULL;

  if (chosen && *chosen)
    return g_module_open (chosen, G_MODULE_BIND_LOCAL);
  for (int minor = LAST_MINOR; !module && minor >= FIRST_MINOR; minor--)
    {
      module = open_version (minor, TRUE);
      if (!module)
        module = open_version (minor, FALSE);
    }
  return module;
}

static gpointer
load (gpointer data)
{
  static LbLibopenexr functions;
  LbLibopenexr *exr = &functions;
  GModule *module = open_module ();

  return module && FIND (start_read) && FIND (finish) &&
                 FIND (read_scanline_chunk_info) &&
                 FIND (read_tile_chunk_info) && FIND (decoding_initialize) &&
                 FIND (decoding_choose_default_routines) &&
                 FIND (decoding_run) && FIND (decoding_destroy) &&
                 FIND (get_error_code_as_string)
             ? exr
             : NULL;
}

const LbLibopenexr *
lb_libopenexr_get (GError **error)
{
  static GOnce once = G_ONCE_INIT;
  const LbLibopenexr *exr = g_once (&once, load, NULL);

  if (!exr)
    g_set_error (error, LB_ERROR, LB_ERROR_SETTINGS,
                 _ ("The depth in an OpenEXR file is read with the library "
                    "OpenEXRCore, 3.1 or later, which was not found. Install "
                    "it, or save the depth as an RGB picture of its own."));
  return exr;
}
