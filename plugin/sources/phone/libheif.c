/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Loads libheif. */
#include "libheif.h"

#include <gmodule.h>

#include "i18n.h"
#include "refusals.h"

#define FIND(name)                                                             \
  g_module_symbol (module, "heif_" #name, (gpointer *)&heif->name)

static GModule *
open_module (void)
{
  static const char *const names[] = {
#if defined(G_OS_WIN32)
    "libheif.dll",
    "libheif-1.dll",
    "heif.dll",
#elif defined(__APPLE__)
    "@rpath/lib/libheif.1.dylib",
    "libheif.1.dylib",
#else
    "libheif.so.1",
#endif
  };
  const char *chosen = g_getenv ("LENS_BLUR_LIBHEIF");
  GModule *module = NULL;

  if (chosen && *chosen)
    return g_module_open (chosen, G_MODULE_BIND_LOCAL);
  for (gsize i = 0; !module && i < G_N_ELEMENTS (names); i++)
    module = g_module_open (names[i], G_MODULE_BIND_LOCAL);
  return module;
}

static gboolean
find_functions (GModule *module, LbLibheif *heif)
{
  return FIND (context_alloc) && FIND (context_free) &&
         FIND (context_read_from_memory_without_copy) &&
         FIND (context_get_primary_image_handle) &&
         FIND (image_handle_release) && FIND (image_handle_get_width) &&
         FIND (image_handle_get_height) &&
         FIND (image_handle_get_list_of_depth_image_IDs) &&
         FIND (image_handle_get_depth_image_handle) &&
         FIND (image_handle_get_depth_image_representation_info) &&
         FIND (depth_representation_info_free) &&
         FIND (image_handle_get_list_of_auxiliary_image_IDs) &&
         FIND (image_handle_get_auxiliary_image_handle) &&
         FIND (image_handle_get_auxiliary_type) &&
         FIND (image_handle_free_auxiliary_types) &&
         FIND (image_handle_get_list_of_thumbnail_IDs) &&
         FIND (image_handle_get_thumbnail) && FIND (decode_image) &&
         FIND (image_release) && FIND (image_get_width) &&
         FIND (image_get_height) && FIND (image_get_plane_readonly);
}

static gpointer
load (gpointer data)
{
  static LbLibheif heif;
  GModule *module = open_module ();
  LbHeifStatus (*init) (void *parameters);

  if (!module || !find_functions (module, &heif))
    return NULL;
  /* From version 1.13 on, this loads the decoders. */
  if (g_module_symbol (module, "heif_init", (gpointer *)&init))
    init (NULL);
  return &heif;
}

const LbLibheif *
lb_libheif_get (GError **error)
{
  static GOnce once = G_ONCE_INIT;
  const LbLibheif *heif = g_once (&once, load, NULL);

  if (!heif)
    g_set_error (error, LB_PHOTO_ERROR, LB_PHOTO_ERROR_NO_LIBHEIF,
                 _ ("The depth in a HEIC file is read with the library "
                    "libheif, which was not found. Install it, or use the "
                    "photo as a JPEG from the phone."));
  return heif;
}
