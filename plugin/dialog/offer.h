/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* What there is, besides its pixels, to say what stays sharp in a drawable. */
#pragma once

#include "host/target.h"
#include "sources/sources.h"

typedef struct
{
  gint32 id;
  /* Its name and its image's, on one line. */
  char *label;
} LbOpenDrawable;

typedef struct
{
  /* Its size, from 0, 0. */
  GeglRectangle bounds;
  /* LbOpenDrawable: every layer, mask and channel of every image. */
  GArray *drawables;
  /* The only one besides the drawable itself, or LB_NO_DRAWABLE. */
  gint32 only_other;
  /* Of the image's file; or NULL. */
  char *folder;

  gboolean has_selection;
  gboolean has_photo_depth;
  gboolean has_original;
  /* Why the depth that its file has, or had, is out of reach; or NULL. */
  GError *photo_problem;

  /* What `estimate-depth` and `find-subject` get, or why they get nothing. */
  LbInput automatic[LB_N_ROLES];
  GError *lacks[LB_N_ROLES];
} LbOffer;

/* Calls libgimp.  The target is the drawable's. */
LbOffer *lb_offer_new (gint32 drawable, const LbTarget *target);
void lb_offer_free (LbOffer *offer);

/* FALSE for a drawable that is gone, and a depth that the photo lacks. */
gboolean lb_offer_has_input (const LbOffer *offer, const LbInput *input);

/* Whether a download would give this role a source. */
gboolean lb_offer_lacks_model (const LbOffer *offer, LbRole role);

/* A name that the user gave, made fit for one row of a list. */
char *lb_shorten_name (const char *name);
