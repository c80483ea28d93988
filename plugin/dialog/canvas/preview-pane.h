/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* The left of the dialog: the preview of one drawable, and its buttons. */
#pragma once

#include "dialog/scene-loader.h"
#include "dialog/toolkit.h"

typedef struct LbPreviewPane LbPreviewPane;

/* What the preview shows besides the result. */
typedef struct
{
  gboolean marks_focus;
  gboolean shows_depth;
  gboolean shows_guides;
} LbPreviewAids;

/* The user moved the focus with the mouse, to give these settings. */
typedef void (*LbFocusFunc) (const LbSettings *settings, gpointer data);

/* With `lacks_filters` it says that the layer's filters are not shown. */
LbPreviewPane *lb_preview_pane_new (const GeglRectangle *bounds,
                                    gboolean lacks_filters,
                                    LbFocusFunc on_focus, gpointer data);

/* Destroys the widget too. */
void lb_preview_pane_free (LbPreviewPane *pane);

GtkWidget *lb_preview_pane_get_widget (const LbPreviewPane *pane);

/* The settings must pass lb_settings_check().  Keeps no pointer. */
void lb_preview_pane_update (LbPreviewPane *pane, const LbLoaded *loaded,
                             const LbSettings *settings, LbPreviewAids aids);
