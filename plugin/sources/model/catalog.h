/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The models that the filter can run, and where their files are.  Nothing in
 * this folder calls libgimp or GTK, and any thread may call it. */
#pragma once

#include "sources/source.h"

#define LB_MODEL_ERROR (g_quark_from_static_string ("lens-blur-model-error"))

/* Messages are translated, and name the cause and the remedy.  Cancelling gives
 * LB_ERROR_CANCELLED in LB_ERROR. */
typedef enum
{
  LB_MODEL_ERROR_NO_RUNTIME, /* missing or too old: no download will help */
  LB_MODEL_ERROR_MISSING,    /* the model's file is not there */
  LB_MODEL_ERROR_DOWNLOAD,
  LB_MODEL_ERROR_UNSUITABLE, /* the file is no model, or one of another kind */
  LB_MODEL_ERROR_FAILED      /* while it ran */
} LbModelError;

typedef struct
{
  LbRole role;
  /* Proper names, which are not translated. */
  const char *name;
  const char *license;
  const char *file_name;

  /* The published file, and its path on the hub. */
  goffset size;
  const char *sha256;
  const char *hub_path;
} LbModel;

const LbModel *lb_model_for_role (LbRole role);

/* Where downloads go: "models" in LENS_BLUR_DATA, which is by default ours in
 * the user's data folder.  It may not exist yet. */
char *lb_model_get_folder (void);

/* The file in use: the one in LENS_BLUR_MODELS, else the one in the folder
 * above.  NULL if there is neither. */
char *lb_model_find (const LbModel *model);

/* Where it is downloaded from, which HF_ENDPOINT changes; and the host alone,
 * to show. */
char *lb_model_get_url (const LbModel *model);
char *lb_model_get_host (void);
