/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The real renderer, run with a subject. */
#pragma once

#include "picture.h"

/* Members that are not needed stay zero.  The matte and the map are stretched
 * over the photo. */
typedef struct
{
  const Picture *photo;
  const Picture *matte;
  const Picture *depth;
  const Picture *selection;
  /* Renders in separate requests of this width. */
  int piece_width;
  int n_threads;
} Shot;

/* NULL, with the error set, if the render fails. */
Picture *try_shot (Shot shot, const char *settings_text, GError **error);

/* Aborts if the render fails. */
Picture *take_shot (Shot shot, const char *settings_text);

/* 1 less the first channel. */
Picture *inverse_of (const Picture *mask);
