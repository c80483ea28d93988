/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The left of the dialog: the preview of one drawable, and its buttons. */
#pragma once

#include "preview/frame.h"
#include "tool.h"

typedef struct LbPreviewPane LbPreviewPane;

typedef struct
{
  /* The user moved the focus with the mouse, to give these settings. */
  void (*on_focus) (const LbSettings *settings, gpointer data);
  /* The user painted, or undid that.  The list is only lent. */
  void (*on_strokes) (LbStrokes *strokes, gpointer data);
  /* How the latest update was read, or else why it cannot be shown.  The scene
   * may be a reduced one. */
  void (*on_prepared) (const LbPrepared *prepared, const GError *error,
                       gpointer data);
  gpointer data;
} LbPaneCallbacks;

/* With `lacks_filters` it says that the layer's filters are not shown. */
LbPreviewPane *lb_preview_pane_new (const GeglRectangle *bounds,
                                    gboolean lacks_filters,
                                    const LbPaneCallbacks *callbacks);

/* Destroys the widget too. */
void lb_preview_pane_free (LbPreviewPane *pane);

GtkWidget *lb_preview_pane_get_widget (const LbPreviewPane *pane);

/* The settings must pass lb_settings_check().  While there is a `busy` text,
 * that shows, and the picture is unblurred.  Keeps no pointer, and renders
 * nothing again for a repeat. */
void lb_preview_pane_update (LbPreviewPane *pane, const LbPreviewSource *source,
                             const char *busy, const LbSettings *settings,
                             LbPreviewAids aids);
