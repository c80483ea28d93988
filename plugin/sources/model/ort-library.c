/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Tries each place where ONNX Runtime may be, until one is new enough. */
#include "ort-library.h"

#include <gmodule.h>
#include <string.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "catalog.h"
#include "i18n.h"

/* Debian's name for the library ends in its minor version. */
#define NEWEST_MINOR_VERSION 60

/* Microsoft's builds report to Microsoft unless this is set before they load.
 * It is set before main(), while no other thread can be reading variables. */
__attribute__ ((constructor)) static void
turn_telemetry_off (void)
{
  g_setenv ("ORT_DISABLE_TELEMETRY", "1", TRUE);
}

static char *
find_program_folder (void)
{
#if defined(G_OS_WIN32)
  return g_win32_get_package_installation_directory_of_module (NULL);
#elif defined(__APPLE__)
  char path[4096];
  uint32_t size = sizeof path;

  return _NSGetExecutablePath (path, &size) == 0 ? g_path_get_dirname (path)
                                                 : NULL;
#else
  g_autofree char *path = g_file_read_link ("/proc/self/exe", NULL);

  return path ? g_path_get_dirname (path) : NULL;
#endif
}

static void
add_those_beside_program (GPtrArray *paths)
{
  g_autofree char *folder = find_program_folder ();
  g_autoptr (GDir) listing = folder ? g_dir_open (folder, 0, NULL) : NULL;
  const char *name;

  while (listing && (name = g_dir_read_name (listing)))
    if (g_str_has_prefix (name, "libonnxruntime.") ||
        g_str_equal (name, "onnxruntime.dll"))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
}

static void
add_those_of_system (GPtrArray *paths)
{
#if defined(G_OS_WIN32)
  g_ptr_array_add (paths, g_strdup ("onnxruntime.dll"));
#elif defined(__APPLE__)
  g_ptr_array_add (paths, g_strdup ("libonnxruntime.dylib"));
  g_ptr_array_add (paths, g_strdup ("/opt/homebrew/lib/libonnxruntime.dylib"));
  g_ptr_array_add (paths, g_strdup ("/usr/local/lib/libonnxruntime.dylib"));
#else
  g_ptr_array_add (paths, g_strdup ("libonnxruntime.so.1"));
  g_ptr_array_add (paths, g_strdup ("libonnxruntime.so"));
  for (int minor = NEWEST_MINOR_VERSION; minor >= LB_ORT_API_VERSION; minor--)
    g_ptr_array_add (paths, g_strdup_printf ("libonnxruntime.so.1.%d", minor));
#endif
}

/* `old_version` is set if the library is ONNX Runtime, but too old. */
static const LbOrtFunction *
open_table (const char *path, char **old_version)
{
  GModule *module = g_module_open (path, G_MODULE_BIND_LOCAL);
  const LbOrtApiBase *(*get_base) (void);
  const LbOrtFunction *table = NULL;

  if (module &&
      g_module_symbol (module, "OrtGetApiBase", (gpointer *)&get_base))
    {
      table = get_base ()->GetApi (LB_ORT_API_VERSION);
      if (!table && !*old_version)
        *old_version = g_utf8_make_valid (get_base ()->GetVersionString (), -1);
    }
  return table;
}

static void
explain_lack (const char *chosen, const char *old_version, GError **error)
{
  g_autofree char *name = chosen ? g_filename_display_name (chosen) : NULL;

  if (old_version)
    g_set_error (error, LB_MODEL_ERROR, LB_MODEL_ERROR_NO_RUNTIME,
                 _ ("ONNX Runtime %s is too old to run the models. Install "
                    "version 1.%d or later."),
                 old_version, LB_ORT_API_VERSION);
  else if (chosen)
    g_set_error (error, LB_MODEL_ERROR, LB_MODEL_ERROR_NO_RUNTIME,
                 _ ("“%s” cannot be loaded as ONNX Runtime. Correct or unset "
                    "LENS_BLUR_ONNXRUNTIME."),
                 name);
  else
    g_set_error_literal (
        error, LB_MODEL_ERROR, LB_MODEL_ERROR_NO_RUNTIME,
        _ ("The models are run by the library ONNX Runtime, which was not "
           "found. Install it, or put it beside the plug-in."));
}

static const LbOrtFunction *
find_table (GError **error)
{
  const char *variable = g_getenv ("LENS_BLUR_ONNXRUNTIME");
  const char *chosen = variable && *variable ? variable : NULL;
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *old_version = NULL;
  const LbOrtFunction *table = NULL;

  if (chosen)
    g_ptr_array_add (paths, g_strdup (chosen));
  else
    {
      add_those_beside_program (paths);
      add_those_of_system (paths);
    }
  for (guint i = 0; !table && i < paths->len; i++)
    table = open_table (paths->pdata[i], &old_version);
  if (!table)
    explain_lack (chosen, old_version, error);
  return table;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): these are parts of a type. */
#define TAKE(position, result, name, parameters)                               \
  .name = (result (*) parameters)table[position],
/* NOLINTEND(bugprone-macro-parentheses) */

const LbOrtApi *
lb_ort_load (GError **error)
{
  static GMutex mutex;
  static LbOrtApi api;
  const LbOrtFunction *table;
  gboolean is_loaded;

  g_mutex_lock (&mutex);
  if (!api.Run && (table = find_table (error)))
    api = (LbOrtApi){ LB_ORT_FUNCTIONS (TAKE) };
  is_loaded = api.Run != NULL;
  g_mutex_unlock (&mutex);
  return is_loaded ? &api : NULL;
}
