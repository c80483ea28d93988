/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Keeps a progress function called during work that blocks. */
#pragma once

#include "render/workers.h"

typedef struct
{
  /* Runs on a thread of its own, and must move no tiles. */
  void (*work) (gpointer data);
  /* These two run on the caller's thread.  `stop` makes the work end soon. */
  double (*get_fraction) (gpointer data);
  void (*stop) (gpointer data);
  gpointer data;
} LbBlockingWork;

/* Returns when the work has ended, and fails only if it was cancelled.
 * `progress` may be NULL; it is called at once, then ten times a second. */
gboolean lb_wait_for (const LbBlockingWork *work, LbProgressFunc progress,
                      gpointer progress_data, GError **error);
