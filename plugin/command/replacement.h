/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Replaces a file whole or not at all: the new one is written in a hidden
 * folder beside it, then renamed. */
#pragma once

#include <glib.h>

typedef struct
{
  /* Where any links lead. */
  char *target;
  char *folder;
} LbReplacement;

/* Messages do not name the file.  Clear it either way. */
gboolean lb_replacement_begin (LbReplacement *replacement, const char *path,
                               GError **error);

/* `written` is within its folder, and takes the old file's mode and owner. */
gboolean lb_replacement_commit (const LbReplacement *replacement,
                                const char *written, GError **error);

void lb_replacement_clear (LbReplacement *replacement);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LbReplacement, lb_replacement_clear)
