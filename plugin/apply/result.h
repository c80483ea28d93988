/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* One drawable's finished blur, and how it goes into the image. */
#pragma once

#include "host/editable.h"

#define LB_ORIGINAL_NAME N_ ("Sharp original")

/* Members that are not needed stay zero. */
typedef struct
{
  gint32 drawable;

  /* What its shadow holds; empty if nothing. */
  GeglRectangle area;
  /* The selection through which the shadow is blended already. */
  GeglBuffer *blended;

  /* Instead of the shadow: all of the drawable's new pixels.  They replace any
   * editable blur that it carries. */
  GeglBuffer *pixels;
  /* To be carried, if it has maps, though they may be empty. */
  LbEditable editable;
  /* The phone's sharp original, which then needs a layer of its own. */
  GeglBuffer *original;
} LbBlurResult;

/* Whether it takes more than one step to undo. */
gboolean lb_result_needs_undo_group (const LbBlurResult *result);

/* Leaves the selection as it was. */
gboolean lb_result_commit (LbBlurResult *result, GError **error);

void lb_result_clear (LbBlurResult *result);
