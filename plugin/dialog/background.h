/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Work on a thread, with progress and cancelling, while the dialog runs. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  /* Called on the thread. */
  void (*work) (gpointer data);
  /* Called from the main loop, the second also after cancelling. */
  void (*on_progress) (double fraction, gpointer data);
  void (*on_done) (gpointer data);
  gpointer data;

  /* Only to read. */
  gboolean is_running;

  /*< private >*/
  gint is_cancelled;
  gint thousandths;
  guint timer;
} LbBackground;

/* It must not be running. */
void lb_background_start (LbBackground *background);

/* An LbProgressFunc for the work, whose data is the LbBackground. */
gboolean lb_background_report (double fraction, gpointer background);

void lb_background_cancel (LbBackground *background);
gboolean lb_background_is_cancelled (const LbBackground *background);

/* Cancels, and runs the main loop until the work has returned.  No callback is
 * called from then on. */
void lb_background_stop (LbBackground *background);
