/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The table of models, and the search for their files. */
#include "catalog.h"

#include <glib/gstdio.h>
#include <string.h>

#define DEFAULT_HUB "https://huggingface.co"

/* The hosts of these conversions are third parties: the hash is what counts. */
static const LbModel models[LB_N_ROLES] = {
  [LB_ROLE_DEPTH] = {
    .role = LB_ROLE_DEPTH,
    .name = "Depth Anything V2 Small",
    .license = "Apache-2.0",
    .file_name = "depth-anything-v2-small.onnx",
    .size = 99060839,
    .sha256 = "afb6a5c28f3b6bf1618c6e43f02073ef"
              "9dfdc70e937502d51603e57b0a1df10c",
    .hub_path = "onnx-community/depth-anything-v2-small/resolve/"
                "4472b7362082ad9968fee890ca0f1e5aca36b93d/onnx/model.onnx",
  },
  [LB_ROLE_SUBJECT] = {
    .role = LB_ROLE_SUBJECT,
    .name = "U²-Netp",
    .license = "Apache-2.0",
    .file_name = "u2netp.onnx",
    .size = 4574861,
    .sha256 = "309c8469258dda742793dce0ebea8e6d"
              "d393174f89934733ecc8b14c76f4ddd8",
    .hub_path = "BritishWerewolf/U-2-Netp/resolve/"
                "7112208dbac3a3642496c8d54e2f0f9bb3dc1dc8/onnx/model.onnx",
  },
};

const LbModel *
lb_model_for_role (LbRole role)
{
  return &models[role];
}

/* An empty variable is as good as none. */
static const char *
get_variable (const char *name)
{
  const char *value = g_getenv (name);

  return value && *value ? value : NULL;
}

char *
lb_model_get_folder (void)
{
  const char *data = get_variable ("LENS_BLUR_DATA");

  return data ? g_build_filename (data, "models", NULL)
              : g_build_filename (g_get_user_data_dir (), GETTEXT_PACKAGE,
                                  "models", NULL);
}

static goffset
size_of (const char *path)
{
  GStatBuf status;

  return g_file_test (path, G_FILE_TEST_IS_REGULAR) &&
                 g_stat (path, &status) == 0
             ? status.st_size
             : 0;
}

/* A browser saves both models as "model.onnx", so the size will do too. */
static char *
find_in (const char *folder, const LbModel *model)
{
  g_autofree char *path = g_build_filename (folder, model->file_name, NULL);
  g_autoptr (GDir) listing = NULL;
  const char *name;

  if (size_of (path) > 0)
    return g_steal_pointer (&path);
  listing = g_dir_open (folder, 0, NULL);
  while (listing && (name = g_dir_read_name (listing)))
    {
      g_autofree char *other = g_build_filename (folder, name, NULL);

      if (g_str_has_suffix (name, ".onnx") && size_of (other) == model->size)
        return g_steal_pointer (&other);
    }
  return NULL;
}

char *
lb_model_find (const LbModel *model)
{
  const char *own = get_variable ("LENS_BLUR_MODELS");
  g_autofree char *folder = lb_model_get_folder ();
  char *path = own ? find_in (own, model) : NULL;

  return path ? path : find_in (folder, model);
}

static const char *
get_hub (void)
{
  const char *endpoint = get_variable ("HF_ENDPOINT");

  return endpoint ? endpoint : DEFAULT_HUB;
}

char *
lb_model_get_url (const LbModel *model)
{
  return g_build_path ("/", get_hub (), model->hub_path, NULL);
}

char *
lb_model_get_host (void)
{
  char *host = NULL;

  g_uri_split (get_hub (), G_URI_FLAGS_NONE, NULL, NULL, &host, NULL, NULL,
               NULL, NULL, NULL);
  return host ? host : g_utf8_make_valid (get_hub (), -1);
}
