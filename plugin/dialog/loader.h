/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Gets a drawable, its selection, its depth and its subject out of GIMP and the
 * sources, and into a scene.  A thread does that, for GIMP and the models may
 * take seconds.  libgimp has one channel with no lock: once the main loop has
 * run, and until the loader is freed, nothing else may call it. */
#pragma once

#include "apply/call.h"
#include "offer.h"
#include "preview/frame.h"

typedef struct LbLoader LbLoader;

/* As much as has arrived.  Texts are translated. */
typedef struct
{
  LbPreviewSource source;
  /* Whether a source is still to come. */
  gboolean is_loading;
  /* Whether the scene has a picture, and whether that is the original. */
  gboolean has_picture;
  gboolean has_original;
  /* The subject was looked for in vain. */
  gboolean has_no_subject;
  /* What the values must do without, and why they cannot be used. */
  const GError *lack;
  const GError *error;
} LbLoaded;

/* All are called from the main loop. */
typedef struct
{
  /* There is more, or another offer: it must renew the request. */
  void (*on_loaded) (gpointer data);
  /* Before that, if the offer has a model that it lacked. */
  void (*on_new_model) (gpointer data);
  /* `fraction` is 0 if it is not known. */
  void (*on_progress) (const char *text, double fraction, gpointer data);
  gpointer data;
} LbLoaderCallbacks;

/* Fails if the drawable cannot be blurred.  For `selection`, see LbBlurCall. */
LbLoader *lb_loader_new (gint32 drawable, GeglBuffer *selection,
                         GError **error);
void lb_loader_connect (LbLoader *loader, const LbLoaderCallbacks *callbacks);

/* Cancels, and waits for its thread. */
void lb_loader_free (LbLoader *loader);

/* Both results are valid until the main loop runs again. */
const LbOffer *lb_loader_get_offer (const LbLoader *loader);

/* Returns at once.  For each role, the last source that the user gave and the
 * automatic one are kept, so a model runs once. */
const LbLoaded *lb_loader_request (LbLoader *loader, const LbBlurCall *values);

/* Looks again at what is on offer. */
void lb_loader_renew_offer (LbLoader *loader);

/* Has the next request load again what failed, and the user's own file. */
void lb_loader_forget (LbLoader *loader, LbRole role);
