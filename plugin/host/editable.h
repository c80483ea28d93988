/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* How an image keeps a blur that can be changed later: on GIMP 3 as a filter of
 * the layer (editable-3.c), and on 2.10 as a layer with a parasite
 * (editable-2.c).  The ids must pass lb_drawable_describe(). */
#pragma once

#include "settings/settings.h"

#define LB_ONLY_LAYERS                                                         \
  N_ ("Only a layer can have an editable blur. Turn Editable off for a mask, " \
      "a channel or a floating selection.")

typedef struct
{
  /* The layer with the pixels as they were. */
  gint32 source;
  LbSettings settings;
  /* See stored.h. */
  char *maps;
} LbEditable;

static inline void
lb_editable_clear (LbEditable *editable)
{
  g_clear_pointer (&editable->maps, g_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbEditable, lb_editable_clear)

/* If not, the result must be rendered, into a layer beside its source. */
extern const gboolean lb_editable_is_filter;

/* Whether the drawable carries one. */
gboolean lb_editable_find (gint32 drawable, LbEditable *editable);

/* Whether it has visible filters besides that. */
gboolean lb_editable_has_other_filters (gint32 drawable);

/* Whether the drawable could carry one. */
gboolean lb_editable_check (gint32 drawable, GError **error);

/* Replaces the one that the drawable carries; NULL only removes it.  Nothing
 * may be selected.  It may take several steps to undo. */
gboolean lb_editable_set (gint32 drawable, const LbEditable *editable,
                          GError **error);
